// A position in TOML that has faults, with the corrections of what has been read.
import {
  afterBreak,
  breakNear,
  endsLine,
  indentOf,
  lineEnd,
  skipSpacesBack,
  startsLine,
} from "../../document/lines.js";
import { deletion, type Splice } from "../../document/splices.js";
import { type Correction, replacement } from "../candidate.js";
import { matchAt } from "../match-at.js";
import { type Fault, mending, type Scanned } from "./faults.js";
import { PAIR_AHEAD, STATEMENT } from "./patterns.js";

const ODD_SPACES = /(?:[^\S \t\r\n]|\u200B)+/y;
const PAIR_AFTER_COMMA = new RegExp(String.raw`,[ \t]*${PAIR_AHEAD.source}`, "y");
const STATEMENT_AHEAD = new RegExp(STATEMENT, "y");

/** Reads what stands between the tokens. Each method that reads moves it forward. */
export class Cursor implements Scanned {
  readonly corrections: Correction[] = [];

  constructor(
    readonly text: string,
    /** The end of what has been read. */
    public end: number,
  ) {}

  /** The next character; nothing at the end of the text. */
  get next(): string {
    return this.text[this.end] ?? "";
  }

  /** What a sticky pattern matches here. */
  sees(pattern: RegExp): string | undefined {
    return matchAt(pattern, this.text, this.end);
  }

  note(fault: Fault, splices: Splice | Splice[], isGuess = false): void {
    this.corrections.push(mending(fault, splices, isGuess));
  }

  /** Moves past some characters, and notes the text that they are to be. */
  replace(fault: Fault, length: number, text: string, isGuess = false): void {
    this.note(fault, replacement(this.end, length, text), isGuess);
    this.end += length;
  }

  /** Moves past a piece that was read elsewhere. Says whether there is one. */
  take(scanned: Scanned | undefined): boolean {
    if (!scanned) return false;
    for (const correction of scanned.corrections) this.corrections.push(correction);
    this.end = scanned.end;
    return true;
  }

  /** Removes a bracket, and its line if nothing else is on that. */
  dropBracket(): void {
    const { text, end } = this;
    const isAlone = startsLine(text, end) && endsLine(text, end + 1);
    const above = afterBreak(text, end) - breakNear(text, afterBreak(text, end)).length;
    const start = isAlone ? Math.max(above, 0) : end;
    this.note("strayBracket", deletion(start, ++this.end), true);
  }

  skipSpaces(): void {
    for (;;) {
      this.end += this.sees(/[ \t]*/y)!.length;
      const odd = this.sees(ODD_SPACES);
      if (odd === undefined) return;
      this.replace("oddSpace", odd.length, " ".repeat(odd.length));
    }
  }

  /** Moves past white space and comments. `isInside` says that brackets are open, where `;` may be a comma. */
  skipTrivia(isInside = false): void {
    while (this.#skipComment(isInside) && this.next !== "") this.end++;
  }

  /** Moves to the end of a statement's line, over any punctuation that is left. Says whether it can. */
  finishLine(): boolean {
    while (!this.#skipComment(false)) {
      // After a comma, a pair is more likely part of an inline table that lacks its braces.
      if (this.sees(PAIR_AFTER_COMMA)) return false;
      if (/[,;:]/.test(this.next)) this.replace("straySeparator", 1, "");
      else if (/[\]}]/.test(this.next)) this.dropBracket();
      else if (this.sees(/["'`][ \t]*(?:[\r\n]|$)/y)) this.replace("strayQuote", 1, "", true);
      else if (this.sees(STATEMENT_AHEAD)) return this.#breakLine();
      else return false;
    }
    return true;
  }

  #breakLine(): true {
    const { text, end } = this;
    const gap = deletion(skipSpacesBack(text, end), end);
    this.note("sharedLine", { ...gap, text: breakNear(text, end) + indentOf(text, end) }, true);
    return true;
  }

  /** Moves past spaces and a comment. Says whether the line ends there. */
  #skipComment(isInside: boolean): boolean {
    this.skipSpaces();
    const mark = this.sees(isInside ? /\/\//y : /\/\/|(?<!\S);(?=[ \t]*[^\s#])|(?<![^\r\n]);/y);
    const isComment = mark !== undefined || this.next === "#";
    // After a value, `; b = 2` may be the next statement.
    if (mark) this.replace("foreignComment", mark.length, "#", !!this.sees(/(?<=\S[ \t]+);/y));
    if (isComment) this.end = lineEnd(this.text, this.end);
    return /^[\r\n]?$/.test(this.next);
  }
}
