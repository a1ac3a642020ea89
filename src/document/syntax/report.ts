// Turns the steps of a repair, each on its own version of a text, into issues of the first version.
import { lineEnd, type Position, positionsIn, skipSpaces } from "../lines.js";
import type { Range } from "../source.js";
import type { Splice } from "../splices.js";
import type { Candidate, Edit } from "./candidate.js";
import { History, type Made } from "./history.js";
import type { SyntaxEdit, SyntaxIssue } from "./issue.js";
import type { Step } from "./step.js";

type Unplaced = Omit<SyntaxIssue, "line" | "column">;
/** What is known of a fault apart from its edit. */
export type About = Pick<SyntaxIssue, "kind" | "path"> &
  Partial<Pick<SyntaxIssue, "range" | "message">>;

/** The text to mark for an edit: what its first splice replaces, or else the next character. */
function rangeOf(text: string, [{ start, end }]: readonly [Splice, ...Splice[]]): Range {
  const from = end > start && /\S/.test(text.slice(start, end)) ? skipSpaces(text, start) : start;
  const to = end > start ? end : Math.max(skipSpaces(text, start), start + 1);
  return { start: from, end: Math.max(from, Math.min(to, lineEnd(text, from))) };
}

/** The first edit of a reading that tells it from the others. */
function ownEdit({ edits }: Candidate, readings: readonly Candidate[]): Edit {
  const differs = (edit: Edit, at: number): boolean =>
    readings.some(
      (other) => JSON.stringify(other.edits[at]?.splices) !== JSON.stringify(edit.splices),
    );
  return (readings.length > 1 && edits.find(differs)) || edits[0]!;
}

/** The issues of one document. Ranges and steps are given on the latest version of its text. */
export class Report {
  readonly #history: History;
  readonly #positionAt: (offset: number) => Position;
  readonly #entries: { issue: Unplaced; description?: string; made?: Made }[] = [];

  constructor(
    text: string,
    private readonly linesBefore: number,
  ) {
    this.#history = new History(text);
    this.#positionAt = positionsIn(text);
  }

  /** Where an offset of the latest version is in the file. */
  positionOf(offset: number): Position {
    const { line, column } = this.#positionAt(
      this.#history.original({ start: offset, end: offset }).start,
    );
    return { line: line + this.linesBefore, column };
  }

  /** Adds a fault that has no edit. */
  addFault(issue: Unplaced): void {
    this.#entries.push({ issue: { ...issue, range: this.#history.original(issue.range) } });
  }

  /** Adds a step and goes on from its best reading. `isMade` is false if another fault blocks it. */
  addStep(step: Step, about: About, isMade = true): void {
    const { readings, isSafe, isOpen } = step;
    const own = readings.map((reading) => ownEdit(reading, readings));
    if (isOpen) this.#entries.push({ issue: this.#unmade(step, about, own) });
    if (isOpen && isMade) return;
    const { edits } = readings[0]!;
    const issues = edits.map((edit) => this.#unmade(step, about, [edit]));
    const made = this.#history.apply(edits, isSafe);
    for (const [at, edit] of edits.entries()) {
      if (isOpen && edit === own[0]) continue;
      const { readings: unmade, ...issue } = issues[at]!;
      const { description } = edit;
      this.#entries.push(
        isMade ? { issue, description, made: made[at] } : { issue: { ...issue, readings: unmade } },
      );
    }
  }

  /** The issues, in the order of the text. */
  finish(): SyntaxIssue[] {
    const resolved = this.#history.resolve();
    // The edits that make a text parse are made together or not at all, and the others need them.
    const parsesSafely = this.#entries.every(
      ({ issue, made }) => issue.kind !== "error" || !made || resolved.get(made)!.isSafe,
    );
    return this.#entries
      .sort((a, b) => a.issue.range.start - b.issue.range.start)
      .map(({ issue, description = "", made }) => {
        const placed = { ...this.#positionAt(issue.range.start), ...issue };
        if (!made) return placed;
        const { splices, isSafe } = resolved.get(made)!;
        return { ...placed, edit: { description, splices }, safe: isSafe && parsesSafely };
      });
  }

  #unmade({ text }: Step, about: About, edits: readonly Edit[]): Unplaced {
    const { original } = this.#history;
    const { message, splices } = edits[0]!;
    const readings = edits.map(({ description, splices }): SyntaxEdit => ({
      description,
      splices: splices.map((splice) => ({ ...splice, ...original(splice) })),
    }));
    const range = original(about.range ?? rangeOf(text, splices as [Splice]));
    return { message, ...about, range, readings };
  }
}
