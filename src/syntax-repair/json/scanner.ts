// Reads JSON that has faults, and notes a correction for each. One pass mends any number of them.
import { commentEnd } from "../../document/json/scan.js";
import { breakNear, endsLine, indentOf, lineEnd } from "../../document/lines.js";
import { insertion, type Splice } from "../../document/splices.js";
import { MAX_DEPTH } from "../../limits.js";
import type { RepairId } from "../../repair-ids.js";
import { type Correction, replacement } from "../candidate.js";
import { FOR_COMMA, missingComma } from "../commas.js";
import { matchAt } from "../match-at.js";
import { isQuote } from "../quote-marks.js";
import { readString } from "./strings.js";

/** How a scan decides where a container with a wrong bracket ends. */
export interface ScanOptions {
  /** Lets the indentation decide. */
  readonly trustsLayout?: boolean;
  /** Closes the container of the value that ends at this offset. */
  readonly closeAt?: number;
  /** Takes an opening bracket that does not suit its first entry for one of the wrong kind. */
  readonly swapsOpeners?: boolean;
}

interface Container {
  readonly start: number;
  readonly closer: string;
  /** The indentation of the line that opens it. */
  readonly indent: string;
  /** Whether its first entry is on a deeper line, so that the indentation shows its extent. */
  isIndented?: boolean;
}

