// Chooses among the readings of one fault: by the schema, the size of the edit, and the file's habits.
import { equal } from "../../data/values.js";
import { findDuplicates } from "../duplicates.js";
import { columnOf, lineEnd, lineStart, startsLine } from "../lines.js";
import { findNode } from "../locate.js";
import { isBlank, listEntries, type Node, type Source } from "../source.js";
import { type Candidate, splicesOf } from "./candidate.js";
import type { Judged, Reader, SchemaIssue } from "./reader.js";

/** What each of these adds to a candidate's cost. */
const WEIGHTS = { issue: 3, unusualIndent: 0.15, emptyValue: 0.15, newKey: 0.1, wrappedText: 0.5 };
/** A width of indentation that a file has this often is one of its habits. */
const HABIT = 4;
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
  for (const tally of Object.values(steps)) {
    const habit = Math.min(HABIT, Math.max(...tally.values()));
    const usual = [...tally.values()].filter((count) => count >= habit);
    unusual -= habit === HABIT ? usual.reduce((sum, count) => sum + count) : Math.max(habit, 0);
  }
  return (
    WEIGHTS.unusualIndent * unusual +
    WEIGHTS.emptyValue * empty +
    WEIGHTS.newKey * keys.size +
    WEIGHTS.wrappedText * wrapped
  );
}

const weigh = (issues: readonly SchemaIssue[]): number =>
  issues.reduce((sum, { safe }) => sum + (safe ? 0.25 : 1), 0);

/** Whether the schema does not know the key on the first line that a reading has edited. */
function isRejected({ source, edits }: Reading, issues: readonly SchemaIssue[]): boolean {
  const { start } = splicesOf(edits)[0]!;
  const [from, to] = [lineStart(source.text, start), lineEnd(source.text, start)];
  return issues.some(({ kind, path }) => {
    const at = kind === "unknown" ? findNode(source, path).entry?.keyStart : undefined;
    return at !== undefined && at >= from && at < to;
  });
}

/** Whether a line is text of a block scalar is not settled by cost, which would be a guess. */
function disputes(rival: Candidate, best: Candidate): boolean {
  return !rival.isWithheld && (rival.addedText ?? 0) !== (best.addedText ?? 0);
}

/** Chooses among readings that cannot be judged, as their text does not parse. The best is first. */
export function chooseUnjudged<T extends Candidate>(readings: readonly T[]): Choice<T> {
  const best = readings[0]!;
  const tied = readings.filter((one) => disputes(one, best));
  return { best, issues: 0, tied, certainty: readings.length > 1 ? "none" : "sole" };
}

/** Chooses among one or more readings. */
export function* choose<T extends Reading>(reader: Reader, readings: T[]): Judged<Choice<T>> {
  const scored: { reading: T; found: readonly SchemaIssue[]; issues: number; score: number }[] = [];
  const isSame = (a: T, b: T): boolean => equal(a.source.value, b.source.value);
  for (const reading of readings) {
    const { source, cost } = reading;
    const twin = scored.find((other) => isSame(other.reading, reading));
    const found = twin?.found ?? (yield* reader.issuesOf(source));
    const issues = twin?.issues ?? weigh(found) + findDuplicates(source).length;
    const habits = readings.length > 1 && !reader.isJson ? irregularity(source) : 0;
    scored.push({ reading, found, issues, score: cost + WEIGHTS.issue * issues + habits });
  }
  const [first, ...others] = scored
    .sort((a, b) => a.score - b.score)
    .filter((one, at) => !scored.slice(0, at).some(({ reading }) => isSame(reading, one.reading)));
  const { reading: best, found, issues, score } = first!;
  const cheapest = (like: T): number =>
    Math.min(...readings.filter((one) => isSame(one, like)).map(({ cost }) => cost));
  const rivals = others.filter(({ reading }) => cheapest(reading) <= best.cost + POSSIBLE);
  const isRuledOut = rivals.every((rival) => rival.issues > issues);
  const isSole = rivals.length === 0 && (reader.isJson || !isRejected(best, found));
  const tied = others.filter(
    (other) =>
      other.score - score < TIE || (other.issues <= issues && disputes(other.reading, best)),
  );
  return {
    best,
    issues,
    tied: tied.map(({ reading }) => reading),
    certainty: isSole ? "sole" : isRuledOut ? "schema" : "none",
  };
}
