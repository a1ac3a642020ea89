// Removes or merges the two entries of a duplicated key, in any format.
import { equal } from "../../data/values.js";
import type { Duplicate } from "../../document/duplicates.js";
import {
  breakNear,
  columnOf,
  indentOf,
  lineEnd,
  lineStart,
  nextLine,
  skipSpaces,
  skipSpacesBack,
  startsLine,
} from "../../document/lines.js";
import { PARSED, valueOf, visibleMembers } from "../../document/members.js";
import {
  type Entry,
  isBlank,
  isContainer,
  listEntries,
  type Node,
  type Range,
} from "../../document/source.js";
import { deletion, insertion, type Splice } from "../../document/splices.js";
import type { RepairId } from "../../repair-ids.js";
import { asGuess, type Candidate, candidate, splicesOf } from "../candidate.js";
import { COST } from "../costs.js";

const COMMENT = /(?<!\S)#.*|\/\/.*|\/\*[^]*?\*\//g;

/** The most entries that are each looked for among those of another value. */
const MAX_PART = 100;

/** Whether a key has nothing after it. */
export function isEmpty(node: Node): boolean {
  return (isBlank(node) || (node.style === "block" && node.value === "")) && !node.properties;
}

/** A list's entries, or a map's by their keys, which may themselves repeat. */
function inOrder(node: Node): Entry[] {
  const byKey = (a: Entry, b: Entry): number => Number(a.key > b.key) - Number(a.key < b.key);
  return node.kind === "map" ? [...listEntries(node)].sort(byKey) : [...listEntries(node)];
}

/** Whether two values are written alike. `1.10` is not `1.1`, and `!Ref a` is not `a`. */
export function isCopy(text: string, a: Node, b: Node): boolean {
  if (a.kind !== b.kind || a.properties?.tag !== b.properties?.tag || b.properties?.anchor)
    return false;
  // One name may stand for several anchors in turn.
  if (a.kind === "alias") return PARSED.follow(a) === PARSED.follow(b);
  if (!isContainer(a)) {
    const isText = typeof a.value === "string" && a.value === b.value;
    return isText || text.slice(a.start, a.end) === text.slice(b.start, b.end);
  }
  if (a.entries.length !== b.entries.length) return false;
  const others = inOrder(b);
  return inOrder(a).every(
    ({ key, node }, at) =>
      (a.kind === "list" || key === others[at]!.key) && isCopy(text, node, others[at]!.node),
  );
}

/** Whether a map or a list has all the entries of another, or those of them that are given. */
export function isPartOf(
  text: string,
  part: Node,
  whole: Node,
  entries: readonly Entry[] = listEntries(part),
): boolean {
  if (
    !isContainer(part) ||
    part.kind !== whole.kind ||
    part.properties ||
    entries.length > MAX_PART
  )
    return false;
  const others = listEntries(whole);
  // The elements of a list must come in the same order, and as often.
  let from = 0;
  const isInWhole = ({ key, node }: Entry): boolean => {
    const at = others.findIndex(
      (other, index) =>
        (part.kind === "list" ? index >= from : key === other.key) &&
        isCopy(text, other.node, node),
    );
    from = at + 1;
    return at >= 0;
  };
  return entries.length > 0 && entries.every(isInWhole);
}

/** Whether two maps give different values to a key, at any depth. */
export function clash(a: Node, b: Node): boolean {
  const others = visibleMembers(b, PARSED);
  return [...visibleMembers(a, PARSED)].some(([key, { node }]) => {
    const other = others.get(key)?.node;
    if (node.kind === "map" && other?.kind === "map") return clash(node, other);
    return other !== undefined && !equal(valueOf(node, PARSED), valueOf(other, PARSED));
  });
}

/** The comments in a range that holds an entry: all that looks like one outside of its scalars. */
function commentsIn(text: string, entry: Entry, { start, end }: Range): string[] {
  const gaps: string[] = [];
  let cursor = start;
  function visit({ keyStart, keyEnd, node }: Entry): void {
    const skip = (from: number, to: number): void => {
      gaps.push(text.slice(cursor, from));
      cursor = to;
    };
    if (keyStart >= 0) skip(keyStart, keyEnd);
    if (isContainer(node)) listEntries(node).forEach(visit);
    // The header of a block scalar may have a comment.
    else skip(node.style === "block" ? lineEnd(text, node.start) : node.start, node.end);
  }
  visit(entry);
  return [...gaps, text.slice(cursor, end)].flatMap((gap) => gap.match(COMMENT) ?? []);
}

