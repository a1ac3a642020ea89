// Turns the steps of a repair, each on its own version of a text, into issues of the first version.
import { lineEnd, type Position, positionsIn, skipSpaces } from "../document/lines.js";
import type { Range } from "../document/source.js";
import type { Splice } from "../document/splices.js";
import { asOne, type Candidate, type Correction } from "./candidate.js";
import type { FaultStep } from "./choose.js";
import { History, type Made } from "./history.js";
import { type About, type SyntaxIssue, withEditUnmade } from "./issue.js";

type Unplaced = Omit<SyntaxIssue, "line" | "column">;

/** The text to mark for an edit: what its first splice replaces, or else the next character. */
function rangeOf(text: string, [{ start, end }]: readonly [Splice, ...Splice[]]): Range {
  const from = end > start && /\S/.test(text.slice(start, end)) ? skipSpaces(text, start) : start;
  const to = end > start ? end : Math.max(skipSpaces(text, start), start + 1);
  return { start: from, end: from + lineEnd(text.slice(from, to), 0) };
}

/** Returns the test of whether every reading of a fault has a correction. */
function sharedBy(readings: readonly Candidate[]): (correction: Correction) => boolean {
  const idOf = ({ splices }: Correction): string => JSON.stringify(splices);
  const ids = readings.map(({ corrections }) => new Set(corrections.map(idOf)));
  return (correction) => ids.every((all) => all.has(idOf(correction)));
}

/** For each reading, joins the corrections that not all readings have. If there are none, takes its first. */
function ownCorrections(readings: readonly Candidate[]): Correction[] {
  const isShared = sharedBy(readings);
  return readings.map(({ corrections }) => {
    const own = corrections.filter((one) => !isShared(one));
    return own.length > 0 ? asOne(own) : corrections[0]!;
  });
}

/** The issues of one document. Ranges and steps are given on the latest version of its text. */
export class FaultLog {
  readonly #history: History;
  readonly #positionAt: (offset: number) => Position;
  readonly #entries: { issue: Unplaced; description?: string; made?: Made }[] = [];

  /** `skip` has the ids of the repairs that are neither made nor shown. */
  constructor(
    text: string,
    private readonly linesBefore: number,
    private readonly skip: readonly string[],
  ) {
    this.#history = new History(text);
    this.#positionAt = positionsIn(text);
  }

  /** Where an offset of the latest version is in the file. */
  positionOf(offset: number): Position {
    const { line, column } = this.#positionAt(
      this.#history.original({ start: offset, end: offset }).start,
    );
    return { line: line + this.linesBefore, column };
  }

  /** Adds a fault that has no edit. */
  addFault(issue: Unplaced): void {
    this.#entries.push({ issue: { ...issue, range: this.#history.original(issue.range) } });
  }

  /** Adds a step on a text that parses. Says whether its best reading is made, as the next version. */
  addStep(step: FaultStep, about: About): boolean {
    const isMade = this.#mayMake(step);
    if (isMade) this.#addMade(step, about);
    else if (step.isOpen) this.#addUnmade(step, about, ownCorrections(step.readings));
    else for (const one of step.readings[0]!.corrections) this.#addUnmade(step, about, [one]);
    return isMade;
  }

  /** Adds the steps towards a text that parses, which are made together or not at all. Says if they are. */
  addChain(steps: readonly FaultStep[], parses: boolean): boolean {
    const isMade = parses && steps.every((step) => this.#mayMake(step));
    const about = { kind: "error" } as const;
    for (const step of steps) {
      if (isMade) {
        this.#addMade(step, about);
        continue;
      }
      const { corrections } = step.readings[0]!;
      const tied = step.isOpen ? ownCorrections(step.readings) : [];
      if (step.isOpen) this.#addUnmade(step, about, tied);
      const others = step.isOpen ? corrections.filter(sharedBy(step.readings)) : corrections;
      for (const one of others) if (one !== tied[0]) this.#addUnmade(step, about, [one]);
      // The next step was found on the text that this one would make.
      this.#history.apply(corrections, false);
    }
    return isMade;
  }

  /** The issues, in the order of the text. */
  finish(): SyntaxIssue[] {
    const resolved = this.#history.resolve();
    // The edits that make a text parse are made together or not at all, and the others need them.
    const errors = this.#entries.filter(({ issue }) => issue.kind === "error");
    const parses = errors.every(({ made }) => made);
    const parsesSafely = parses && errors.every(({ made }) => resolved.get(made!)!.isSafe);
    return this.#entries
      .sort((a, b) => a.issue.range.start - b.issue.range.start)
      .map(({ issue, description = "", made }) => {
        // There may be many thousands, and a spread of each is slow.
        const placed = Object.assign(this.#positionAt(issue.range.start), issue);
        if (!made) return placed;
        const { splices, isSafe } = resolved.get(made)!;
        const mended = Object.assign(placed, {
          edit: { description, splices },
          safe: isSafe && parsesSafely,
        });
        return parses ? mended : withEditUnmade(mended);
      });
  }

  #mayMake({ isOpen, readings }: FaultStep): boolean {
    return !isOpen && !readings[0]!.corrections.some(({ repair }) => this.skip.includes(repair));
  }

  #issueOf({ text }: FaultStep, ofStep: About, correction: Correction): Unplaced {
    const { kind, path, range, message = correction.message } = correction.about ?? ofStep;
    const marked = this.#history.original(range ?? rangeOf(text, correction.splices as [Splice]));
    return path ? { message, kind, path, range: marked } : { message, kind, range: marked };
  }

  #addMade(step: FaultStep, about: About): void {
    const { corrections } = step.readings[0]!;
    const issues = corrections.map((one) => this.#issueOf(step, about, one));
    const made = this.#history.apply(corrections, step.isSafe);
    for (const [at, { repair, description }] of corrections.entries())
      this.#entries.push({
        issue: Object.assign(issues[at]!, { repair }),
        description,
        made: made[at],
      });
  }

  /** Adds one fault, with the corrections that are its readings. */
  #addUnmade(step: FaultStep, about: About, corrections: readonly Correction[]): void {
    const choices = corrections
      .filter(({ repair }) => !this.skip.includes(repair))
      .map(({ description, repair, splices }) => ({
        description,
        repair,
        splices: splices.map((splice) => ({ ...splice, ...this.#history.original(splice) })),
      }));
    const readings = choices.map(({ description, splices }) => ({ description, splices }));
    const [only, more] = choices;
    const shown = only && { readings, ...(more ? { choices } : { repair: only.repair }) };
    this.#entries.push({ issue: { ...this.#issueOf(step, about, corrections[0]!), ...shown } });
  }
}
