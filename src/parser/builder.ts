// Makes nodes from tokens, and refuses what the grammar alone lets through.
import type { IToken } from "chevrotain";
import { caret, PathError } from "../errors.js";
import { attr, Descend, Filter, indexStep, isSelector, Item, keyStep } from "../evaluator/index.js";
import {
  CURRENT_KEY,
  CurrentItem,
  namesPlaces,
  OPERATORS,
  searchesByCurrent,
  selects,
} from "../evaluator/index.js";
import { Literal, Wildcard, type Condition, type Constant } from "../evaluator/index.js";
import type { List, Operand, PathNode, PathOperand } from "../evaluator/index.js";
import { toInteger, unescapeName, unquote } from "../lexer/quoting.js";
import { Close, Dot, Integer, Members, Quoted } from "../lexer/tokens.js";
import { MAX_NESTING, MAX_STEPS } from "../limits.js";
import { buildCall, type Argument } from "./calls.js";
import { ParseFailure, replaced } from "./failures.js";

/** The step of a name. An escape makes it plain, so `\0` is the key "0" and never an index. */
export function plainName(image: string): PathNode {
  return image.includes("\\") ? keyStep(unescapeName(image)) : attr(image);
}

/** The step of digits in brackets. */
export function index(image: string): PathNode {
  return indexStep(Number(image.slice(1, -1)));
}

const DOT = 46;
const OPEN = 91;

const isQuote = (code: number): boolean => code === 34 || code === 39;

/** The steps of text that fits Names, Members or `ONLY_KEYS`. Each runs up to the next dot or bracket. */
export function members(image: string): PathNode[] {
  const nodes: PathNode[] = [];
  for (let start = 0, end = 1; start < image.length; end++) {
    const code = end < image.length ? image.charCodeAt(end) : DOT;
    if (isQuote(code)) end = image.indexOf(image[end]!, end + 1);
    if (code !== DOT && code !== OPEN) continue;
    const first = image.charCodeAt(start);
    if (first !== OPEN) nodes.push(attr(image.slice(first === DOT ? start + 1 : start, end)));
    else if (isQuote(image.charCodeAt(start + 1)))
      nodes.push(new Item([new Literal(image.slice(start + 2, end - 2))]));
    else nodes.push(indexStep(Number(image.slice(start + 1, end - 1))));
    start = end;
  }
  return nodes;
}

/** One condition from several. */
export function join(op: "&&" | "||", parts: Condition[]): Condition {
  return parts.length === 1 ? parts[0]! : { op, parts };
}

/** The error of a path with too many steps. */
export function tooManySteps(): PathError {
  return new PathError("LIMIT_EXCEEDED", `a path can have at most ${MAX_STEPS} steps`);
}

/**
 * A filter that calls no other function, and has no `in`, reads the data anew for each child. So it
 * sees what the caller of `select` has changed meanwhile.
 */
const WITHOUT_MEMO = ["key", "type", "length", "like"];

/** How to read a text. */
export interface Reading {
  /** Whether `@` has a meaning outside filters, as in a bare condition. */
  readonly hasCurrent?: boolean;
  /** The offsets of the outermost filters in which `[key(@)]` is a plain name. */
  readonly plainFilters?: ReadonlySet<number>;
}

/** A filter whose end has yet to come. */
interface OpenFilter {
  readonly offset: number;
  /** Whether an operand starts with `@`. */
  testsChild?: boolean;
  /** Whether a key in brackets is read from `@`. */
  hasKeyFromChild?: boolean;
  /** On the outermost: whether it holds `[key(@)]`. */
  hasKeyCall?: boolean;
  /** On the outermost: whether it would be a syntax error in a language without functions and `[@]`. */
  needsFunctions?: boolean;
  /** On the outermost: whether its tests of many children share work. */
  needsMemo?: boolean;
}

/** The state of one parse. */
export class Builder {
  #steps = 0;
  #depth = 0;
  #filters: OpenFilter[] | undefined;
  /**
   * The filters that also parse with `key(@)` as the name of a key in the root. Stored paths keep
   * that meaning, so the text must be read again.
   */
  plainFilters: Set<number> | undefined;

  constructor(
    private readonly text: string,
    private readonly reading: Reading = {},
  ) {}

