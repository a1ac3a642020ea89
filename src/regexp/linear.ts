// Tests a text against a JavaScript regular expression on the linear engine.
//
// RE2 differs in what classes, escapes and flags stand for, so each class is spelt out as the
// characters that JavaScript puts in it. To keep that short, the characters outside ASCII that no
// class tells apart are all replaced by one of them, in the text too.
//
// The engine has lookbehinds but no lookaheads. For those, both expression and text are reversed.
import type { RE2JS } from "re2js";
import { compileRe2 } from "./engine.js";
import { type Char, type Term, termsIn } from "./parse.js";

/** RE2 refuses a larger count, and counts inside one another whose product is larger. */
const MAX_COUNT = 1000;
const ASCII = Array.from({ length: 128 }, (_, code) => code);
/** The code of the first stand-in for characters outside ASCII. */
const FIRST_STAND_IN = 128;
const MAX_STAND_INS = 1000;
/** The line breaks that RE2 does not know. */
const OTHER_BREAKS = /[\r\u2028\u2029]/;

const partsOf = (term: Term): readonly Term[] =>
  "body" in term ? [term.body] : "terms" in term ? term.terms : [];

function copiesOf(term: Term): number {
  return term.kind !== "repeat" ? 1 : Math.max(term.max === Infinity ? term.min : term.max, 1);
}

/** About how many states the automaton for a term has. */
function sizeOf(term: Term): number {
  const size = partsOf(term).reduce((sum, each) => sum + sizeOf(each), 0);
  return Math.max(size, 1) * copiesOf(term);
}

/** The largest product of counts in a term. */
function countIn(term: Term): number {
  return partsOf(term).reduce((most, each) => Math.max(most, countIn(each)), 1) * copiesOf(term);
}

/** Repeats a body, in pieces of at most `most` rounds each. */
function repeated(body: string, min: number, max: number, most: number): string {
  let text = "";
  for (let left = max === Infinity ? min : max; left > 0; left -= most, min -= most) {
    const rounds = Math.min(left, most);
    text += `(?:${body}){${Math.max(Math.min(min, rounds), 0)},${rounds}}`;
  }
  return text;
}

/** A regular expression for the linear engine. */
export class LinearMatcher {
  /** The most steps that one character of a text can take. */
  readonly size: number;
  readonly #chars: Char[];
  readonly #isReversed: boolean;
  readonly #isSupported: boolean;
  readonly #isMultiline: boolean;
  /** The characters that have a stand-in of their own, by the classes that they are in. */
  readonly #samples = new Map<string, { readonly code: number; readonly standIn: number }>();
  readonly #standIns = new Map<number, number>();
  #compiled: { readonly sampleCount: number; readonly regExp: RE2JS | undefined } | undefined;

  constructor(
    private readonly term: Term,
    private readonly isUnicode: boolean,
  ) {
    const terms = termsIn(term);
    const kinds = new Set(terms.map(({ kind }) => kind));
    this.size = sizeOf(term);
    this.#chars = [...new Set(terms.filter((each) => each.kind === "char"))];
    this.#isReversed = kinds.has("ahead");
    this.#isSupported = !kinds.has("reference") && !(this.#isReversed && kinds.has("behind"));
    this.#isMultiline = terms.some((each) => each.kind === "boundary" && each.flags.includes("m"));
  }

  /** Whether a text has a match; `undefined` if the engine cannot tell. */
  test(text: string): boolean | undefined {
    if (!this.#isSupported || (this.#isMultiline && OTHER_BREAKS.test(text))) return undefined;
    const input = this.#isReversed || /[^\0-\x7f]/.test(text) ? this.#rewrite(text) : text;
    const sampleCount = this.#samples.size;
    if (sampleCount > MAX_STAND_INS) return undefined;
    if (this.#compiled?.sampleCount !== sampleCount) {
      this.#compiled = { sampleCount, regExp: compileRe2(this.#print(this.term)) };
    }
    return this.#compiled.regExp?.test(input);
  }

  /** The text with its stand-ins, and reversed if the expression is. */
  #rewrite(text: string): string {
    const codes = new Uint16Array(text.length);
    let count = 0;
    for (let at = 0; at < text.length; at++) {
      const code = this.isUnicode ? text.codePointAt(at)! : text.charCodeAt(at);
      if (code > 0xffff) at++;
      codes[count++] = code < FIRST_STAND_IN ? code : this.#standInFor(code);
    }
    const used = codes.subarray(0, count);
    return new TextDecoder("utf-16le").decode(this.#isReversed ? used.reverse() : used);
  }

  #standInFor(code: number): number {
    if (!this.#standIns.has(code)) {
      const classes = this.#chars.map(({ test }) => Number(test(code))).join("");
      const standIn = FIRST_STAND_IN + this.#samples.size;
      if (!this.#samples.has(classes)) this.#samples.set(classes, { code, standIn });
      this.#standIns.set(code, this.#samples.get(classes)!.standIn);
    }
    return this.#standIns.get(code)!;
  }

  #printClass({ test }: Char): string {
    const others = [...this.#samples.values()].filter(({ code }) => test(code));
    const codes = [...ASCII.filter(test), ...others.map(({ standIn }) => standIn)];
    // No text has U+FFFF once it is rewritten, so this is the class that nothing matches.
    if (codes.length === 0) codes.push(0xffff);
    return `[${codes.map((code) => `\\x{${code.toString(16)}}`).join("")}]`;
  }

  #print(term: Term): string {
    if (term.kind === "char") return this.#printClass(term);
    if (term.kind === "boundary") {
      const { source, flags } = term;
      const mirrored = source === "^" ? "$" : source === "$" ? "^" : source;
      return `(?${flags.includes("m") ? "m" : ""}:${this.#isReversed ? mirrored : source})`;
    }
    const parts = partsOf(term).map((each) => this.#print(each));
    if (term.kind === "choice") return `(?:${parts.join("|")})`;
    const body = (this.#isReversed ? parts.reverse() : parts).join("");
    if ("isNegated" in term) return `(?<${term.isNegated ? "!" : "="}${body})`;
    if (term.kind !== "repeat") return body;
    const { min, max } = term;
    const most = Math.max(Math.floor(MAX_COUNT / countIn(term.body)), 1);
    if (max !== Infinity) return repeated(body, min, max, most);
    return `${repeated(body, min - 1, max, most)}(?:${body})${min > 0 ? "+" : "*"}`;
  }
}
