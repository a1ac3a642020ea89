// A change of indentation can fold a line into the value above it. The schema then no longer sees the
// line, so its silence is no evidence for the change.
import { asGuess, type Candidate } from "../candidate.js";
import { EXTRA } from "../costs.js";
import {
  hasDash,
  hasValue,
  isEntry,
  type Line,
  opensBlockScalar,
  type Outline,
} from "./outline.js";

/** A line that becomes part of the value that `owner` starts. */
interface Fold {
  readonly line: Line;
  readonly owner: Line;
}

/** `port:80`, `port=80` and `port 80` are entries with a slip, and no words of a text. */
export const SLIPPED_ENTRY = /^[A-Za-z_][\w.-]*(?::(?!\/\/)\S|\s*=(?!=)|\s+(?:[\d.]+|true|false)$)/;

/** Prose is wrapped, and a word or two is not. */
const isShort = ({ value }: Line): boolean => value.split(" ", 4).length <= 3;

/** The fold of a line that moves to a column, into the value above it. */
export function joining(outline: Outline, line: Line, target: number): Fold | undefined {
  const above = outline.beside(line, -1);
  const owner = above?.owner ?? above;
  if (!owner || line.owner || !hasValue(owner) || opensBlockScalar(owner)) return undefined;
  const isText = !isEntry(owner) && target >= owner.indent;
  return isText || target > owner.margin ? { line, owner } : undefined;
}

/** The fold of a block's second line into its first, where both become the text of an empty key. */
export function foldWithin(outline: Outline, [owner, line]: readonly Line[]): Fold | undefined {
  const above = outline.beside(owner!, -1);
  const isText = (one?: Line): boolean => !!one && !isEntry(one) && !one.owner && !one.isComment;
  const isBelowKey = above && !above.owner && isEntry(above) && !hasValue(above);
  return isBelowKey && isText(owner) && isText(line) ? { line: line!, owner: owner! } : undefined;
}

/** The fold of the line below a block that moves to a column, into the block's last value. */
export function capturing(
  outline: Outline,
  block: readonly Line[],
  target: number,
): Fold | undefined {
  const owner = block.at(-1)!;
  const line = outline.beside(owner, 1);
  if (!line || line.owner || owner.owner || !isEntry(owner) || !hasValue(owner)) return undefined;
  const margin = owner.margin + target - block[0]!.indent;
  return line.indent > owner.margin || line.indent <= margin ? undefined : { line, owner };
}

function costOf({ owner }: Fold): number {
  // The text of a block scalar is out of line more often than its header.
  if (opensBlockScalar(owner)) return EXTRA.capturesText;
  if (isShort(owner)) return EXTRA.joinsShortValue;
  // Below an element, even prose is more likely the next element.
  return hasDash(owner) && owner.key === undefined ? EXTRA.joinsElement : 0;
}

/** Whether a line continues an entry's value: the value is a sentence, or a flag or an operator joins the two. */
function continuesValue({ owner, line }: Fold): boolean {
  const isSentence =
    /^(?:\p{Lu}\p{Ll}*,? |[\p{L},.' ]+$)/u.test(owner.value) && !/\w=|\s--?\w/.test(line.value);
  const isJoined = /[\\&|,(=]$/.test(owner.value) || !/^[\p{L}\d]/u.test(line.value);
  return !isShort(owner) && (isSentence || isJoined);
}

/**
 * Returns a candidate in view of its folds. One into a plain value is a guess, which is only shown
 * unless the line reads as more of that value, and is dropped if the line looks like an entry.
 */
export function withFolds(candidate: Candidate, ...possible: (Fold | undefined)[]): Candidate[] {
  const folds = possible.filter((fold) => fold !== undefined);
  const cost = folds.reduce((sum, fold) => sum + costOf(fold), candidate.cost);
  const plain = folds.filter(
    ({ owner }) => !opensBlockScalar(owner) && !/^["'[{]/.test(owner.value),
  );
  if (plain.length === 0) return [{ ...candidate, cost }];
  if (plain.some(({ line }) => SLIPPED_ENTRY.test(line.value))) return [];
  const isWithheld = plain.some((fold) => isEntry(fold.owner) && !continuesValue(fold));
  return [{ ...asGuess(candidate), cost, isWithheld }];
}
