// Judges a reading of YAML by how its text looks. In YAML almost any indentation means something.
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
import type { RepairId } from "../../repair-ids.js";
import { splicesOf } from "../candidate.js";
import type { ParsedCandidate } from "../choose.js";
import { EXTRA } from "../costs.js";
import type { Plausibility } from "../search.js";
import type { SchemaIssue } from "../trial-parser.js";

/** A width of indentation that a file has this often is one of its habits. */
const HABIT = 4;

/** How far a document is from being regular. Only the difference between two readings matters. */
export function irregularity({ text, root }: Source): number {
  const keys = new Set<string>();
  // Like maps may also stand side by side, each under a key of its own.
  const depths = new Map<string, Set<number>>();
  const steps = { map: new Map<number, number>(), list: new Map<number, number>() };
  let [unusual, empty, wrapped] = [0, 0, 0];
  function visit(parent: Node, name: string, depth: number): void {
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
    EXTRA.wrappedText * wrapped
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

/** These fixes would do away with a key, so they do not show that it was meant. */
const DROPS_KEY: readonly unknown[] = [
  "remove-unknown-key",
  "remove-empty",
  "rename-key",
] satisfies RepairId[];

/**
 * A repair is far-fetched if the schema rejects the very thing that it makes: a list or a map by
 * a dash, a key with no value by a colon, a line or a block in its new place, or what is under a new key.
 */
export function plausibility(
  source: Source,
  at: number,
  repair: RepairId,
  issues: readonly SchemaIssue[],
): Plausibility {
  const isOnLine = onLineOf(source.text, at);
  const isUnder = (path: Path | undefined): boolean =>
    !!path && (isOnLine(findNode(source, path).entry?.keyStart) || isUnder(path.parent));
  const verdicts = issues.map(({ kind, path, safe, repair: fix }): Plausibility => {
    if (repair === "add-parent") return !safe && isUnder(Path.from(path)) ? "farFetched" : "likely";
    if (fix !== undefined && !DROPS_KEY.includes(fix)) return "likely";
    const { found, node, entry } = findNode(source, path);
    const isOfKey = found && isOnLine(entry?.keyStart);
    if (repair === "add-colon") return isOfKey && isBlank(node) ? "farFetched" : "likely";
    const isOfDash = repair === "add-dash" || repair === "remove-dash";
    if (
      isOfDash &&
      kind === "type" &&
      (isContainer(node) || entry?.keyStart === -1) &&
      isOnLine(node.start)
    )
      return "farFetched";
    if (kind !== "unknown" || !isOfKey || !(isOfDash || repair === "reindent")) return "likely";
    return isOfDash || isContainer(node) || fix !== "rename-key" ? "farFetched" : "doubtful";
  });
  return (["farFetched", "doubtful"] as const).find((one) => verdicts.includes(one)) ?? "likely";
}
