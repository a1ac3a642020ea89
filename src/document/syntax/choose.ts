// Chooses among the readings of one fault: by the schema, the size of the edit, and the file's habits.
import { equal } from "../../data/values.js";
import { findDuplicates } from "../duplicates.js";
import { columnOf, lineEnd, startsLine } from "../lines.js";
import { isBlank, listEntries, type Node, type Source } from "../source.js";
import type { Candidate } from "./candidate.js";
import type { Judged, Reader, SchemaIssue } from "./reader.js";

/** What each of these adds to a candidate's cost. */
const WEIGHTS = { issue: 3, unusualIndent: 0.15, emptyValue: 0.15, newKey: 0.1, wrappedText: 0.5 };
/** Scores this close are a tie. */
const TIE = 0.08;
/** A reading whose edit costs at most this much more than the best one's is possible too. */
const POSSIBLE = 0.4;

/** A candidate, and what its text parses to. */
export interface Reading extends Candidate {
  readonly source: Source;
}

/** The best reading, and how sure it is. */
export interface Choice<T> {
  readonly best: T;
  /** The number of its issues and duplicate keys. An issue with a safe fix counts for less. */
  readonly issues: number;
  /** The readings with other data that are just as good. */
  readonly tied: readonly T[];
  /** What rules out the other readings: nothing does, the schema, or there are none. */
  readonly certainty: "none" | "schema" | "sole";
}

/** How far a document is from being regular. Only the difference between two readings matters. */
function irregularity({ text, root }: Source): number {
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
  for (const tally of Object.values(steps)) unusual -= Math.max(0, ...tally.values());
  return (
    WEIGHTS.unusualIndent * unusual +
    WEIGHTS.emptyValue * empty +
    WEIGHTS.newKey * keys.size +
    WEIGHTS.wrappedText * wrapped
  );
}

const weigh = (issues: readonly SchemaIssue[]): number =>
  issues.reduce((sum, { safe }) => sum + (safe ? 0.25 : 1), 0);

/** Chooses among one or more readings. */
export function* choose<T extends Reading>(reader: Reader, readings: T[]): Judged<Choice<T>> {
  const scored: { reading: T; issues: number; score: number }[] = [];
  const isSame = (a: T, b: T): boolean => equal(a.source.value, b.source.value);
  for (const reading of readings) {
    const { source, cost } = reading;
    const twin = scored.find((other) => isSame(other.reading, reading));
    const issues =
      twin?.issues ?? weigh(yield* reader.issuesOf(source)) + findDuplicates(source).length;
    const habits = readings.length > 1 && !reader.isJson ? irregularity(source) : 0;
    scored.push({ reading, issues, score: cost + WEIGHTS.issue * issues + habits });
  }
  const [first, ...others] = scored
    .sort((a, b) => a.score - b.score)
    .filter((one, at) => !scored.slice(0, at).some(({ reading }) => isSame(reading, one.reading)));
  const { reading: best, issues, score } = first!;
  const cheapest = (like: T): number =>
    Math.min(...readings.filter((one) => isSame(one, like)).map(({ cost }) => cost));
  const rivals = others.filter(({ reading }) => cheapest(reading) <= best.cost + POSSIBLE);
  const isRuledOut = rivals.every((rival) => rival.issues > issues);
  return {
    best,
    issues,
    tied: others.filter((other) => other.score - score < TIE).map(({ reading }) => reading),
    certainty: rivals.length === 0 ? "sole" : isRuledOut ? "schema" : "none",
  };
}
