// Applies the edits of a text's faults.
import { findLoss, type Loss } from "../document/check/check.js";
import { removableWords } from "../document/check/removable-words.js";
import { positionsIn } from "../document/lines.js";
import type { Range } from "../document/source.js";
import { applyExact, mapperOf, type Splice } from "../document/splices.js";
import type { RepairId } from "../repair-ids.js";
import { splicesOf } from "./candidate.js";
import { type SyntaxEdit, type SyntaxIssue, withEditUnmade } from "./issue.js";

/** The repairs that may remove a word, as long as it stands elsewhere too. */
const OF_DUPLICATES: readonly RepairId[] = [
  "remove-duplicate-key",
  "merge-duplicate-keys",
  "remove-doubled-key",
];
/** The repairs whose words are syntax, such as an alias or a conflict's marker, or are stray. */
const OF_SYNTAX: readonly RepairId[] = [
  "respell-alias",
  "remove-lines",
  "remove-block-header",
  "remove-stray",
];

/** What `repairSyntax` made of a text. */
export interface SyntaxRepair {
  /** The repaired text, or the same text if nothing was mended. */
  readonly text: string;
  /** What turns the input into `text`, in order and without overlaps. */
  readonly splices: readonly Splice[];
  /** The faults that were mended, at their places in the input. */
  readonly fixed: readonly SyntaxIssue[];
  /** The faults that are left, at their places in `text`. */
  readonly remaining: readonly SyntaxIssue[];
}

/** Returns an issue with each of its ranges moved. Its line and column stay as they are. */
export function moveIssue(issue: SyntaxIssue, move: (range: Range) => Range): SyntaxIssue {
  const moved = <T extends SyntaxEdit>(edit: T): T => ({
    ...edit,
    splices: edit.splices.map((splice) => ({ ...splice, ...move(splice) })),
  });
  const { range, edit, readings, choices } = issue;
  return {
    ...issue,
    range: move(range),
    ...(edit && { edit: moved(edit) }),
    ...(readings && { readings: readings.map(moved) }),
    ...(choices && { choices: choices.map(moved) }),
  };
}

/** The splices of the edits that some faults have. */
export function splicesOfEdits(issues: readonly SyntaxIssue[]): Splice[] {
  // Edits that touch each other share a splice.
  return splicesOf(issues.flatMap(({ edit }) => edit ?? [])).filter(
    (one, at, all) => one.start !== all[at - 1]?.start,
  );
}

/** A repair that changes nothing, and says why of each fault that it would have mended. */
function refused(
  input: string,
  issues: readonly SyntaxIssue[],
  fixed: readonly SyntaxIssue[],
  loss: Loss,
): SyntaxRepair {
  const why = `(not fixed: the repair would lose ${loss.what})`;
  const unmade = new Set(fixed);
  const remaining = issues.map((issue) =>
    unmade.has(issue) ? { ...withEditUnmade(issue), message: `${issue.message} ${why}` } : issue,
  );
  return { text: input, splices: [], fixed: [], remaining };
}

/** Makes the safe edits, or with `unsafe` all of them. If they would lose anything, it makes none. */
export function applyEdits(
  input: string,
  issues: readonly SyntaxIssue[],
  unsafe: boolean,
): SyntaxRepair {
  const isMade = ({ edit, safe }: SyntaxIssue): boolean => edit !== undefined && (safe || unsafe);
  const fixed = issues.filter(isMade);
  const splices = splicesOfEdits(fixed);
  const text = applyExact(input, splices);
  const madeBy = (ids: readonly RepairId[]): Splice[] =>
    splicesOfEdits(fixed.filter(({ repair }) => ids.includes(repair as RepairId)));
  const mayGo = removableWords(input, text, madeBy(OF_DUPLICATES), madeBy(OF_SYNTAX));
  const loss = findLoss([input, text], splices, mayGo);
  if (loss) return refused(input, issues, fixed, loss);
  const [move, positionAt] = [mapperOf(splices), positionsIn(text)];
  const remaining = issues
    .filter((issue) => !isMade(issue))
    .map((issue) => moveIssue(issue, move))
    .map((issue) => ({ ...issue, ...positionAt(issue.range.start) }));
  return { text, splices, fixed, remaining };
}
