// Decides whether a text that does not parse is a template, which is valid only once it is rendered.
import { lineEnd, offsetOf, type Position } from "../document/lines.js";
import type { Range } from "../document/source.js";
import { matchAt } from "./match-at.js";
import { MAX_LINE, Outline } from "./yaml/outline.js";

/** What shows that a text is a template. */
export interface Template {
  /** Its kind, in words. */
  readonly name: string;
  /** From its first tag to the end of that line. */
  readonly range: Range;
}

const OPENER = String.raw`(?:\{\{|\{[%#]|<%)`;
const TAG_FIRST = new RegExp(`^${OPENER}`);
/** `${{` opens an expression of GitHub Actions, which is plain YAML. */
const TAG_INSIDE = new RegExp(String.raw`(?<!\$)${OPENER}`);
const WHOLE_TAGS = /(?<!\$)\{\{.*?\}\}|\{%.*?%\}|<%.*?%>/g;
/** The strings and comments of JSON and TOML, and the tags outside them. */
const TOKENS = new RegExp(
  String.raw`("{3}|'{3})[^]*?(?:\1|$)|"(?:[^"\\\r\n]|\\.)*"?|'[^'\r\n]*'|(?:/[/*]|#).*|(${OPENER})`,
  "g",
);

/** Whether a YAML value has a template's tag in it, other than within one pair of quotes. */
export function hasTag(value: string): boolean {
  return TAG_INSIDE.test(value) && !/^(?:"[^"]*"?|'[^']*'?)$/.test(value);
}

/** Whether quotes around a YAML value would change its tags, or what is wrong with it lies in them. */
export function isRendered(value: string): boolean {
  if (!hasTag(value)) return false;
  const rest = value.replace(WHOLE_TAGS, (tag) => (/["'\\]|:\s/.test(tag) ? tag : "tag"));
  return TAG_FIRST.test(value) || TAG_INSIDE.test(rest);
}

/** Whether a text has an expression such as `${{ a.b }}`, and so is no template. `${{ .b }}` is none: Go reads it as `$` and a tag. */
export const hasExpression = (text: string): boolean => /\$\{\{ *\w/.test(text);

/** Whether a text has tags that are filled in before it is read as YAML: Jinja's statements, or Go's. */
export const hasRenderedTags = (text: string): boolean =>
  /\{%|\{\{-/.test(text) || (/\{\{ *\./.test(text) && !hasExpression(text));

/** Whether a value starts with `{{ name }}` in a text that is no template, as its `${{` show. */
export function startsWithPlaceholder(text: string, value: string): boolean {
  return /^\{\{ *[\w.-]+ *\}\}(?!:)/.test(value) && text.includes("${{") && !hasRenderedTags(text);
}

/** In YAML a tag may be part of plain text, so it counts only where a key or a value starts. */
function tagInYaml(text: string): number | undefined {
  const line = new Outline(text).lines.find(
    ({ owner, isComment, key = "", value }) =>
      !owner && !isComment && (TAG_FIRST.test(value) || TAG_FIRST.test(key)),
  );
  return line && !startsWithPlaceholder(text, line.value) ? line.start + line.indent : undefined;
}

function tagOutsideStrings(text: string): number | undefined {
  for (const match of text.matchAll(TOKENS))
    // A tag's braces have its content beside them, and a doubled brace has not.
    if (match[2] && !matchAt(/\{\{\s*[\r\n]\s*"/y, text, match.index)) return match.index;
  return undefined;
}

/** The tag that a syntax error lies in, as it does in `"{{ .tag | default "x" }}"`. */
function tagAround(text: string, fault: Position): number | undefined {
  const at = offsetOf(text, fault);
  const start = at - Math.min(fault.column - 1, MAX_LINE);
  const near = text.slice(start, Math.min(lineEnd(text, at), at + MAX_LINE));
  for (const { 0: tag, index } of near.matchAll(WHOLE_TAGS)) {
    if (start + index <= at && at < start + index + tag.length) return start + index;
  }
  return undefined;
}

/** Returns the template that a text is, given the position of its syntax error. */
export function templateIn(text: string, isYaml: boolean, fault: Position): Template | undefined {
  if (!TAG_INSIDE.test(text)) return undefined;
  const start = (isYaml ? tagInYaml(text) : tagOutsideStrings(text)) ?? tagAround(text, fault);
  if (start === undefined) return undefined;
  const range = { start, end: lineEnd(text, start) };
  const isErb = TAG_INSIDE.exec(text.slice(start, range.end))?.[0] === "<%";
  return { name: isErb ? "an ERB template" : "a Helm or Jinja template", range };
}
