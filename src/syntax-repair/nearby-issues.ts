// Tells which of the schema's issues speak against a correction of syntax.
import { lineEnd, lineStart, nextLine } from "../document/lines.js";
import { findNode } from "../document/locate.js";
import { isContainer, listEntries, type Source } from "../document/source.js";
import type { RepairId } from "../repair-ids.js";
import type { SchemaIssue } from "./trial-parser.js";

/** These fixes would do away with a key or a value, so they do not show that it was meant. */
const DROPS: readonly unknown[] = [
  "remove-unknown-key",
  "remove-empty",
  "rename-key",
] satisfies RepairId[];

/** Whether an issue has a fix that keeps what it is about. */
export const hasKeepingFix = ({ repair }: SchemaIssue): boolean =>
  repair !== undefined && !DROPS.includes(repair);

/** These fixes only add or drop the dashes of a value. */
const REGROUPS: readonly unknown[] = [
  "map-to-list",
  "list-to-map",
  "wrap-scalar",
  "unwrap-list",
] satisfies RepairId[];

/** Whether an issue says little against a reading, as its fix is safe or moves nothing. */
export const isSlight = ({ safe, repair }: SchemaIssue): boolean =>
  !!safe || REGROUPS.includes(repair);

/** Whether an issue may be about a key that its map lacks. */
export const mayLackKey = ({ kind }: SchemaIssue): boolean =>
  kind === "missing" || kind === "union";

/** The kinds of issue that a line in the wrong place causes. */
const OF_STRUCTURE: readonly unknown[] = ["unknown", "key", "missing", "union", "type"];

/** These fixes mend a mistake of their own, which leaves the lines at their level. */
const IN_PLACE: readonly unknown[] = [
  "rename-typo",
  "remove-empty",
  "merge-elements",
] satisfies RepairId[];

/** Whether an issue is one of structure, and no small fix explains it. */
const isUnexplained = (issue: SchemaIssue): boolean =>
  OF_STRUCTURE.includes(issue.kind) && !isSlight(issue) && !IN_PLACE.includes(issue.repair);

/** Whether an unexplained issue of structure is at the line of an offset or one beside it, or is a key missing there. */
export function hasIssueNearby(
  source: Source,
  at: number,
  issues: readonly SchemaIssue[],
): boolean {
  const { text } = source;
  const from = lineStart(text, Math.max(lineStart(text, at) - 1, 0));
  const to = lineEnd(text, nextLine(text, at));
  const isNear = (start: number, end = start): boolean => start <= to && end >= from;
  return issues.some((issue) => {
    if (!isUnexplained(issue)) return false;
    const { found, node, entry } = findNode(source, issue.path);
    if (found && isNear(entry?.start ?? node.start, isContainer(node) ? undefined : node.end))
      return true;
    const isLack = !found || issue.kind === "union";
    return isLack && listEntries(node).some(({ start }) => isNear(start));
  });
}
