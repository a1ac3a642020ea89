// Reads one `key = value` of TOML that may have faults, and notes a correction for each.
import { breakNear, indentOf, lineEnd, skipWhite, startsLine } from "../../document/lines.js";
import { insertion } from "../../document/splices.js";
import { MAX_TOML_DEPTH } from "../../limits.js";
import { replacement } from "../candidate.js";
import { FOR_COMMA, missingComma } from "../commas.js";
import { matchAt } from "../match-at.js";
import { isQuote } from "../quote-marks.js";
import { endsText } from "../unclosed.js";
import { readBareValue } from "./bare-values.js";
import { Cursor } from "./cursor.js";
import { HEADER_AHEAD, KEY, LINE_END, PAIR_AHEAD } from "./patterns.js";
import { readString } from "./strings.js";

/** The ways to read a pair whose brackets do not fit. Each differs from `plain` in one respect. */
export const APPROACHES = [
  "plain",
  // An inline table ends before a line that is not indented into it.
  "byLayout",
  // A bracket or a quote that does not fit is removed.
  "dropping",
  // An opening bracket that does not suit its first entry is of the wrong kind.
  "swapping",
  // The value lacks this opening bracket.
  "[",
  "{",
] as const;

interface Container {
  readonly closer: string;
  readonly parent: Container | undefined;
  readonly depth: number;
  /** Whether its first entry is on a later line than its bracket. */
  readonly isBroken: boolean;
  /** The end of its last entry, if it has one. */
  valueEnd?: number;
  /** The end of its last bracket, entry or comma. */
  tokenEnd: number;
  /** Set once it holds one of its own kind, so that either may be the one that is not closed. */
  isNested?: boolean;
}

