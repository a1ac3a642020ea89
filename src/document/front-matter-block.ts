// Finds the front matter of a Markdown file, in the forms that site generators read.
import { excerpt } from "../errors.js";
import { errorAt, isSyntaxError } from "./error.js";
import { nextToken, tokensFrom } from "./json/scan.js";
import { lineEnd, lineStart, nextLine, skipWhite } from "./lines.js";
import type { Range } from "./source.js";

/** Front matter that a codec can read. */
export interface Block {
  readonly syntax: "yaml" | "toml" | "json";
  /** The file up to the block's end, with what is not data blanked out, so that offsets stay. */
  readonly text: string;
  /** The data, without its fences. */
  readonly range: Range;
}

/** Front matter in another language, or one that is not closed. */
export interface ForeignBlock {
  readonly opening: string;
  readonly start: number;
}

const FENCE = /^(---|\+\+\+|;;;)(?:[ \t]*([a-z]+))?[ \t]*$/i;
const CLOSINGS: Readonly<Record<string, RegExp>> = {
  "---": /[\r\n](?:---|\.\.\.)[ \t]*(?:[\r\n]|$)/,
  "+++": /[\r\n]\+\+\+[ \t]*(?:[\r\n]|$)/,
  ";;;": /[\r\n];;;[ \t]*(?:[\r\n]|$)/,
};
/** By the language that a fence names, or else by the fence. */
const SYNTAXES = new Map<string, Block["syntax"]>([
  ["---", "yaml"],
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["+++", "toml"],
  ["toml", "toml"],
  [";;;", "json"],
  ["json", "json"],
]);
/** How a line of data starts, as opposed to prose: with a key of one word, a table or a brace. */
const DATA = /^(?:(?:[\p{L}\d_$.-]+|"[^"]*"|'[^']*')[ \t]*(?::(?:\s|$)|=)|\[[\w.[\]-]+\]\s*$|\{)/u;
const ANY_KEY = /^[^:]+:(?:\s|$)/;

const blanked = (text: string): string => text.replace(/[^\r\n]/g, " ");

/** The offset past the blank lines and HTML comments that open a text. */
function pastPreamble(text: string): number {
  for (let at = 0; ;) {
    at = skipWhite(text, at);
    const close = text.startsWith("<!--", at) ? text.indexOf("-->", at) : -1;
    if (close < 0) return at;
    at = close + "-->".length;
  }
}

/** Whether a block opens as data does, or has a key on every line. One of only headings is prose. */
function looksLikeData(body: string): boolean {
  const lines = body.match(/^[^\s#].*/gm);
  if (!lines) return body.trim() === "";
  return DATA.test(lines[0]) || lines.every((line) => ANY_KEY.test(line));
}

/** Hugo's front matter: a JSON object, with no fence. `{{` and `{%` open a template instead. */
function bareObject(text: string, start: number): Block | ForeignBlock | undefined {
  // In MDX, `{/* … */}` is a comment.
  const isEmpty = text[skipWhite(text, start + 1)] === "}";
  if (!isEmpty && !/^"[^"\r\n]*"\s*:/.test(text.slice(nextToken(text, start + 1))))
    return undefined;
  let depth = 0;
  for (const { start: at } of tokensFrom(text, start)) {
    if (text[at] === "{") depth++;
    if (text[at] === "}" && --depth === 0) {
      const end = nextLine(text, at);
      return {
        syntax: "json",
        range: { start, end: at + 1 },
        text:
          blanked(text.slice(0, start)) +
          text.slice(start, at + 1) +
          blanked(text.slice(at + 1, end)),
      };
    }
  }
  return { opening: "{", start };
}

/** The front matter of a text, if it has any. Throws if a plain fence on its first line is not closed. */
export function blockOf(text: string): Block | ForeignBlock | undefined {
  const start = pastPreamble(text);
  if (text[start] === "{") return bareObject(text, start);
  const from = lineEnd(text, start);
  const [opening, fence, language] = FENCE.exec(text.slice(start, from)) ?? [];
  if (!fence || lineStart(text, start) !== start) return undefined;
  const length = text.slice(from).search(CLOSINGS[fence]!) + 1;
  const body = length > 0 ? text.slice(from, from + length) : text.slice(from);

  const isUsual = start === 0 && !language && fence !== ";;;";
  if (isUsual && length === 0) {
    throw errorAt("INVALID_DOCUMENT", `the front matter has no closing ${fence} line`, text, 0);
  }
  // Further down, `---` may well be a rule above some prose.
  if (!isUsual && !language && fence === "---" && !(length > 0 && looksLikeData(body)))
    return undefined;
  const syntax = SYNTAXES.get(language?.toLowerCase() ?? fence);
  const lacksBraces = syntax === "json" && !/^\s*(?:\{|$)/.test(body);
  if (!syntax || length === 0 || lacksBraces) return { opening: excerpt(opening!.trim()), start };
  // The fence stays as a YAML marker or a TOML directive, above which nothing is ever put.
  const marker = { yaml: "---", toml: "#: ", json: "" }[syntax].padEnd(from - start);
  const range = { start: nextLine(text, from), end: nextLine(text, from + length - 1) };
  return { syntax, text: blanked(text.slice(0, start)) + marker + body, range };
}

/** Whether a text has front matter that is read, or whose fault is reported. */
export function hasFrontMatter(text: string): boolean {
  try {
    return "syntax" in (blockOf(text) ?? {});
  } catch (error) {
    if (isSyntaxError(error)) return true;
    throw error;
  }
}

/** The front matter of a text, if it has any that is closed and in a language that is read. */
export function closedBlockOf(text: string): Block | undefined {
  try {
    const block = blockOf(text);
    return block && "syntax" in block ? block : undefined;
  } catch (error) {
    if (isSyntaxError(error)) return undefined;
    throw error;
  }
}
