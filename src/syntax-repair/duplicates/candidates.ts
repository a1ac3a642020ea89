// Candidates for a key that stands twice in one map of JSON or YAML.
import type { Duplicate } from "../../document/duplicates.js";
import {
  breakNear,
  columnOf,
  indentOf,
  lineEnd,
  lineStart,
  nextLine,
  startsLine,
} from "../../document/lines.js";
import { entryOf } from "../../document/members.js";
import { type Entry, isBlank, listEntries, type Node, type Source } from "../../document/source.js";
import { insertion, type Splice } from "../../document/splices.js";
import { asGuess, type Candidate, candidate, replacement, replacements } from "../candidate.js";
import { COST, EXTRA, USUAL } from "../costs.js";
import { dashAt, MISSING_DASH } from "../yaml/dashes.js";
import { shift } from "../yaml/indentation.js";
import { hasDash, isScalarText, type Line, Outline } from "../yaml/outline.js";
import { isCopy, repeatsRun, resolution, resolutions } from "./resolutions.js";

/** Whether two lines name one thing in two versions, such as `a@v3` and `a@v4`, as a merge leaves them. */
function differInVersion(a: Line, b: Line): boolean {
  const name = a.value.slice(0, a.value.indexOf("@") + 1);
  return a.key === b.key && name.length > 1 && a.value !== b.value && b.value.startsWith(name);
}

/** Reads the repeat as part of a list's next element, whose dash is missing or too far right. */
function nextElement(text: string, { map, first, repeat }: Duplicate): Candidate[] {
  const start = lineStart(text, map.start);
  const outline = new Outline(text.slice(start, lineEnd(text, repeat.start)));
  const [head] = outline.lines;
  if (!head) return [];
  const dash = hasDash(head)
    ? head.indent
    : columnOf(text, text.lastIndexOf("-", (map.properties?.start ?? map.lead) - 1));
  const lines = outline.lines.map((line) => ({ ...line, start: line.start + start }));
  const between = lines.filter((line) => line.start > first.start);
  const sunken = between.filter((line) => hasDash(line) && line.key !== undefined && line.owner);
  const entries = between.filter(
    (line) => line.indent === head.column && line.key !== undefined && !hasDash(line),
  );
  // A line leaves a block scalar only if all points to that: it is the last one, it is out of line
  // with the text, it starts as this element does, and the key that it would explain comes next.
  const isNoText = (line: Line): boolean =>
    line === lines.at(-2) &&
    line.indent > lines[line.owner!.index + 1]!.indent &&
    line.key === head.key;
  const isSetOff = (line: Line): boolean =>
    line.number - outline.beside(line, -1)!.number > line.index - outline.beside(line, -1)!.index;
  return [
    ...sunken.map((line) => {
      const moved = shift(
        [line],
        dash,
        line.key === head.key ? EXTRA.sunkenHead : EXTRA.sunkenDash,
      );
      return isScalarText(line) ? { ...asGuess(moved), isWithheld: !isNoText(line) } : moved;
    }),
    ...entries.map((line) => {
      // The elements of a list tend to start with the same key, or after a blank line.
      const cost =
        line.key === head.key || isSetOff(line)
          ? USUAL
          : line === entries.at(-1)
            ? COST.dashAtRepeat
            : COST.dashBeforeRepeat;
      const isGuess = line.key !== head.key;
      const description = `add a dash before ${line.key}, to start a new element`;
      const splices = [dashAt(line, dash)];
      return {
        ...candidate(cost, { ...MISSING_DASH, description, splices, isGuess }),
        isWithheld: isGuess && lines.some((other) => differInVersion(line, other)),
      };
    }),
  ];
}

