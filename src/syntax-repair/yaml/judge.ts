// Judges a reading of YAML by how its text looks. In YAML almost any indentation means something.
import { columnOf, lineEnd, lineStart, startsLine } from "../../document/lines.js";
import { findNode } from "../../document/locate.js";
import { isBlank, listEntries, type Node, type Source } from "../../document/source.js";
import { splicesOf } from "../candidate.js";
import type { ParsedCandidate } from "../choose.js";
import { EXTRA } from "../costs.js";
import type { SchemaIssue } from "../trial-parser.js";

/** A width of indentation that a file has this often is one of its habits. */
const HABIT = 4;

/** How far a document is from being regular. Only the difference between two readings matters. */
export function irregularity({ text, root }: Source): number {
  const keys = new Set<string>();
  const steps = { map: new Map<number, number>(), list: new Map<number, number>() };
  let [unusual, empty, wrapped] = [0, 0, 0];
  function visit(parent: Node, name: string): void {
    for (const { key, keyStart, node } of listEntries(parent)) {
      if (parent.kind === "map") keys.add(`${name}\n${key}\n${node.kind}`);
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
      visit(node, parent.kind === "map" ? key : `${name}[]`);
    }
  }
  visit(root, "");
  for (const tally of Object.values(steps)) {
    const habit = Math.min(HABIT, Math.max(...tally.values()));
    const usual = [...tally.values()].filter((count) => count >= habit);
    unusual -= habit === HABIT ? usual.reduce((sum, count) => sum + count) : Math.max(habit, 0);
  }
  return (
    EXTRA.unusualIndent * unusual +
    EXTRA.emptyValue * empty +
    EXTRA.newKey * keys.size +
    EXTRA.wrappedText * wrapped
  );
}

/** Whether the schema does not know the key on the first line that a reading has corrected. */
export function isRejected(
  { source, corrections }: ParsedCandidate,
  issues: readonly SchemaIssue[],
): boolean {
  const { start } = splicesOf(corrections)[0]!;
  const [from, to] = [lineStart(source.text, start), lineEnd(source.text, start)];
  return issues.some(({ kind, path }) => {
    const at = kind === "unknown" ? findNode(source, path).entry?.keyStart : undefined;
    return at !== undefined && at >= from && at < to;
  });
}
