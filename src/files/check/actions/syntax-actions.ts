// The actions that mend a fault of the text.
import { isSyntaxError } from "../../../document/error.js";
import type { Splice } from "../../../document/splices.js";
import { applyEdits } from "../../../syntax-repair/apply-edits.js";
import { splicesOf } from "../../../syntax-repair/candidate.js";
import type { SyntaxIssue } from "../../../syntax-repair/issue.js";
import type { InputDocument } from "../../read/input-document.js";
import { editTitles } from "../advice.js";
import type { LocatedEdit, LocatedIssue } from "../issues.js";
import type { FixAction } from "./action.js";

const editsOf = ({ fault }: LocatedIssue): readonly LocatedEdit[] => fault!.edits;

/** A fault with just one of its readings. */
function withEdit(located: LocatedIssue, edit: LocatedEdit): LocatedIssue {
  const { issue, fault } = located;
  const chosen = { action: edit.description, repair: edit.repair, safe: issue.safe ?? false };
  return { ...located, issue: { ...issue, ...chosen }, fault: { ...fault!, edits: [edit] } };
}

/** Edits that touch each other share a splice. Any other overlap is a conflict. */
function conflict(faults: readonly LocatedIssue[]): boolean {
  return splicesOf(faults.map((one) => editsOf(one)[0]!)).some((one, at, all) => {
    const last = all[at - 1];
    if (last?.start === one.start) return last.end !== one.end || last.text !== one.text;
    return !!last && last.end > one.start;
  });
}

/** Makes the first edit of each fault, unless they conflict or lose something. */
function mend(
  { text }: InputDocument,
  faults: readonly LocatedIssue[],
): { text: string; splices: readonly Splice[] } | undefined {
  if (conflict(faults)) return undefined;
  const issues = faults.map((located): SyntaxIssue => {
    const [edit, { line, column, range, issue }] = [editsOf(located)[0]!, located];
    const { message } = issue;
    return { line, column, range, message, kind: "error", edit, repair: edit.repair };
  });
  const repair = applyEdits(text, issues, true);
  return repair.fixed.length > 0 && repair.text !== text ? repair : undefined;
}

function parsesWith(doc: InputDocument, faults: readonly LocatedIssue[]): boolean {
  const repair = mend(doc, faults);
  try {
    return !!repair && doc.syntax!.parse(repair.text).count === 1;
  } catch (error) {
    if (isSyntaxError(error)) return false;
    throw error;
  }
}

/**
 * The faults to mend with one, so that the text parses. While another error has several readings,
 * which are not for this action to choose from, an error is mended alone, and the last one takes the rest.
 */
function mendedWith(
  doc: InputDocument,
  own: LocatedIssue,
  errors: readonly LocatedIssue[],
  isTie: boolean,
): LocatedIssue[] | undefined {
  if (errors.every((error) => editsOf(error).length > 0) && parsesWith(doc, [own, ...errors])) {
    if (errors.every((error) => editsOf(error).length === 1))
      return [own, ...errors.map((error) => withEdit(error, editsOf(error)[0]!))];
    return [own];
  }
  // The other errors were found with the first reading of this one, and may be its doing.
  return isTie && errors.length > 0 && parsesWith(doc, [own]) ? [own] : undefined;
}

/** The actions of a fault, among all the `issues` of its document. Their splices are on the document's text. */
export function syntaxActions(
  doc: InputDocument,
  located: LocatedIssue,
  issues: readonly LocatedIssue[],
): FixAction[] {
  const edits = editsOf(located);
  if (edits.length === 0) return [];
  const errors = issues.filter((other) => other !== located && other.fault?.isError);
  // Such an edit was found with the first reading of the other error, and waits for that choice.
  if (edits.length === 1 && errors.some((error) => editsOf(error).length > 1)) return [];
  const titles = editTitles(edits, located.line);
  return edits.flatMap((edit, at) => {
    const mended = mendedWith(doc, withEdit(located, edit), errors, edits.length > 1);
    const repair = mended && mend(doc, mended);
    if (!repair) return [];
    const more = mended.length - 1;
    const rest = `, with ${more} more ${more === 1 ? "edit" : "edits"} that the text needs to parse`;
    return {
      title: titles[at]! + (more > 0 ? rest : ""),
      repair: edit.repair,
      safe: located.issue.safe === true,
      isChoice: located.issue.safe === undefined,
      splices: repair.splices,
      mended: mended.sort((a, b) => a.range.start - b.range.start),
      groups: [],
    };
  });
}
