// Makes nodes from tokens, and refuses what the grammar alone lets through.
import type { IToken } from "chevrotain";
import { caret, PathError } from "../errors.js";
import { attr, Descend, Filter, indexStep, isSelector, Item, keyStep } from "../evaluator/index.js";
import { Literal, Wildcard, type Condition, type Constant } from "../evaluator/index.js";
import type { Operand, Operator, PathNode } from "../evaluator/index.js";
import { toInteger, unescapeName, unquote } from "../lexer/quoting.js";
import { At, Close, Dot, Integer, Members } from "../lexer/tokens.js";
import { MAX_NESTING, MAX_STEPS } from "../limits.js";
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

/** The steps of a Names or Members token, each of which runs up to the next dot or bracket. */
export function members(image: string): PathNode[] {
  const nodes: PathNode[] = [];
  for (let start = 0, end = 1; start < image.length; end++) {
    const code = end < image.length ? image.charCodeAt(end) : DOT;
    if (code !== DOT && code !== OPEN) continue;
    const first = image.charCodeAt(start);
    nodes.push(
      first === OPEN
        ? indexStep(Number(image.slice(start + 1, end - 1)))
        : attr(image.slice(first === DOT ? start + 1 : start, end)),
    );
    start = end;
  }
  return nodes;
}

/** An operand that is its own value. */
export function constant(value: Constant): Operand {
  return { from: "constant", value };
}

/** One condition from several. */
export function join(op: "&&" | "||", parts: Condition[]): Condition {
  return parts.length === 1 ? parts[0]! : { op, parts };
}

/** The error of a path with too many steps. */
export function tooManySteps(): PathError {
  return new PathError("LIMIT_EXCEEDED", `a path can have at most ${MAX_STEPS} steps`);
}

/** The state of one parse. */
export class Builder {
  #steps = 0;
  #depth = 0;
  /** For each open filter, whether it has used `@`. */
  #filters: boolean[] | undefined;

  constructor(private readonly text: string) {}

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

  item(open: IToken, head: IToken, inner: PathNode[]): PathNode {
    const [first] = inner;
    // `[0]` and `[*]` are one step, though the rule has counted a path inside them.
    if (inner.length === 1 && (first!.kind === "literal" || first!.kind === "wildcard"))
      this.#steps--;
    if (inner.length === 1 && head.image === "*") return first!;
    if (inner.some(isSelector)) {
      throw new ParseFailure("a selector cannot stand inside a key", head.startOffset);
    }
    if (head.image === "@" && this.#filters?.length) {
      throw new ParseFailure("a key is read from the root, never from @", open.startOffset + 1);
    }
    return new Item(inner);
  }

  beginFilter(): void {
    (this.#filters ??= []).push(false);
  }

  endFilter({ startOffset, image }: IToken, condition: Condition): Filter {
    if (this.#filters!.pop()) return new Filter(condition);
    const start = startOffset + image.length;
    throw new ParseFailure("a filter must test the child, @", start, [
      replaced(this.text, start, start, "@."),
    ]);
  }

  reference(start: IToken, nodes: PathNode[]): Operand {
    this.count(nodes.length);
    const from = start.tokenType === At ? "child" : "root";
    if (from === "child") this.#filters![this.#filters!.length - 1] = true;
    // Each of these would search the same data again for every child.
    if (nodes.some((node) => (from === "root" ? isSelector(node) : node.kind === "descend"))) {
      throw new ParseFailure(
        "in a filter, only * and [?...] after @ can select",
        start.startOffset,
      );
    }
    return { from, nodes };
  }

  scalar({ image, startOffset }: IToken): Operand {
    if (/^-?0\d/.test(image))
      throw new ParseFailure("a number cannot start with a zero", startOffset);
    const value = JSON.parse(image) as Constant;
    const isRounded = /^-?\d+$/.test(image) && !Number.isSafeInteger(value);
    if (isRounded || Math.abs(value as number) === Infinity) {
      throw new ParseFailure("too large a number", startOffset);
    }
    return constant(value);
  }

  exists(start: IToken, path: Operand): Condition {
    if (path.from !== "constant") return { op: "exists", path };
    throw new ParseFailure("a value alone tests nothing", start.startOffset);
  }

  compare(start: IToken, op: Operator, left: Operand, right: Operand): Condition {
    if ([left, right].some((side) => side.from !== "constant" && side.nodes.some(isSelector))) {
      throw new ParseFailure("each side of a comparison must be one value", start.startOffset);
    }
    return { op, left, right };
  }
}