/** Removes an entry, and leaves its comments on lines of their own. */
export function removal(
  text: string,
  map: Node,
  entry: Entry,
  keepsComments = true,
): Splice[] | undefined {
  const isBlock = map.style === "block";
  const end = entry.comma >= 0 ? entry.comma + 1 : entry.node.end;
  const isAlone = isBlock || /^[ \t]*$/.test(text.slice(end, lineEnd(text, end)));
  const range = { start: entry.start, end: isAlone ? lineEnd(text, end) : skipSpaces(text, end) };
  const comments = keepsComments ? commentsIn(text, entry, range) : [];
  const isLast = !isBlock && entry.comma < 0;
  const before = isLast ? listEntries(map).findLast(({ start }) => start < entry.start) : undefined;
  const comma = before ? [deletion(before.comma, before.comma + 1)] : [];
  const newline = breakNear(text, entry.start);
  if (!startsLine(text, entry.start) || !isAlone) {
    if (comments.length > 0 || isBlock) return undefined;
    const start = comma.length > 0 ? skipSpacesBack(text, range.start) : range.start;
    return [...comma, deletion(start, comma.length > 0 ? end : range.end)];
  }
  const kept = comments.map((one) => indentOf(text, entry.start) + one + newline).join("");
  return [...comma, { start: lineStart(text, entry.start), end: nextLine(text, end), text: kept }];
}

/** Moves the entries of the repeat to the end of the first, with their comments. */
function merge(text: string, { map, first, repeat }: Duplicate): Splice[] | undefined {
  const [into, from] = [first.node, repeat.node];
  const removed = removal(text, map, repeat, false);
  if (!removed || into.style !== from.style || into.properties || from.properties) return undefined;
  if (from.style === "block") {
    const [at, by] = [
      lineEnd(text, into.end),
      columnOf(text, into.start) - columnOf(text, from.start),
    ];
    const newline = breakNear(text, at);
    const comment = text.slice(repeat.mark, lineEnd(text, repeat.mark)).trim();
    const lines = text
      .slice(nextLine(text, repeat.mark), lineEnd(text, from.end))
      .replace(/^ *(?=.)/gm, (pad) => " ".repeat(Math.max(pad.length + by, 0)));
    const lead = comment && newline + indentOf(text, into.start) + comment;
    return [insertion(at, lead + newline + lines), ...removed];
  }
  const outside = text.slice(repeat.keyEnd, from.start) + text.slice(from.end, removed.at(-1)!.end);
  const [last, moved] = [into.entries.at(-1), from.entries.at(-1)];
  if (!last || !moved || outside.search(COMMENT) >= 0) return undefined;
  // What follows the last entry of each may be a comment, which runs to the end of its line.
  const endOf = (node: Node): number =>
    node.start + text.slice(node.start, node.end - 1).trimEnd().length;
  const inner = text.slice(from.start + 1, endOf(from));
  const hasComment = (entry: Entry, node: Node): boolean =>
    text.slice(entry.node.end, node.end).search(COMMENT) >= 0;
  const isBroken = /^\s*[\r\n]/.test(inner);
  if (
    (hasComment(last, into) && !isBroken) ||
    (hasComment(moved, from) && endOf(into) > lineStart(text, into.end))
  )
    return undefined;
  const comma = last.comma < 0 ? [insertion(last.node.end, ",")] : [];
  return [...comma, insertion(endOf(into), isBroken ? inner : ` ${inner.trimStart()}`), ...removed];
}

/**
 * Whether several keys of a map repeat as a run, and not as mere copies. Its entries are then those
 * of two maps, and what parted them is missing.
 */
export function repeatsRun(text: string, { map, first, repeat }: Duplicate): boolean {
  const latest = new Map<string, Entry>();
  const run: [Entry, Entry][] = [];
  for (const entry of listEntries(map)) {
    const earlier = latest.get(entry.key);
    if (earlier && earlier.start < repeat.start && entry.start > first.start)
      run.push([earlier, entry]);
    latest.set(entry.key, entry);
  }
  return (
    new Set(run.map(([{ key }]) => key)).size > 1 &&
    run.some(([a, b]) => !isCopy(text, a.node, b.node))
  );
}