  #mark(index: 0 | -1, flag: Exclude<keyof OpenFilter, "offset">): void {
    const filter = this.#filters?.at(index);
    if (filter) filter[flag] = true;
  }

  count(steps: number): void {
    if ((this.#steps += steps) > MAX_STEPS) throw tooManySteps();
  }

  nest({ startOffset }: IToken, change: 1 | -1): void {
    if ((this.#depth += change) <= MAX_NESTING) return;
    const lines = caret(this.text, startOffset, startOffset + 1, "");
    const reason = `brackets can be nested at most ${MAX_NESTING} deep\n${lines}`;
    throw new PathError("LIMIT_EXCEEDED", reason, { path: this.text });
  }

  quotedName(token: IToken): PathNode {
    return keyStep(unquote(token.image));
  }

  /** A name in a filter, where the lexer does not tell it from a selector. */
  word(image: string): PathNode {
    return image === "*" ? new Wildcard() : image === "**" ? new Descend() : plainName(image);
  }

  dotWord(token: IToken): PathNode {
    return this.word(token.image.slice(1).trimStart());
  }

  integer(token: IToken, next: IToken, afterNext: IToken): Literal {
    const { image, startOffset: start } = token;
    const end = start + image.length;
    const asKey = (key: string, to: number): string =>
      replaced(
        this.text,
        start,
        to,
        this.#depth > 0 && next.tokenType !== Members ? key : `[${key}]`,
      );

    if (next.tokenType === Dot && afterNext.tokenType === Integer) {
      const to = afterNext.startOffset + afterNext.image.length;
      const suggestions = [asKey(`"${this.text.slice(start, to)}"`, to)];
      if (this.#depth === 0) suggestions.unshift(asKey(image, end));
      throw new ParseFailure("an index must be a whole number", next.startOffset, suggestions);
    }
    if (next.tokenType === Dot || next.tokenType === Members) {
      const suggestion = replaced(this.text, start, end, `[${image}]`);
      throw new ParseFailure("a bare number is a literal, which has no members", start, [
        suggestion,
      ]);
    }
    const value = toInteger(image);
    if (value !== undefined) return new Literal(value);
    const quoted = asKey(`"${image}"`, end);
    if (!Number.isSafeInteger(Number(image)))
      throw new ParseFailure("too large an integer", start, [quoted]);
    const suggestions = next.tokenType === Close ? [asKey(String(Number(image)), end)] : [quoted];
    throw new ParseFailure("an integer cannot start with a zero", start, suggestions);
  }

  item(head: IToken, inner: PathNode[]): PathNode {
    const [first] = inner;
    // `[0]` and `[*]` are one step, though the rule has counted a path inside them.
    if (inner.length === 1 && (first!.kind === "literal" || first!.kind === "wildcard"))
      this.#steps--;
    if (inner.length === 1 && head.image === "*") return first!;
    if (inner.some(isSelector)) {
      throw new ParseFailure("a selector cannot stand inside a key", head.startOffset);
    }
    if (!this.#startsFromChild(head)) return new Item(inner);
    this.#mark(-1, "hasKeyFromChild");
    this.#mark(0, head.image === "@" ? "needsFunctions" : "hasKeyCall");
    return new CurrentItem(inner);
  }

  #startsFromChild({ image }: IToken): boolean {
    const outermost = this.#filters?.[0];
    if (!outermost && !this.reading.hasCurrent) return false;
    const isPlain = outermost && this.reading.plainFilters?.has(outermost.offset);
    return image === "@" || (image === CURRENT_KEY && !isPlain);
  }

  beginFilter({ startOffset }: IToken): void {
    (this.#filters ??= []).push({ offset: startOffset });
  }

  endFilter({ startOffset, image }: IToken, condition: Condition): Filter {
    if (!this.#filters!.at(-1)!.testsChild) this.#mark(0, "needsFunctions");
    const filter = this.#filters!.pop()!;
    if (filter.hasKeyCall && !filter.needsFunctions)
      (this.plainFilters ??= new Set()).add(startOffset);
    if (filter.testsChild || filter.hasKeyFromChild) return new Filter(condition, filter.needsMemo);
    const start = startOffset + image.length;
    throw new ParseFailure("a filter must test the child, @", start, [
      replaced(this.text, start, start, "@."),
    ]);
  }

  reference(start: IToken, nodes: PathNode[]): PathOperand {
    const from = start.image === "@" ? "child" : "root";
    if (from === "child") this.#mark(-1, "testsChild");
    return this.#checked(start, { from, nodes });
  }

  call(open: IToken, given: Argument[], nodes: PathNode[]): PathOperand {
    const call = buildCall(this.text, open, given, nodes);
    this.#mark(0, "needsFunctions");
    if (!WITHOUT_MEMO.includes(call.name)) this.#mark(0, "needsMemo");
    return this.#checked(open, call);
  }

  /** Refuses a path in a filter that would search the same data again for every child. */
  #checked({ startOffset }: IToken, path: PathOperand): PathOperand {
    const { from, nodes } = path;
    this.count(nodes.length);
    if (!this.#filters?.length || !selects(path)) return path;
    if (from !== "root" && nodes.some((node) => node.kind === "descend"))
      throw new ParseFailure("in a filter, only a path from the root can have **", startOffset);
    if (from === "child" || !namesPlaces(path)) return path;
    if (searchesByCurrent(nodes)) {
      const reason = "in a filter, this path cannot read a key from @ after its selector";
      throw new ParseFailure(reason, startOffset);
    }
    this.#mark(0, "needsFunctions");
    this.#mark(0, "needsMemo");
    return path;
  }

  constant({ image, startOffset, tokenType }: IToken): Constant {
    if (tokenType === Quoted) return unquote(image);
    if (/^-?0\d/.test(image))
      throw new ParseFailure("a number cannot start with a zero", startOffset);
    const value = JSON.parse(image) as Constant;
    const isRounded = /^-?\d+$/.test(image) && !Number.isSafeInteger(value);
    if (isRounded || Math.abs(value as number) === Infinity) {
      throw new ParseFailure("too large a number", startOffset);
    }
    return value;
  }

  exists(start: IToken, path: Operand): Condition {
    if (path.from === "call" && path.nodes.length > 0) return { op: "exists", path };
    if (path.from === "call" && path.definition.result === "test") return { op: "test", path };
    if (namesPlaces(path)) return { op: "exists", path };
    throw new ParseFailure("a value alone tests nothing", start.startOffset);
  }

  compare(start: IToken, { image }: IToken, left: Operand, right: Operand): Condition {
    if (selects(left) || selects(right)) {
      throw new ParseFailure("each side of a comparison must be one value", start.startOffset);
    }
    // The engine compares a string of the program much sooner than one that is cut from a text.
    return { op: OPERATORS.find((op) => op === image)!, left, right };
  }

  membership(start: IToken, left: Operand, right: PathOperand | List): Condition {
    if (selects(left)) throw new ParseFailure("in tests one value", start.startOffset);
    this.#mark(0, "needsFunctions");
    this.#mark(0, "needsMemo");
    return { op: "in", left, right };
  }
}
