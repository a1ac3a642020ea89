// Reads the tokens of TOML 1.1: white space, comments, keys and scalars.
import { excerpt } from "../../errors.js";
import { type DocumentError, invalidAt } from "../error.js";
import { skipSpaces } from "../lines.js";
import { literalValue } from "./literals.js";
import type { KeyPart } from "./tree.js";

const BARE_KEY = /[\w-]*/y;
const LITERAL = /(?:\d{4}-\d\d-\d\d (?=\d))?[\w+.:-]*/y;
const ESCAPE = /[btnfre"\\]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;
const ESCAPED: Readonly<Record<string, string>> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  e: "\x1b",
  '"': '"',
  "\\": "\\",
};
const BACKSLASH = 92;

const isControl = (code: number): boolean => (code < 32 && code !== 9) || code === 127;

/** A position in a text. Each method that reads moves it forward. */
export class Scanner {
  at = 0;

  constructor(readonly text: string) {}

  error(problem: string, at = this.at): DocumentError {
    return invalidAt(problem, this.text, at);
  }

  /** The error for a missing token. A control character in its place is the likelier cause. */
  expected(token: string): DocumentError {
    const code = this.text.charCodeAt(this.at);
    if (!isControl(code) || this.breakLength() > 0) return this.error(`expected ${token}`);
    const name = code.toString(16).toUpperCase().padStart(4, "0");
    return this.error(
      code === 13
        ? "a carriage return alone does not end a line; use LF or CRLF"
        : `the control character U+${name} is not allowed here`,
    );
  }

  /** Moves past a token, and says whether it was there. */
  take(token: string): boolean {
    const isThere = this.text.startsWith(token, this.at);
    if (isThere) this.at += token.length;
    return isThere;
  }

  skipSpaces(): void {
    this.at = skipSpaces(this.text, this.at);
  }

  /** Moves past spaces, a comment and a line break. Returns whether there was a line break. */
  skipRestOfLine(): boolean {
    this.at = commentEnd(this.text, skipSpaces(this.text, this.at));
    const length = this.breakLength();
    this.at += length;
    return length > 0;
  }

  /** Moves past white space and comments. */
  skipTrivia(): void {
    while (this.skipRestOfLine());
  }

  /** Reads a key, which may be dotted, and the spaces around it. */
  key(statement: number): KeyPart[] {
    const parts: KeyPart[] = [];
    do {
      this.skipSpaces();
      const start = this.at;
      const name = this.atQuote() ? this.string(false) : this.match(BARE_KEY);
      if (this.at === start) throw this.expected("a key");
      parts.push({ name, start, end: this.at, statement });
      this.skipSpaces();
    } while (this.take("."));
    return parts;
  }

  /** Reads a value that is not a container. */
  scalar(): unknown {
    const start = this.at;
    if (this.atQuote())
      return this.string(this.text.startsWith(this.text[start]!.repeat(3), start));
    const literal = this.match(LITERAL);
    if (literal === "") throw this.expected("a value");
    const value = literalValue(literal);
    if (typeof value === "object") throw this.error(`${excerpt(literal)} ${value.problem}`, start);
    return value;
  }

  atQuote(): boolean {
    return this.text[this.at] === '"' || this.text[this.at] === "'";
  }

  private breakLength(at = this.at): number {
    if (this.text[at] === "\n") return 1;
    return this.text.startsWith("\r\n", at) ? 2 : 0;
  }

  private match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.at);
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private string(multiline: boolean): string {
    const { text, at: start } = this;
    const quote = text.charCodeAt(start);
    const escapes = text[start] === '"';
    const delimiter = multiline ? 3 : 1;
    this.at += delimiter;
    if (multiline) this.at += this.breakLength();
    let value = "";
    for (let from = this.at; ;) {
      const code = text.charCodeAt(this.at);
      if (code === quote) {
        // One or two quotes may stand just inside the three that close the string.
        let run = 1;
        while (multiline && run < 5 && text.charCodeAt(this.at + run) === quote) run++;
        this.at += run;
        if (run >= delimiter) return value + text.slice(from, this.at - delimiter);
      } else if (code === BACKSLASH && escapes) {
        value += text.slice(from, this.at) + this.escape(multiline);
        from = this.at;
      } else if (this.at < text.length && !isControl(code)) {
        this.at++;
      } else if (multiline && this.breakLength() > 0) {
        value += `${text.slice(from, this.at)}\n`;
        from = this.at += this.breakLength();
      } else {
        const ends = this.at >= text.length || this.breakLength() > 0;
        throw ends ? this.error("the string is not closed", start) : this.expected("a quote");
      }
    }
  }

  private escape(multiline: boolean): string {
    const start = this.at++;
    if (multiline && this.breakLength(skipSpaces(this.text, this.at)) > 0) {
      do this.at = skipSpaces(this.text, this.at + this.breakLength());
      while (this.breakLength() > 0);
      return "";
    }
    const escape = this.match(ESCAPE);
    if (escape.length === 1) return ESCAPED[escape]!;
    if (escape === "")
      throw this.error("the escape is not valid; write a backslash as \\\\", start);
    const code = parseInt(escape.slice(1), 16);
    if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
    throw this.error(`\\${escape} is not a Unicode character`, start);
  }
}

/** The offset past the comment at `at`, or `at` if none starts there. */
export function commentEnd(text: string, at: number): number {
  if (text[at] !== "#") return at;
  while (at < text.length && !isControl(text.charCodeAt(at))) at++;
  return at;
}
