// Candidates for a TOML key that repeats because the header between the two is lost.
import { breakNear, indentOf, lineStart } from "../../document/lines.js";
import { findNode } from "../../document/locate.js";
import type { Source } from "../../document/source.js";
import { deletion, insertion, type Splice } from "../../document/splices.js";
import { keyText } from "../../document/toml/scalars.js";
import type { TomlEntry, TomlNode } from "../../document/toml/tree.js";
import { Path } from "../../path/path.js";
import { type Candidate, candidate, splicesOf } from "../candidate.js";
import { USUAL } from "../costs.js";
import type { SchemaIssue } from "../trial-parser.js";
import { KEY } from "./patterns.js";
import type { Redefinition } from "./tables.js";

const COMMENTED_HEADER = new RegExp(String.raw`^([ \t]*)(#+ ?)(\[\[?${KEY}\]\]?)[ \t]*$`, "gm");

/** The blank lines and comments above a pair. */
const triviaOf = (text: string, { triviaStart, start }: TomlEntry): string =>
  text.slice(triviaStart, start);

/** Whether a blank line stands between a pair and the statement above it. */
export function startsParagraph(text: string, pair: TomlEntry): boolean {
  return /(?:^|\n)[ \t]*\r?\n/.test(triviaOf(text, pair));
}

/** The pairs before which a header would part the two: those after the first, up to the repeat. */
export function pairsBetween({ map, first, repeat }: Redefinition): TomlEntry[] {
  return map.pairs.filter(({ start }) => start > first.start && start <= repeat.start);
}

function adding(header: string, splices: Splice[]): Candidate {
  return candidate(USUAL, {
    repair: "add-header",
    message: "a header is missing",
    description: `add the header ${header}`,
    splices: splicesOf([{ splices }]),
    isGuess: true,
  });
}

function headerAbove(text: string, { start }: TomlEntry, header: string, indent = ""): Splice {
  return insertion(lineStart(text, start), indent + header + breakNear(text, start));
}

/** Takes the `#` from the last header between the two that is commented out. */
export function commentedHeader(text: string, redefinition: Redefinition): Candidate[] {
  return pairsBetween(redefinition)
    .flatMap((pair) =>
      [...triviaOf(text, pair).matchAll(COMMENTED_HEADER)].map(
        ({ 1: indent = "", 2: mark = "", 3: header = "", index }) => {
          const start = pair.triviaStart + index + indent.length;
          return adding(header, [deletion(start, start + mark.length)]);
        },
      ),
    )
    .slice(-1);
}

/**
 * Repeats the header of the key's table, as `[[x]]`, at the key that the table starts with or after a blank
 * line. With neither, nothing but the repeat says that an element starts, and the edit is only shown.
 */
export function nextElement(text: string, redefinition: Redefinition): Candidate[] {
  const { header, pairs } = redefinition.map;
  if (!header) return [];
  const between = pairsBetween(redefinition);
  const head =
    between.findLast((pair) => startsParagraph(text, pair)) ??
    between.find(({ key }) => key === pairs[0]!.key);
  const own = text.slice(header.start, header.end);
  const isElement = own.startsWith("[[");
  const next = isElement ? own : `[${own}]`;
  const splices = [
    ...(isElement ? [] : [insertion(header.start, "["), insertion(header.end, "]")]),
    headerAbove(text, head ?? redefinition.repeat, next, indentOf(text, header.start)),
  ];
  return [{ ...adding(next, splices), isWithheld: !head }];
}

/** A table beside that of the key, which has no header and which the next one lies in: `s.b` for `[s.b.c]` below `[s.a]`. */
function impliedBeside(source: Source, { keys, map }: Redefinition): unknown[][] {
  const outer = keys.slice(0, -2);
  const parent = findNode(source, Path.ofKeys(outer)).node as TomlNode;
  const next = (source.root as TomlNode).sections.find(({ start }) => start > map.start);
  const beside = parent.entries.find(
    ({ node }) => node.form === "implied" && node.sections[0] === next,
  );
  // The tables at the top are seldom alike.
  return beside && outer.length > 0 ? [[...outer, beside.key]] : [];
}

/** Adds, after a blank line between the two, the header of a table that the schema or the next header lacks. */
export function namedHeaders(
  source: Source,
  redefinition: Redefinition,
  issues: readonly SchemaIssue[],
): Candidate[] {
  const { text } = source;
  const head = pairsBetween(redefinition).findLast((pair) => startsParagraph(text, pair));
  if (!head) return [];
  const missing = issues
    .filter(({ kind }) => kind === "missing")
    .map(({ path }) => Path.from(path).keys());
  return [...missing, ...impliedBeside(source, redefinition)].map((keys) => {
    const names = keys.filter((key) => typeof key === "string");
    const header = `[${names.map((name) => keyText(name)).join(".")}]`;
    return adding(header, [headerAbove(text, head, header)]);
  });
}
