// Matches as JavaScript does, but counts its steps and can give up, which JavaScript's engine cannot.
import { FAIL, type Instruction, Machine, MATCH } from "./machine.js";
import { type Char, isAnchored, type Repeat, type Term, termsIn } from "./parse.js";

/** 1 reads the text forwards, and -1 backwards, as a lookbehind does. */
type Direction = 1 | -1;

/** A regular expression as instructions for a {@link Machine}. */
export class Backtracker {
  readonly #program: Instruction[] = [];
  #registerCount = 0;
  /** For each group that is referred to, the first of three registers: its start, its end, and where it was entered. */
  readonly #captures = new Map<Term, number>();
  readonly #groups = new Map<string, Term[]>();
  readonly #end = this.#add(() => MATCH);
  readonly #start: number;

  constructor(
    term: Term,
    private readonly isUnicode: boolean,
  ) {
    const terms = termsIn(term);
    for (const each of terms) if (each.kind === "reference") this.#groups.set(each.name, []);
    for (const each of terms) {
      for (const name of each.kind === "group" ? each.names : []) {
        if (this.#groups.get(name)?.push(each)) this.#captures.set(each, this.#allocate(3));
      }
    }
    const body: Char = { kind: "char", test: () => true };
    const skip: Term = { kind: "repeat", body, min: 0, max: Infinity, isLazy: true };
    const search: Term = isAnchored(term) ? term : { kind: "sequence", terms: [skip, term] };
    this.#start = this.#compile(search, this.#end, 1);
  }

  /** Whether a text has a match; `undefined` if that many steps do not tell. */
  test(text: string, steps: number): boolean | undefined {
    const machine = new Machine(this.#program, this.#registerCount, text, steps);
    const matches = machine.run(this.#start);
    return machine.stepsLeft < 0 ? undefined : matches;
  }

  #allocate(count: number): number {
    return (this.#registerCount += count) - count;
  }

  #add(instruction: Instruction): number {
    return this.#program.push(instruction) - 1;
  }

  /** Returns the address of instructions that match a term, and then go on at `next`. */
  #compile(term: Term, next: number, direction: Direction): number {
    switch (term.kind) {
      case "char":
        return this.#char(term, next, direction);
      case "sequence":
        return (direction > 0 ? term.terms.toReversed() : term.terms).reduce(
          (after, each) => this.#compile(each, after, direction),
          next,
        );
      case "choice":
        return term.terms
          .map((each) => this.#compile(each, next, direction))
          .reduceRight((second, first) => this.#add((machine) => machine.fork(first, second)));
      case "repeat":
        return this.#repeat(term, next, direction);
      case "group":
        return this.#group(term.body, this.#captures.get(term), next, direction);
      case "reference":
        return this.#reference(term.name, term.flags.includes("i"), next, direction);
      case "boundary": {
        const boundary = new RegExp(term.source, `${term.flags}y`);
        return this.#add(({ text, position }) => {
          boundary.lastIndex = position;
          return boundary.test(text) ? next : FAIL;
        });
      }
      default: {
        const body = this.#compile(term.body, this.#end, term.kind === "ahead" ? 1 : -1);
        return this.#add((machine) => {
          const { position } = machine;
          const holds = machine.run(body) !== term.isNegated;
          machine.position = position;
          return holds ? next : FAIL;
        });
      }
    }
  }

  #char({ test }: Char, next: number, direction: Direction): number {
    return this.#add((machine) => {
      const { text, position } = machine;
      if (position === (direction > 0 ? text.length : 0)) return FAIL;
      const pair = this.isUnicode ? (text.codePointAt(position + direction - 1) ?? 0) : 0;
      const code = pair > 0xffff ? pair : text.charCodeAt(direction > 0 ? position : position - 1);
      machine.position += code > 0xffff ? 2 * direction : direction;
      return test(code) ? next : FAIL;
    });
  }

  #group(body: Term, capture: number | undefined, next: number, direction: Direction): number {
    if (capture === undefined) return this.#compile(body, next, direction);
    const leave = this.#add((machine) => {
      const ends = [machine.registers[capture + 2]!, machine.position];
      machine.set(capture, Math.min(...ends), next);
      return machine.set(capture + 1, Math.max(...ends), next);
    });
    const inside = this.#compile(body, leave, direction);
    return this.#add((machine) => machine.set(capture + 2, machine.position, inside));
  }

  #reference(name: string, ignoresCase: boolean, next: number, direction: Direction): number {
    const captures = this.#groups.get(name)!.map((group) => this.#captures.get(group)!);
    const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
    return this.#add((machine) => {
      const { text, position, registers } = machine;
      const capture = captures.find((each) => registers[each]! >= 0);
      if (capture === undefined) return next;
      const wanted = text.slice(registers[capture], registers[capture + 1]);
      machine.stepsLeft -= wanted.length;
      machine.position += direction * wanted.length;
      return fold(text.substring(position, machine.position)) === fold(wanted) ? next : FAIL;
    });
  }

  #repeat({ body, min, max, isLazy }: Repeat, next: number, direction: Direction): number {
    const [count, start] = [this.#allocate(1), this.#allocate(1)];
    const captures = termsIn(body).flatMap((each) => this.#captures.get(each) ?? []);
    const mayBeEmpty = body.kind !== "char";
    const decide = this.#add((machine) => {
      const rounds = machine.registers[count]!;
      if (rounds < min) return enter;
      if (rounds >= max) return next;
      return isLazy ? machine.fork(next, enter) : machine.fork(enter, next);
    });
    const leave = this.#add((machine) => {
      const rounds = machine.registers[count]!;
      if (rounds < min) return machine.set(count, rounds + 1, decide);
      if (mayBeEmpty && machine.position === machine.registers[start]) return FAIL;
      return max === Infinity ? decide : machine.set(count, rounds + 1, decide);
    });
    const inside = this.#compile(body, leave, direction);
    const begin: Instruction = (machine) => {
      for (const capture of captures) machine.set(capture, -1, inside);
      return machine.set(start, machine.position, inside);
    };
    const enter: number = mayBeEmpty ? this.#add(begin) : inside;
    return this.#add((machine) => machine.set(count, 0, decide));
  }
}
