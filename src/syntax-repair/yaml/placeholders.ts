// Mends a value such as `{{ item }}`, which YAML reads as a map, where the schema wants text.
import { isUnquotedTemplate } from "../../data/read.js";
import { entryOf, PARSED, valueOf } from "../../document/members.js";
import { listEntries, type Node } from "../../document/source.js";
import { insertion, type Splice } from "../../document/splices.js";
import { setIn } from "../../path/copying.js";
import { Path } from "../../path/path.js";
import { type Candidate, candidate } from "../candidate.js";
import { USUAL } from "../costs.js";
import type { ParsedText } from "../parsed-text.js";
import { hasExpression, hasRenderedTags } from "../templates.js";
import type { Judged } from "../trial-parser.js";
import { addsIssue } from "../verdict.js";
import { quoting } from "./quotes.js";

/** Leaves out what a template fills in before the text is read as YAML: `{{ .x }}`, `{{- x }}` and `{{ '${{ x }}' }}`. */
const PLACEHOLDER = /^\{\{ *(?!["']\$?\{\{)[^\s.$-].*\}\}$/;

const QUOTED_PLACEHOLDER = /[:-] +["'].{0,200}?(?<!\$)\{\{/g;

function* placeholdersIn(
  text: string,
  node: Node,
  keys: (string | number)[],
): Generator<{ node: Node; path: Path }> {
  const isBraced = node.style === "brackets" && text.startsWith("{{", node.start);
  if (
    isBraced &&
    PLACEHOLDER.test(text.slice(node.start, node.end)) &&
    isUnquotedTemplate(valueOf(node, PARSED))
  )
    return yield { node, path: Path.ofKeys(keys) };
  // A merge key, and the first of a duplicated one, lead to no place of the data.
  for (const [index, entry] of listEntries(node).entries())
    if (node.kind === "list" || entryOf(node, entry.key)?.start === entry.start)
      yield* placeholdersIn(text, entry.node, [...keys, node.kind === "list" ? index : entry.key]);
}

/** A validator passes over a placeholder, so it is asked about a map and a text in its place. With `isPlainYaml`, text need only be allowed. */
function* wantsText(
  { parser, source }: ParsedText,
  path: Path,
  isPlainYaml: boolean,
): Judged<boolean> {
  const withValue = (value: unknown): typeof source => ({
    ...source,
    value: setIn(source.value, path, value),
  });
  // Each check takes about as long as a parse.
  parser.budget.spend(2 * source.text.length);
  const ofText = yield* parser.issuesOf(withValue("text"));
  if (ofText.some((issue) => issue.kind === "type" && path.equals(issue.path))) return false;
  if (isPlainYaml) return true;
  const others = ofText.filter((issue) => !path.equals(issue.path));
  return addsIssue(others, yield* parser.issuesOf(withValue({})));
}

/**
 * The readings of a value that starts with a placeholder. It lacks a `$` if the file has the same name
 * with one, and needs quotes if the file has none. Otherwise the spaces in its braces may tell.
 */
export function placeholderReadings(text: string, whole: string, at: number): Candidate[] {
  const value = whole.replace(/\s+#.*/, "");
  const reading = (description: string, splices: Splice[]): Candidate =>
    candidate(USUAL, {
      repair: "add-quotes",
      message: "a value that starts with {{ is read as a map",
      description,
      splices,
      isGuess: true,
    });
  const quoted = reading("quote it", quoting(value, at));
  const marked = reading(
    "start it with $, as the others of the file",
    [...value.matchAll(/(?<!\$)\{\{/g)].map(({ index }) => insertion(at + index, "$")),
  );
  const [, gap, name] = /^\{\{( ?) *([\w-]*)/.exec(value)!;
  if (new RegExp(String.raw`\$\{\{ *${name}\b`).test(text)) return [marked];
  if (!text.includes("${{")) return [quoted];
  const isSpacedAlike = (gap ? /\$\{\{ / : /\$\{\{\S/).test(text);
  return isSpacedAlike ? [marked] : [quoted, marked];
}

/** Quotes each such value, or gives it the `$` that the other placeholders of the file have. */
export function* mendPlaceholders(parsed: ParsedText): Judged<void> {
  const { parser, source } = parsed;
  const { text } = source;
  if (!parser.hasSchema || !text.includes("{{") || hasRenderedTags(text)) return;
  const found: Candidate[][] = [];
  const unquoted = [...placeholdersIn(text, source.root, [])];
  // A file that has `${{`, or quotes most of its placeholders, is read as YAML before they are filled in.
  const isPlainYaml =
    hasExpression(text) || (text.match(QUOTED_PLACEHOLDER)?.length ?? 0) > unquoted.length;
  for (const { node, path } of unquoted) {
    if (!parser.budget.allows(3 * text.length) || !(yield* wantsText(parsed, path, isPlainYaml)))
      continue;
    found.push(placeholderReadings(text, text.slice(node.start, node.end), node.start));
  }
  const ends = found.some(({ length }) => length > 1) ? [0, -1] : [0];
  const candidates = ends.map((end) => ({
    cost: USUAL,
    corrections: found.flatMap((one) => one.at(end)!.corrections),
  }));
  const readings = found.length > 0 ? parsed.read(candidates) : [];
  if (readings.length > 0) yield* parsed.take(readings, { kind: "slip" });
}