/** Reads the phrases that one key has in a row, below the start of an element, as the lines of one text. */
function asLines(text: string, { map, first, repeat }: Duplicate): Candidate[] {
  const entries = listEntries(map);
  const from = entries.findIndex(({ start }) => start === first.start);
  const to = entries.findLastIndex(({ key }) => key === first.key);
  const run = entries.slice(from, to + 1);
  const isPhrase = ({ key, node }: Entry): boolean =>
    key === first.key &&
    !node.properties &&
    /^[\w.$/]\S* .*$/.test(text.slice(node.start, node.end));
  if (from === 0 || !run.every(isPhrase) || isCopy(text, first.node, repeat.node)) return [];
  const header = `|${breakNear(text, first.start)}${indentOf(text, first.start)}  `;
  const splices = run.flatMap(({ start, node }, at) => {
    if (at === 0) return insertion(node.start, header);
    const gap = run[at - 1]!.node.end;
    const comments = replacements(text.slice(gap, start), gap, /^ *#/gm, (one) => `  ${one}`);
    return [...comments, replacement(start, node.start - start, "  ")];
  });
  const description = "make the values the lines of one text";
  return resolution("merge-duplicate-keys", USUAL, description, splices).map((one) => ({
    ...one,
    isWithheld: true,
    needsRulingOut: true,
  }));
}

/** Reads a run of repeats between braces, which starts with the first key, as the next element. */
function nextObject(text: string, duplicate: Duplicate): Candidate[] {
  const { map, first, repeat } = duplicate;
  const entries = listEntries(map);
  if (entries[0]!.start !== first.start || !repeatsRun(text, duplicate)) return [];
  const { comma } = entries.findLast(({ start }) => start < repeat.start)!;
  const gap = startsLine(text, repeat.start)
    ? breakNear(text, comma) + indentOf(text, map.start)
    : "";
  return [
    candidate(USUAL, {
      repair: "add-bracket",
      message: "the braces between two elements are missing",
      description: "start a new element here",
      splices: [replacement(comma, 1, `${gap}},${gap}{`)],
      isGuess: true,
    }),
  ];
}

/** Moves an empty key between the two out by a level, so that the repeat and its run are its own. */
export function underEmptyKey(source: Source, duplicate: Duplicate): Candidate[] {
  const { text } = source;
  const { map, first, repeat } = duplicate;
  const entries = listEntries(map);
  const name = entries.findLast(
    ({ start, node }) => start > first.start && start < repeat.start && isBlank(node),
  );
  if (!name || map.style !== "block" || map.margin < 0) return [];
  // A key that is itself repeated is one of the run, and not its name.
  if (entries.some(({ key, start }) => key === name.key && start !== name.start)) return [];
  const [line] = new Outline(text.slice(lineStart(text, name.start), name.mark)).lines;
  return [asGuess(shift([{ ...line!, start: lineStart(text, name.start) }], map.margin))];
}

/** Whether a duplicate can be mended. One under another duplicate, or behind a merge key, has no path of its own. */
function isReachable({ root }: Source, { keys, map }: Duplicate): boolean {
  const reached = keys
    .slice(0, -1)
    .reduce<Node | undefined>((node, key) => node && entryOf(node, key)?.node, root);
  return reached?.start === map.start && map.style !== "pair";
}

const isInElement = ({ keys }: Duplicate): boolean => typeof keys.at(-2) === "number";

/** Whether a map that is no element starts over. */
export function startsOver(source: Source, duplicate: Duplicate): boolean {
  return (
    !isInElement(duplicate) && isReachable(source, duplicate) && repeatsRun(source.text, duplicate)
  );
}

/** Reads the map of a duplicate as a list with no dashes. Each repeated key starts an element. */
export function asList(source: Source, duplicate: Duplicate): Candidate[] {
  const { text } = source;
  const { map, first, repeat } = duplicate;
  if (isInElement(duplicate) || !isReachable(source, duplicate)) return [];
  if (map.style !== "block" || map.properties || !startsLine(text, map.start)) return [];
  const entries = listEntries(map);
  const repeatsHead = first.start === entries[0]!.start && !isCopy(text, first.node, repeat.node);
  if (!repeatsHead && !startsOver(source, duplicate)) return [];
  const heads = new Set([map.start]);
  const seen = new Set<string>();
  for (const { key, start } of entries) {
    if (seen.has(key)) {
      heads.add(start);
      seen.clear();
    }
    seen.add(key);
  }
  const column = columnOf(text, map.start);
  const splices: Splice[] = [];
  for (let at = lineStart(text, map.start); at < map.end; at = nextLine(text, at)) {
    if (heads.has(at + column)) splices.push(insertion(at + column, "- "));
    else if (lineEnd(text, at) > at) splices.push(insertion(at, "  "));
  }
  const description = `add ${heads.size} dashes, to make a list`;
  return [candidate(USUAL, { ...MISSING_DASH, description, splices, isGuess: true })];
}

/** The ways to resolve a duplicate without the loss of a value. */
export function duplicateCandidates(source: Source, duplicate: Duplicate): Candidate[] {
  const { text } = source;
  const { map } = duplicate;
  if (!isReachable(source, duplicate)) return [];
  const split = map.style === "block" ? nextElement : nextObject;
  const elements = isInElement(duplicate) ? split(text, duplicate) : [];
  // In an element that starts over, even a copy belongs to the next one.
  const isNext = isInElement(duplicate) && repeatsRun(text, duplicate);
  if (isNext) return elements;
  const lines = elements.length > 0 && map.style === "block" ? asLines(text, duplicate) : [];
  return [
    ...resolutions(text, duplicate),
    ...lines,
    ...elements.map((one) => ({ ...one, needsRulingOut: lines.length > 0 })),
  ];
}
