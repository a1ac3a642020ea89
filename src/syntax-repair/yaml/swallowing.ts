// A correction can make an error go away by turning keys, elements and comments into the text of a
// value, or the text of a block scalar into keys.
import { nextLine } from "../../document/lines.js";
import { mapperOf } from "../../document/splices.js";
import { type Candidate, splicesOf } from "../candidate.js";
import { EXTRA } from "../costs.js";
import {
  hasDash,
  hasValue,
  isEntry,
  isScalarText,
  type Line,
  opensBlockScalar,
  Outline,
} from "./outline.js";
import { hasTab } from "./white-space.js";

const isKey = (line: Line): boolean => hasDash(line) || /^\S+$/.test(line.key ?? "");

/** YAML reads `- a` with a deeper `- b` as the text "a - b", which is never what was meant. */
function continuesPlainValue(outline: Outline, line: Line): boolean {
  const above = hasDash(line) && !line.owner ? outline.beside(line, -1) : undefined;
  if (!above || above.owner || !hasValue(above) || opensBlockScalar(above)) return false;
  // After a quoted or bracketed value, the parser objects by itself.
  if (/^["'[{]/.test(above.value)) return false;
  return isEntry(above) ? line.indent > above.margin : line.indent >= above.indent;
}

/** Whether an entry lines up with one above the header of a block scalar, and so ends the scalar. */
function endsScalar(outline: Outline, line: Line, enclosing: readonly Line[]): boolean {
  const isSibling = (above: Line): boolean =>
    hasDash(line) ? hasDash(above) && above.indent === line.indent : above.column === line.indent;
  if (line.key === undefined || !enclosing.some(isSibling)) return false;
  // A key with more text below it may be a line of that text.
  const next = outline.beside(line, 1);
  return hasDash(line) || !next || next.owner !== undefined || isEntry(next);
}

/**
 * Whether lines that enter a scalar may as well be outside it: they start or end with a comment, or
 * are caught by a move of the whole scalar. Below a header with no text, they can be nothing else.
 */
function isDoubtful(outline: Outline, entering: readonly Line[], firstEdited: Line): boolean {
  const [first, last] = [entering[0], entering.at(-1)];
  if (!first || last!.isComment) return first !== undefined;
  const header = outline.lines[first.index - 1]!.owner;
  return header !== undefined && (first.isComment || firstEdited.index <= header.index);
}

/** Whether a line ends a block scalar whose text may go on below it. A tab says nothing of where an entry belongs. */
function mayBeAmidText(outline: Outline, line: Line): boolean {
  const [above, next] = [outline.beside(line, -1), outline.beside(line, 1)];
  if (line.owner || !above || !next || !isScalarText(above) || next.owner) return false;
  const { indent } = outline.lines[above.owner!.index + 1]!;
  return next.indent >= indent && (!isEntry(next) || hasTab(outline, line));
}

/**
 * Returns the candidate with what it does to block scalars, or nothing if it is absurd. One that takes
 * a line out of a scalar, or puts an entry or a comment into one, is a guess that is withheld.
 */
export function withSwallowing(
  before: Outline,
  candidate: Candidate,
  faulty: Line,
  edited: string,
): Candidate | undefined {
  if (candidate.isWithheld || candidate.isCertain) return candidate;
  const splices = splicesOf(candidate.corrections);
  const first = before.lineAt(Math.min(splices[0]!.start, faulty.start)) ?? faulty;
  const last = before.lineAt(Math.max(splices.at(-1)!.end, faulty.start))!;
  const top = before.entriesAbove(first)[0] ?? before.lines[0]!;
  const bottom = before.beside(last, 1) ?? last;
  const range = { start: top.start, end: nextLine(before.text, bottom.start) };
  const move = mapperOf(splices);
  const after = new Outline(edited.slice(range.start, move(range).end));
  if (after.lines.some((line) => continuesPlainValue(after, line))) return undefined;
  const entering: Line[] = [];
  const leaving: Line[] = [];
  for (const line of before.lines.slice(top.index, bottom.index + 1)) {
    const now = after.lineAt(move({ start: line.end, end: line.end }).start - range.start);
    const header = now && isScalarText(now) ? now.owner! : undefined;
    if (isScalarText(line) && !header) leaving.push(line);
    // If the correction has mended the header, the lines below it were always its text.
    else if (
      !isScalarText(line) &&
      header &&
      opensBlockScalar(before.lines[top.index + header.index]!)
    )
      entering.push(line);
  }
  if (leaving.some((line) => !isKey(line) && !line.value.startsWith("#"))) return undefined;
  const swallowed = entering.filter(isKey);
  const addedText = entering.length - swallowed.length;
  const isWithheld =
    leaving.length > 0 ||
    isDoubtful(before, entering, first) ||
    (entering.length === 0 && mayBeAmidText(before, first));
  if (swallowed.length === 0) return { ...candidate, addedText, isWithheld };
  // The parser has accepted the entries that are well above the fault.
  if (swallowed[0]!.index < faulty.index - 1) return undefined;
  // To make text of the entry after a scalar would only hide a fault of that entry.
  const enclosing = before.entriesAbove(swallowed[0]!);
  const ends = swallowed.filter((line) => hasDash(line) || line === swallowed.at(-1));
  if (ends.some((line) => endsScalar(before, line, enclosing))) return undefined;
  const cost = swallowed.reduce(
    (sum, line) => sum + (line === first ? EXTRA.swallowedOwnLine : EXTRA.swallowedEntry),
    0,
  );
  return { ...candidate, cost: candidate.cost + cost, addedText, isWithheld: true };
}