const VALUE_START = String.raw`["'[{]|(?:[-+]?\d[\w.:+-]{0,99}|true|false)(?:${LINE_END}|[ \t]*[,}])`;
const EXACT_KEY = new RegExp(
  String.raw`${KEY}(?![\w[-]|(?<=["'])["'])(?=[^\S\r\n]*(?:=|:(?!//)|${VALUE_START}))`,
  "y",
);
const KEY_WITH_COLON = new RegExp(String.raw`(?!\d)${KEY}[ \t]*:[ \t]*(?:${VALUE_START})`, "y");
/** A key of up to three words that may have any quotes, or none. `name>=1` is no pair. */
const LOOSE_KEY =
  /["'“‘]{0,2}[\p{L}\d_@*$/.][\p{L}\d_@*$/.+:-]{0,200}(?:(?<!:) [\p{L}\d_-]{1,50}){0,2}["'”’]{0,2}(?=[ \t]*=(?!=))/uy;
const SIGN = /:=|=>(?=[\s"'])|=[ \t]*=(?=[\s"'])|[=:]/y;
/** After an array, a string that is no key shows that it goes on. After an inline table, a comma and a key do. */
const MORE_ENTRIES = /\][ \t]*,?\s*"[^"\r\n]{0,500}"(?:,|\s*\])|\},[ \t]*[\w-]{1,500}[ \t]*=/y;

/** One scan of a pair. */
export class PairScanner extends Cursor {
  readonly #indent: string;

  constructor(
    text: string,
    start: number,
    private readonly approach: (typeof APPROACHES)[number],
  ) {
    super(text, start);
    this.#indent = indentOf(text, start);
  }

  /** Says whether the corrections make a pair of the text, up to the end of a line. */
  run(): boolean {
    const { approach } = this;
    if (!this.#key()) return false;
    this.#sign();
    if (approach !== "[" && approach !== "{")
      return this.#joinValue() && this.#value(undefined) && this.finishLine();
    const gap = this.sees(/(?<==)[\r\n]/y) ? " " : "";
    this.note("missingOpener", insertion(this.end, gap + approach), true);
    return this.#entries(approach, undefined) && this.finishLine();
  }

  #key(): boolean {
    const start = this.end;
    const loose = this.sees(PAIR_AHEAD) ? undefined : this.sees(LOOSE_KEY);
    this.end += (loose ?? this.sees(EXACT_KEY) ?? "").length;
    if (loose === undefined) return this.end > start;
    const [, opening = "", , closing = ""] = /^(["'“‘]*)(.*?)(["'”’]*)$/.exec(loose)!;
    const quote = /["']/.exec(opening + closing)?.[0] ?? '"';
    const splices = [
      replacement(start, opening.length, quote),
      replacement(this.end - closing.length, closing.length, quote),
    ].filter((_, at) => [opening, closing][at] !== quote);
    const fault = opening && closing ? "wrongQuote" : opening ? "unclosedString" : "bareKey";
    // A space may stand for a dash, and a dot may be meant to part two keys.
    this.note(fault, splices, /[ .:]/.test(loose));
    return true;
  }

  #sign(): void {
    const keyEnd = this.end;
    this.skipSpaces();
    const sign = this.sees(SIGN);
    const isTight = this.end === keyEnd;
    if (sign === undefined) this.note("missingEquals", insertion(keyEnd, isTight ? " = " : " ="));
    else if (sign === "=") this.end++;
    else {
      const isSpaced = /\s/.test(this.text[this.end + sign.length] ?? "");
      this.replace("wrongEquals", sign.length, isTight && isSpaced ? " =" : "=");
    }
    this.skipSpaces();
  }

  /** Moves up a value that starts below its key. Says whether there is a value. */
  #joinValue(): boolean {
    const { text, end } = this;
    const start = skipWhite(text, end);
    if (start === end) return true;
    this.end = start;
    if (!/["'[{]/.test(this.next) || this.sees(PAIR_AHEAD) || this.sees(HEADER_AHEAD)) return false;
    this.note("valueBelow", replacement(end, start - end, text[end - 1] === " " ? "" : " "));
    return true;
  }

  #value(parent: Container | undefined): boolean {
    const { text, end, next, approach } = this;
    if (isQuote(next)) return this.take(readString(text, end, !!parent));
    if (next !== "[" && next !== "{")
      return this.take(readBareValue(text, end, !!parent, approach === "dropping"));
    const suited = approach === "swapping" && (this.#isKeyAt(skipWhite(text, end + 1)) ? "{" : "[");
    if (approach === "dropping" && !parent && text[end + 1] === next) this.dropBracket();
    if (suited && suited !== next) this.replace("wrongBracket", 1, suited, true);
    else this.end++;
    return this.#entries(suited || next, parent);
  }

  #isKeyAt(at: number): boolean {
    return [PAIR_AHEAD, KEY_WITH_COLON].some((key) => matchAt(key, this.text, at) !== undefined);
  }

  /** Reads the entries after an opening bracket, and the closing one. */
  #entries(opener: string, parent: Container | undefined): boolean {
    const closer = opener === "[" ? "]" : "}";
    const depth = (parent?.depth ?? 0) + 1;
    const isBroken = this.sees(/[ \t]*[#\r\n]/y) !== undefined;
    const open: Container = { closer, parent, depth, isBroken, tokenEnd: this.end };
    for (let outer = parent; outer; outer = outer.parent)
      outer.isNested ||= outer.closer === closer;
    while (depth <= MAX_TOML_DEPTH) {
      const noted = this.corrections.length;
      this.skipTrivia(true);
      if (this.#lacksCloser(open)) {
        // What follows the last token is read again, as part of whatever is around.
        this.corrections.length = noted;
        return this.#close(open);
      }
      if (/[,;]/.test(this.next) || (open.valueEnd === this.end && this.sees(FOR_COMMA)))
        this.#separator(open);
      else if (!/[\]}]/.test(this.next)) {
        if (!this.#entry(open)) return false;
      } else if (this.#closer(open)) return true;
    }
    return false;
  }

  /** Whether what comes next cannot be part of a container, but of what is around it. */
  #lacksCloser({ closer, parent, valueEnd }: Container): boolean {
    const { text, end, next, approach } = this;
    if (next === "") return true;
    if (next !== closer && next === parent?.closer) return approach !== "dropping";
    const isOutdented = startsLine(text, end) && indentOf(text, end).length <= this.#indent.length;
    if (isOutdented && this.sees(HEADER_AHEAD)) return true;
    if (closer === "}") {
      if (next === "{") return parent?.closer === "]";
      return approach === "byLayout" && isOutdented && next !== closer;
    }
    const isInTable = parent?.closer === "}" && valueEnd !== undefined;
    return (isOutdented || isInTable) && this.sees(PAIR_AHEAD) !== undefined;
  }

  /** Adds a closing bracket after the last entry. */
  #close({ closer, parent, isBroken, valueEnd, tokenEnd, isNested }: Container): true {
    const { text } = this;
    const hasComma = valueEnd !== undefined && tokenEnd > valueEnd;
    const isCut = endsText(text, tokenEnd) && (isBroken || !/[\r\n]/.test(text.slice(tokenEnd)));
    const isGuess = isNested || isCut || valueEnd === undefined || (hasComma && !isBroken);
    if (isBroken && !parent && valueEnd !== undefined) {
      this.end = tokenEnd;
      if (this.sees(/[ \t]*#/y)) this.end = lineEnd(text, tokenEnd);
      const line = breakNear(text, this.end) + this.#indent + closer;
      this.note("missingCloser", insertion(this.end, line), isGuess);
      return true;
    }
    this.end = valueEnd ?? tokenEnd;
    const gap = closer === "}" && valueEnd !== undefined ? " " : "";
    this.note("missingCloser", insertion(this.end, gap + closer), isGuess);
    return true;
  }

  /** Reads a closing bracket. Says whether it ends the container. */
  #closer({ closer, parent }: Container): boolean {
    const isEarly = !parent && this.next === closer && this.sees(MORE_ENTRIES) !== undefined;
    if (isEarly || (this.next !== closer && this.approach === "dropping")) {
      this.dropBracket();
      return false;
    }
    if (this.next === closer) this.end++;
    else this.replace("wrongBracket", 1, closer, true);
    return true;
  }

  #separator(open: Container): void {
    if (open.valueEnd !== open.tokenEnd) return this.replace("straySeparator", 1, "");
    if (this.next !== ",") this.replace("wrongComma", 1, ",");
    else this.end++;
    open.tokenEnd = this.end;
  }

  #entry(open: Container): boolean {
    const { closer, valueEnd, tokenEnd } = open;
    if (valueEnd === tokenEnd) {
      // A bare word with no comma is more likely stray than an element with two faults.
      if (this.corrections.at(-1)?.splices[1]?.start === valueEnd) return false;
      // On one line, `1 000` may be meant as one value.
      const isGuess = closer === "]" && /\d/.test(this.next) && !startsLine(this.text, this.end);
      this.corrections.push(missingComma(this.text, valueEnd, isGuess));
    }
    if (closer === "}") {
      if (!this.#key()) return false;
      this.#sign();
      if (!this.#value(open)) return false;
    } else if (this.#isKeyAt(this.end)) {
      // Among strings, a pair is more likely a mistake of another kind than a table.
      if (valueEnd !== undefined && this.text[valueEnd - 1] !== "}") return false;
      this.note("missingOpener", insertion(this.end, "{ "), true);
      if (!this.#entries("{", open)) return false;
    } else if (!this.#value(open)) return false;
    open.valueEnd = open.tokenEnd = this.end;
    return true;
  }
}