const LITERAL = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?)(?![^\s,;\]}/"])/y;
const BARE_KEY = /[\p{L}\d_$@][\p{L}\d_$@./-]*(?:"(?=\s*:)|(?=\s*[:=]))/uy;
const BARE_VALUE = /[\p{L}\d_@^~*./<>][^\r\n,"'[\]{}]{0,1000}(?:"(?=\s*[,\]}]))?/uy;
/** Numbers and constants of other languages, which are not meant as text. */
const NOT_TEXT =
  /^(?:NaN|Infinity|undefined|0x[\da-f]+|[\d_]*\.?\d*(?:e[-+]?\d+)?)$|:\s|\s\/[/*]|\.\.\./i;
const CONSTANTS = new Map(
  Object.entries({ true: "true", false: "false", none: "null", null: "null" }),
);
/** Text that starts with `#`, as a colour or a channel does, may be data and no comment. */
const HASH_WORD = /#[^\s#"]/y;
const HASH_VALUE = /#[^\s#",[\]{}]{1,1000}(?:"|(?=\s*[,\]}]))/y;
const STRING = String.raw`"(?:[^"\\\r\n]|\\.){0,500}"`;
/** A colon that ends its line above another key stands for a comma. */
const KEY = String.raw`${STRING}\s*:(?![ \t]*[\r\n]\s*${STRING}\s*:)`;
const KEY_AHEAD = new RegExp(KEY, "y");
const KEY_AFTER_MARK = new RegExp(String.raw`.[\s,]*${KEY}`, "y");
const ELEMENT_AFTER_MARK = new RegExp(String.raw`.\s*(?:${STRING}\s*[,\]}]|\{)`, "y");
const FOR_COLON = /::?|[=,：]/y;
/** The rest of a bracket's line, and the lines below it that start as deep as the first of them or deeper. */
const LINES_BELOW = /.,?[ \t]*\r?\n([ \t]+)[^\r\n]*(?:\r?\n\1[^\r\n]*){0,50}\r?\n/y;
const INDENT = /[ \t]*/y;

/** One pass over a text. */
export class Scanner {
  readonly corrections: Correction[] = [];
  /** The end of each value inside the first container whose closing bracket had to be guessed. */
  valueEnds: number[] = [];
  /** The number of brackets that were added or removed without the indentation to show where. */
  blindBrackets = 0;
  /** Whether a bracket was removed that closes deeper lines, so that the line which opened them may be lost. */
  mayLackLine = false;
  readonly #open: Container[] = [];
  #at = 0;
  /** The end of the last token. */
  #end = 0;
  #indent = "";
  #startsLine = true;
  #expects: "value" | "key" | "colon" | "comma" = "value";
  /** The offset of the comma just read, and where one is to be added. */
  #comma: number | undefined;
  #valueEnd = 0;

  constructor(
    private readonly text: string,
    private readonly options: ScanOptions = {},
  ) {}

  /** Says whether the corrections make JSON of the whole text. */
  run(): boolean {
    this.#skip();
    if (matchAt(/[,;](?=\s*[[{])/y, this.text, this.#at)) this.#separator(this.text[this.#at]!);
    this.#skip();
    if (!/[[{]/.test(this.text[this.#at] ?? "") && !this.#isKeyAhead()) return false;
    for (; this.#at < this.text.length; this.#skip()) {
      this.#closeByLayout();
      if (!this.#token() || this.#open.length > MAX_DEPTH) return false;
      [this.#end, this.#startsLine] = [this.#at, false];
      if (this.#expects === "comma" && this.#end === this.options.closeAt) this.#close(false);
    }
    const isCut = !this.#lacksOnlyLastLine();
    while (this.#open.length > 0 && this.#canClose()) {
      this.#close(
        this.options.trustsLayout === true && this.#open.at(-1)!.isIndented === true,
        isCut,
      );
    }
    return this.#open.length === 0;
  }

  /**
   * Whether the text ends after whole lines of its one open container, the last with no comma. Any
   * other text that ends within brackets may have been cut off, and have lost more than those.
   */
  #lacksOnlyLastLine(): boolean {
    const [root, inner] = this.#open;
    return root?.isIndented === true && !inner && this.#startsLine && this.#comma === undefined;
  }

  #note(
    repair: RepairId,
    message: string,
    description: string,
    splice: Splice | Splice[],
    isGuess = false,
  ): true {
    this.corrections.push({ repair, message, description, splices: [splice].flat(), isGuess });
    return true;
  }

  #isKeyAhead = (): boolean => matchAt(KEY_AHEAD, this.text, this.#at) !== undefined;

  #canClose(): boolean {
    const { closer } = this.#open.at(-1)!;
    return this.#expects === "comma" || this.#expects === (closer === "}" ? "key" : "value");
  }

  /** Moves over white space and comments. */
  #skip(): void {
    const { text } = this;
    while (this.#at < text.length) {
      const at = this.#at;
      const character = text[at]!;
      if (character === " " || character === "\t") this.#at++;
      else if (character === "\n" || character === "\r") {
        this.#indent = matchAt(INDENT, text, at + 1)!;
        this.#startsLine = true;
        this.#at += 1 + this.#indent.length;
      } else if (character === "#") {
        if (this.#expects === "value" && matchAt(HASH_VALUE, text, at)) return;
        const isGuess = matchAt(HASH_WORD, text, at) !== undefined;
        this.#note(
          "replace-comment-mark",
          "JSON has no # comments",
          "start it with //",
          replacement(at, 1, "//"),
          isGuess,
        );
        this.#at = lineEnd(text, at);
      } else if (character > "~" && /[\s\u200B]/.test(character)) {
        const { length } = matchAt(/(?:[^\S\r\n]|\u200B)+/y, text, at)!;
        const splice = replacement(at, length, " ".repeat(length));
        this.#note(
          "replace-odd-spaces",
          "a no-break space is not white space in JSON",
          "replace it with a space",
          splice,
        );
        if (this.#startsLine) this.#indent += splice.text;
        this.#at += length;
      } else if ((this.#at = commentEnd(text, at)) === at) return;
    }
  }

  /** Closes each container that the current line is not indented into. */
  #closeByLayout(): void {
    if (!this.options.trustsLayout || !this.#startsLine) return;
    for (let top; (top = this.#open.at(-1)) && this.#canClose();) {
      // A text with no indentation shows nothing.
      if (!top.isIndented && top.indent === "") return;
      const depth = this.#indent.length - top.indent.length;
      if (depth > 0 || (depth === 0 && /[\]}]/.test(this.text[this.#at]!))) return;
      this.#close(top.isIndented !== false);
    }
  }

  /** Adds the closing bracket of the innermost container, after its last value. */
  #close(isShown: boolean, isGuess = false): void {
    const { start = 0, closer, indent, isIndented } = this.#open.pop() ?? {};
    if (closer === undefined) return;
    const at = this.#comma ?? this.#end;
    const lead = isIndented ? breakNear(this.text, at) + indent : "";
    const message = `a ${closer === "}" ? "{" : "["} is not closed`;
    this.#note("add-bracket", message, `add ${closer}`, insertion(at, lead + closer), isGuess);
    if (!isShown && this.blindBrackets++ === 0)
      this.valueEnds = this.valueEnds.filter((end) => end > start);
    if (this.#comma === undefined) this.#expects = "comma";
    else this.#expectEntry();
    this.#valueEnd = at;
  }

  #expectEntry(): void {
    this.#expects = this.#open.at(-1)?.closer === "}" ? "key" : "value";
  }

  #endValue(end: number): true {
    [this.#at, this.#valueEnd, this.#expects] = [end, end, "comma"];
    if (this.blindBrackets === 0 && this.#open.length > 0) this.valueEnds.push(end);
    return true;
  }

  #token(): boolean {
    const at = this.#at;
    const character = this.text[at]!;
    if (character === "]" || character === "}") return this.#closer(character);
    const isComma = this.#expects === "comma" && matchAt(FOR_COMMA, this.text, at);
    const isColon = this.#expects === "colon" && matchAt(FOR_COLON, this.text, at);
    if (isColon && (character !== "," || this.#isCommaForColon())) {
      const splice = replacement(at, isColon.length, ":");
      if (isColon !== ":")
        this.#note(
          "replace-separator",
          `${isColon} stands for a colon`,
          "replace it",
          splice,
          isColon === ",",
        );
      [this.#at, this.#expects] = [splice.end, "value"];
      return true;
    }
    if (character === "," || character === ";" || isComma) return this.#separator(character);
    if (this.#expects === "colon") {
      this.#expects = "value";
      this.#note(
        "add-colon",
        "a colon is missing after the key",
        "add it",
        insertion(this.#end, ":"),
      );
    } else if (this.#expects === "comma") {
      if (this.#open.length === 0 || character === ":") return false;
      // On one line, `1 000` and `"a" "b"` may each be meant as one value.
      const isSplit =
        !this.#startsLine && this.#open.at(-1)!.closer === "]" && /\d/.test(character);
      // A line that steps out of the one above may follow a bracket that is lost.
      const above =
        this.#startsLine && this.#open.at(-1)!.isIndented ? indentOf(this.text, this.#end) : "";
      const stepsOut = above.startsWith(this.#indent) && above.length > this.#indent.length + 1;
      this.corrections.push(missingComma(this.text, this.#valueEnd, isSplit || stepsOut));
      this.#expectEntry();
    }
    const top = this.#open.at(-1);
    if (top) top.isIndented ??= this.#startsLine && this.#indent.length > top.indent.length;
    const followsComma = this.#comma !== undefined;
    this.#comma = undefined;
    if (this.#expects === "key") return this.#key();
    if (!this.#isKeyAhead()) return this.#value();
    // A key stands where a value should, so either a list has ended or a map has begun.
    if (top?.closer === "]" && followsComma && !top.isIndented) {
      this.#comma = this.#end - 1;
      this.#close(false);
      this.#comma = undefined;
    } else {
      const splice = insertion(top ? this.#end : at, top ? " {" : "{");
      this.#note("add-bracket", "a { is missing", "add it", splice, true);
      // Below its key, the map is indented as if it had its brace.
      const indent =
        top?.closer === "}" && this.#startsLine ? indentOf(this.text, this.#end) : this.#indent;
      this.#open.push({
        start: at,
        closer: "}",
        indent,
        isIndented: indent.length < this.#indent.length,
      });
    }
    return this.#key();
  }

  /** Whether a comma after a key has a value on its line, in a map that has had other entries. */
  #isCommaForColon(): boolean {
    const { text } = this;
    const hasValue = !matchAt(KEY_AFTER_MARK, text, this.#at) && !endsLine(text, this.#at + 1);
    return hasValue && this.#valueEnd > this.#open.at(-1)!.start;
  }

  #separator(character: string): boolean {
    const at = this.#at++;
    const top = this.#open.at(-1);
    if (this.#expects === "comma" && top) {
      if (character !== ",")
        this.#note(
          "replace-separator",
          `${character} stands for a comma`,
          "replace it",
          replacement(at, 1, ","),
        );
      this.#comma = at;
      this.#expectEntry();
      return true;
    }
    if (top ? !this.#canClose() : !/[,;]/.test(character)) return false;
    if (
      top?.start === at - 1 &&
      matchAt(/\s*[\r\n]([ \t]*)/y, this.text, at + 1)?.endsWith(`\n${top.indent}`)
    ) {
      // In `"a": [,` the comma is right, and the bracket before it is missing.
      this.#comma = at;
      this.#close(true, top.indent === "");
      return true;
    }
    return this.#note(
      "remove-separator",
      `the "${character}" separates nothing`,
      "remove it",
      replacement(at, 1, ""),
    );
  }

  #closer(character: string): boolean {
    const at = this.#at;
    const top = this.#open.at(-1);
    const byLayout = this.options.trustsLayout && top?.isIndented;
    const depth = this.#indent.length - (top?.indent.length ?? 0);
    if (top && !this.#canClose()) return false;
    // Keys after the last brace show that it comes too early.
    const isEarly =
      this.#open.length === 1 &&
      character === top!.closer &&
      character === "}" &&
      !!matchAt(KEY_AFTER_MARK, this.text, at);
    const isReopened = !!byLayout && depth === 0 && this.#isClosedAgain(top);
    if (
      !top ||
      isEarly ||
      isReopened ||
      (byLayout && depth > 0 && (this.#startsLine || this.#isFollowedDeeper(top)))
    ) {
      if (!top) this.blindBrackets++;
      const isBelowDeeper =
        this.#startsLine && indentOf(this.text, this.#end).length > this.#indent.length;
      // Below another bracket, it is more likely a copy of that one.
      const isSecond = /[\]}]/.test(this.text.charAt(this.#end - 1));
      this.mayLackLine ||= isBelowDeeper && !isSecond && depth > 0 && !!top?.isIndented;
      this.#at++;
      return this.#note(
        "remove-bracket",
        "the bracket closes nothing",
        "remove it",
        replacement(at, 1, ""),
        !top ||
          isReopened ||
          (isEarly && depth <= 0) ||
          (isBelowDeeper && !!matchAt(/.,/y, this.text, at)),
      );
    }
    if (top.closer !== character) {
      if (!byLayout && this.#open.at(-2)?.closer === character) {
        this.#close(false);
        return this.#closer(character);
      }
      this.#replaceBracket(top.closer);
    }
    this.#open.pop();
    this.#comma = undefined;
    return this.#endValue(at + 1);
  }

  #replaceBracket(bracket: string): void {
    const message = "the bracket is of the wrong kind";
    this.#note(
      "replace-bracket",
      message,
      `replace it with ${bracket}`,
      replacement(this.#at, 1, bracket),
      true,
    );
  }

  /** Whether deeper lines follow a closing bracket, and then another one in line with it. */
  #isClosedAgain(top: Container): boolean {
    const lines = this.#isFollowedDeeper(top) && matchAt(LINES_BELOW, this.text, this.#at);
    return !!lines && this.text.startsWith(top.indent + top.closer, this.#at + lines.length);
  }

  /** Whether the next line is still inside a container, by its indentation. */
  #isFollowedDeeper({ indent }: Container): boolean {
    const ahead = matchAt(/.,?\s*[\r\n][ \t]*./y, this.text, this.#at) ?? "";
    const depth = (/[ \t]*(?=.$)/.exec(ahead)?.[0].length ?? -1) - indent.length;
    return depth > 0 || (depth === 0 && /[\]}]$/.test(ahead));
  }

  #string(isKey: boolean): number | undefined {
    const token = readString(this.text, this.#at, isKey);
    this.corrections.push(...(token?.corrections ?? []));
    return token?.end;
  }

  #quote(word: string, message: string, isGuess: boolean): number {
    const [start, end] = [this.#at, this.#at + word.length];
    const quotes = (word.endsWith('"') ? [start] : [start, end]).map((at) => insertion(at, '"'));
    this.#note("add-quotes", message, "quote it", quotes, isGuess);
    return end;
  }

  #key(): boolean {
    const isString = isQuote(this.text[this.#at]!);
    const word = isString ? undefined : matchAt(BARE_KEY, this.text, this.#at);
    const end = isString
      ? this.#string(true)
      : word && this.#quote(word, "a key needs double quotes", false);
    if (!end) return false;
    [this.#at, this.#expects] = [end, "colon"];
    return true;
  }

  #value(): boolean {
    const { text } = this;
    const at = this.#at;
    const character = text[at]!;
    if (character === "[" || character === "{") {
      const isList = character === "[";
      const swaps =
        this.options.swapsOpeners &&
        matchAt(isList ? KEY_AFTER_MARK : ELEMENT_AFTER_MARK, text, at);
      if (swaps) this.#replaceBracket(isList ? "{" : "[");
      this.#open.push({ start: at, closer: isList === !swaps ? "]" : "}", indent: this.#indent });
      this.#expectEntry();
      return ++this.#at > 0;
    }
    if (isQuote(character)) {
      const end = this.#string(false);
      return end !== undefined && this.#endValue(end);
    }
    const literal = matchAt(LITERAL, text, at);
    const word = matchAt(character === "#" ? HASH_VALUE : BARE_VALUE, text, at)?.trimEnd();
    if (literal && !word?.endsWith('"')) return this.#endValue(at + literal.length);
    if (!word || NOT_TEXT.test(word) || word.includes("\\")) return false;
    const constant = CONSTANTS.get(word.toLowerCase());
    // The quote of `1"` may as well be stray.
    const isGuess = !word.endsWith('"') || word === `${literal}"`;
    if (!constant) return this.#endValue(this.#quote(word, "text needs double quotes", isGuess));
    const splice = replacement(at, word.length, constant);
    this.#note("replace-constant", `JSON has no ${word}`, `write ${constant}`, splice, true);
    return this.#endValue(at + word.length);
  }
}
