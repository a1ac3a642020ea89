// Judges a reading of YAML by how its text looks. In YAML almost any indentation means something.
import { findDuplicateKeys } from "../../document/duplicates.js";
import { columnOf, lineEnd, lineStart, startsLine } from "../../document/lines.js";
import { findNode } from "../../document/locate.js";
import {
  isBlank,
  isContainer,
  listEntries,
  type Node,
  type Source,
} from "../../document/source.js";

import { Path } from "../../path/path.js";
import { splicesOf } from "../candidate.js";
import type { ParsedCandidate } from "../choose.js";
import { EXTRA } from "../costs.js";
import { hasKeepingFix } from "../nearby-issues.js";
import type { Mended, Plausibility } from "../search.js";
import type { SchemaIssue } from "../trial-parser.js";
import { undeclaredIn } from "../undeclared.js";
import { STRAY_LINE } from "./leftovers.js";

/** A width of indentation that a file has this often is one of its habits. */
const HABIT = 4;

/** In how many ways the elements of a list differ: by their kind, their first key, or else their size. */
function oddElements(list: Node): number {
  const maps = listEntries(list).flatMap(({ node }) => (node.kind === "map" ? [node.entries] : []));
  const isMixed = maps.length > 0 && maps.length < list.entries.length;
  const heads = new Set(maps.map((entries) => entries.at(0)?.key)).size;
  if (heads < maps.length) return Number(isMixed) + heads - 1;
  // Each key is a name, as in a table of contents.
  const pairs = maps.filter(({ length }) => length === 1).length;
  return Number(isMixed) + Number(pairs > 0 && pairs < maps.length && maps.length > 2);
}

/** How far a document is from being regular. Only the difference between two readings matters. */
export function irregularity({ text, root }: Source): number {
  const keys = new Set<string>();
  // Like maps may also stand side by side, each under a key of its own.
  const depths = new Map<string, Set<number>>();
  const steps = { map: new Map<number, number>(), list: new Map<number, number>() };
  let [unusual, empty, wrapped, odd] = [0, 0, 0, 0];
  function visit(parent: Node, name: string, depth: number): void {
    if (parent.kind === "list") odd += oddElements(parent);
    for (const { key, keyStart, node } of listEntries(parent)) {
      if (parent.kind === "map") {
        keys.add(`${name}\n${key}\n${node.kind}`);
        depths.set(key, (depths.get(key) ?? new Set()).add(depth));
      }
      if (isBlank(node)) empty++;
      // Several lines under a key are seldom one plain value.
      if (
        node.style === "inline" &&
        startsLine(text, node.start) &&
        node.end > lineEnd(text, node.start)
      )
        wrapped++;
      if (node.kind !== "map" && node.kind !== "list") continue;
      if (node.style === "block" && keyStart >= 0) {
        const step = columnOf(text, node.start) - columnOf(text, keyStart);
        steps[node.kind].set(step, (steps[node.kind].get(step) ?? 0) + 1);
        unusual += 1 + (step % 2);
      }
      visit(node, parent.kind === "map" ? key : `${name}[]`, depth + 1);
    }
  }
  visit(root, "", 0);
  for (const tally of Object.values(steps)) {
    const habit = Math.min(HABIT, Math.max(...tally.values()));
    const usual = [...tally.values()].filter((count) => count >= habit);
    unusual -= habit === HABIT ? usual.reduce((sum, count) => sum + count) : Math.max(habit, 0);
  }
  return (
    EXTRA.unusualIndent * unusual +
    EXTRA.emptyValue * empty +
    EXTRA.newKey * keys.size +
    EXTRA.otherDepth * [...depths.values()].reduce((sum, { size }) => sum + size - 1, 0) +
    EXTRA.wrappedText * wrapped +
    EXTRA.oddElement * odd
  );
}

/** Returns the test of whether an offset is on the same line as another. */
function onLineOf(text: string, start: number): (at?: number) => boolean {
  const [from, to] = [lineStart(text, start), lineEnd(text, start)];
  return (at = -1) => at >= from && at < to;
}

/** Whether the schema does not know the key on the first line that a reading has corrected. */
export function isRejected(
  { source, corrections }: ParsedCandidate,
  issues: readonly SchemaIssue[],
): boolean {
  const isOnLine = onLineOf(source.text, splicesOf(corrections)[0]!.start);
  return issues.some(
    ({ kind, path }) => kind === "unknown" && isOnLine(findNode(source, path).entry?.keyStart),
  );
}

/** Whether a line that was moved repeats a key of a map that is no element. */
function isRepeated({ source, at }: Mended): boolean {
  const isOnLine = onLineOf(source.text, at);
  return findDuplicateKeys(source).some(
    ({ keys, first, repeat }) =>
      typeof keys.at(-2) !== "number" && [first, repeat].some(({ keyStart }) => isOnLine(keyStart)),
  );
}

/** By how many columns a correction has moved its first line. */
function columnsMoved({ repair, splices }: Mended): number {
  const { start, end, text } = splices[0]!;
  return repair === "reindent" ? end - start + text.length : 0;
}

