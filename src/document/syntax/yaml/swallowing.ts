// An edit can make an error go away by turning keys and elements into the text of a value.
import { nextLine } from "../../lines.js";
import { asGuess, type Candidate, splicesOf } from "../candidate.js";
import { mapperOf } from "../compose.js";
import { hasDash, hasValue, isEntry, type Line, opensBlockScalar, Outline } from "./outline.js";

/** What each line that looks like an entry costs, if it becomes text of a block scalar. */
const COST = 0.6;
/** The line that was out of place may more easily be text than its neighbours. */
const OWN_COST = 0.35;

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

/** Returns the candidate with the cost of the entries that it swallows, or nothing if it is absurd. */
export function withSwallowing(
  before: Outline,
  candidate: Candidate,
  faulty: Line,
  edited: string,
): Candidate | undefined {
  const splices = splicesOf(candidate.edits);
  const first = before.lineAt(Math.min(splices[0]!.start, faulty.start)) ?? faulty;
  const last = before.lineAt(Math.max(splices.at(-1)!.end, faulty.start))!;
  const top = before.entriesAbove(first)[0] ?? before.lines[0]!;
  const bottom = before.beside(last, 1) ?? last;
  const range = { start: top.start, end: nextLine(before.text, bottom.start) };
  const after = new Outline(edited.slice(range.start, mapperOf(splices)(range).end));
  if (after.lines.some((line) => continuesPlainValue(after, line))) return undefined;
  const swallowed = before.lines.slice(top.index, bottom.index + 1).filter((line, at) => {
    const owner = after.lines[at]?.owner;
    const isKey = hasDash(line) || /^\S+$/.test(line.key ?? "");
    if (!isKey || line.owner || !owner || !opensBlockScalar(owner)) return false;
    // If the edit has mended the header, the lines below it were always its text.
    return opensBlockScalar(before.lines[top.index + owner.index]!);
  });
  if (swallowed.length === 0) return candidate;
  // The parser has accepted the entries that are well above the fault.
  if (swallowed[0]!.index < faulty.index - 1) return undefined;
  // To make text of the entry after a scalar would only hide a fault of that entry.
  const enclosing = before.entriesAbove(swallowed[0]!);
  const ends = swallowed.filter((line) => hasDash(line) || line === swallowed.at(-1));
  if (ends.some((line) => endsScalar(before, line, enclosing))) return undefined;
  const cost = swallowed.reduce((sum, line) => sum + (line === first ? OWN_COST : COST), 0);
  return { ...asGuess(candidate), cost: candidate.cost + cost };
}