/** Whether the key does not stand a third time between the two. */
export function isNextOfKey({ map, first, repeat }: Duplicate): boolean {
  return !listEntries(map).some(
    ({ key, start }) => key === first.key && start > first.start && start < repeat.start,
  );
}

/** The candidate that resolves a duplicate by some splices, if there are any. */
export function resolution(
  repair: RepairId,
  cost: number,
  description: string,
  splices: Splice[] | undefined,
): Candidate[] {
  const message = "the key stands twice";
  return splices
    ? [candidate(cost, { repair, message, description, splices: splicesOf([{ splices }]) })]
    : [];
}

/** Whether two lists have elements that differ only in a version, as `a>=1` and `a>=2` do, so that one list is meant to replace the other. */
function areVersions(a: Node, b: Node): boolean {
  const textsOf = (node: Node): string[] =>
    listEntries(node).flatMap(({ node: { value } }) =>
      node.kind === "list" && typeof value === "string" ? value : [],
    );
  const stemOf = (text: string): string =>
    text.replace(/(?<=\p{L})[@=<>~^ ]{1,4}v?\d[\d.,<>=!* ]*/u, "");
  const stems = new Map(textsOf(a).map((text) => [stemOf(text), text]));
  return textsOf(b).some((text) => (stems.get(stemOf(text)) ?? text) !== text);
}

/** Removes a repeat that is known to be a copy. */
export function copyRemoval(text: string, { map, repeat }: Duplicate): Candidate[] {
  return resolution(
    "remove-duplicate-key",
    COST.copiedKey,
    "remove this copy",
    removal(text, map, repeat),
  );
}

/** Offers a list of two scalars that each stand on one line, and need no quotes between brackets. */
export function bothAsList(text: string, duplicate: Duplicate): Candidate[] {
  const { map, first, repeat } = duplicate;
  const [a, b] = [first.node, repeat.node];
  const isElement = ({ kind, properties, start, end }: Node): boolean =>
    kind === "scalar" &&
    !properties &&
    /^(?:"[^"\r\n]*"|'[^'\r\n]*'|\w[^,[\]{}#\r\n]*)$/.test(text.slice(start, end));
  const removed =
    isElement(a) &&
    isElement(b) &&
    isNextOfKey(duplicate) &&
    !isCopy(text, a, b) &&
    removal(text, map, repeat);
  if (!removed) return [];
  const splices = [
    insertion(a.start, "["),
    insertion(a.end, `, ${text.slice(b.start, b.end)}]`),
    ...removed,
  ];
  return resolution(
    "merge-duplicate-keys",
    COST.joinedLists,
    "make a list of both values",
    splices,
  ).map((one) => ({ ...asGuess(one), isWithheld: true }));
}

/** The ways to make one entry of the two, without the loss of a value. */
export function resolutions(text: string, duplicate: Duplicate): Candidate[] {
  const { map, first, repeat } = duplicate;
  const [a, b] = [first.node, repeat.node];
  // Without the repeat, a value between the two would become the one that counts.
  if (!isNextOfKey(duplicate)) return [];
  const removing = (entry: Entry, cost: number, description: string): Candidate[] =>
    resolution("remove-duplicate-key", cost, description, removal(text, map, entry));
  const merging = (cost: number, description: string): Candidate[] =>
    resolution("merge-duplicate-keys", cost, description, merge(text, duplicate));
  function guesses(): Candidate[] {
    if (isEmpty(a)) return removing(first, COST.emptyDuplicate, "remove it");
    if (isEmpty(b)) return removing(repeat, COST.emptyDuplicate, "remove this one, which is empty");
    if (isPartOf(text, a, b))
      return removing(first, COST.mergedMaps, "remove the first, as this one has all of it");
    if (isPartOf(text, b, a))
      return removing(repeat, COST.mergedMaps, "remove this one, as the first has all of it");
    // Readers have seen only one of the maps, so the keys of the other would come to life.
    if (a.kind === "map" && b.kind === "map" && !clash(a, b))
      return merging(COST.mergedMaps, "merge it into the first");
    const areLists = a.kind === "list" && b.kind === "list";
    return areLists ? merging(COST.joinedLists, "append its elements to the first") : [];
  }
  return isCopy(text, a, b)
    ? copyRemoval(text, duplicate)
    : guesses().map((one) => ({ ...asGuess(one), isWithheld: areVersions(a, b) }));
}