/** Whether a block that was moved, or a key that was guessed, passes only because the schema takes any key there. */
function isUnseen(mended: Mended): boolean {
  const { source, at, repair, splices, isGuess, declarations } = mended;
  const isMoved = columnsMoved(mended) > 1;
  // `A=b` is an assignment of the shell, which may be the value of a key that is lost.
  const isAssignment =
    repair === "replace-separator" &&
    /(?:^|\s)[A-Z_]+$/.test(source.text.slice(lineStart(source.text, at), at));
  if (!isMoved && !isAssignment && !(repair === "add-colon" && isGuess)) return false;
  const isOnLine = onLineOf(source.text, at);
  return undeclaredIn(declarations, source, { start: at, end: lineEnd(source.text, at) }).some(
    ({ keyStart, node }) =>
      isOnLine(keyStart) && (!isMoved || splices.length > 1 || isContainer(node)),
  );
}

/** Whether a word that was made a comment may be a key of the root. Only a schema can tell that it is none. */
function mayBeKey({ source: { text, value }, at, declarations }: Mended): boolean {
  const word = text.slice(at, lineEnd(text, at)).replace("#", "").trim();
  return declarations?.keysOf(value, []).includes(word) ?? true;
}

/** Whether a line was moved by more than a level, though its value is a placeholder, which a schema passes anywhere. */
function movesPlaceholderFar(mended: Mended): boolean {
  const {
    source: { text },
    at,
    splices,
  } = mended;
  const isFar = splices.length === 1 && columnsMoved(mended) > 2;
  return isFar && /^[\w.-]+: +["']?\$?\{\{/.test(text.slice(at, lineEnd(text, at)).trimStart());
}

/** What one of the schema's issues says of a correction. */
function verdictOf(
  { source, at, repair, isGuess, hasStepNearby }: Mended,
  issue: SchemaIssue,
): Plausibility {
  const { kind, path, safe, repair: fix } = issue;
  const { found, node, entry } = findNode(source, path);
  const isOnLine = onLineOf(source.text, at);
  const isOfKey = found && isOnLine(entry?.keyStart);
  const isMendable = hasKeepingFix(issue);
  const endAbove = source.text.slice(0, lineStart(source.text, at)).trimEnd().length;
  const farFetchedIf = (holds: boolean): Plausibility => (holds ? "farFetched" : "likely");
  // Several edits of a few lines can make almost any text parse, so nothing may be left wrong there.
  if (hasStepNearby && !isMendable && isOfKey) return "farFetched";
  switch (repair) {
    case "add-quotes":
      return farFetchedIf(!!isGuess && fix === undefined && found && node.start === at);
    case "add-parent": {
      const isUnder = (place: Path | undefined): boolean =>
        !!place && (isOnLine(findNode(source, place).entry?.keyStart) || isUnder(place.parent));
      const isOfLineAbove = !!entry && entry.start < endAbove && node.end >= endAbove - 1;
      return farFetchedIf(!safe && (isOfLineAbove || isUnder(Path.from(path))));
    }
    case "add-colon":
      return farFetchedIf(!isMendable && isOfKey && isBlank(node));
    case "add-dash":
    case "remove-dash": {
      // The schema sees nothing inside a value that it rejects, so its silence is no evidence there.
      const isAround =
        node.start < endAbove &&
        node.end > at &&
        (kind === "unknown" || kind === "type" || (kind === "union" && node.kind === "list"));
      const isOfElement = (isContainer(node) || entry?.keyStart === -1) && isOnLine(node.start);
      const isOwn = kind === "type" ? isOfElement : kind === "unknown" && isOfKey;
      return farFetchedIf(isAround ? !safe : isOwn && !isMendable);
    }
    case "reindent":
      // The line may have moved into a map that may not have a further key, as under `maxProperties`.
      if (!isOfKey)
        return farFetchedIf(
          kind === "invalid" &&
            fix === undefined &&
            node.kind === "map" &&
            listEntries(node).some(({ keyStart }) => isOnLine(keyStart)),
        );
      if (kind !== "unknown")
        return farFetchedIf(kind === "type" && isContainer(node) && !isMendable);
      return fix === "rename-key" && !isContainer(node) ? "doubtful" : "farFetched";
    default:
      return "likely";
  }
}

/**
 * A repair is far-fetched if the schema rejects the very thing that it makes: a list or a map by
 * a dash, a key with no value by a colon, a line or a block in its new place, or what is around a new key.
 */
export function plausibility(mended: Mended): Plausibility {
  if ((mended.repair === "reindent" && isRepeated(mended)) || isUnseen(mended)) return "farFetched";
  if (mended.message === STRAY_LINE && mayBeKey(mended)) return "farFetched";
  const verdicts = mended.issues.map((issue) => verdictOf(mended, issue));
  if (movesPlaceholderFar(mended)) verdicts.push("doubtful");
  return (["farFetched", "doubtful"] as const).find((one) => verdicts.includes(one)) ?? "likely";
}
