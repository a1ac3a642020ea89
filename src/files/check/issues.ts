// Locates issues in a file's text, and adds the duplicate keys that a validator cannot see.
import type { Document } from "../../document/document.js";
import { duplicateMessage } from "../../document/duplicates.js";
import { type Position, positionsIn } from "../../document/lines.js";
import type { Location } from "../../document/locate.js";
import type { Range } from "../../document/source.js";
import type { Splice } from "../../document/splices.js";
import { Path, type PathLike } from "../../path/path.js";
import type { AllowEntry } from "../../repair/allow/allow-list.js";
import type { Issue } from "../../repair/issue.js";
import type { SyntaxChoice, SyntaxIssue } from "../../syntax-repair/issue.js";
import type { InputDocument } from "../read/input-document.js";

/** An issue with its location in a file. */
export interface LocatedIssue {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The position just after the marked text. */
  readonly end: Position;
  readonly issue: Issue;
  /** The text to mark, as offsets in the document's current text. */
  readonly range: Range;
  /** The code frame: the line's text before the marked range, in it, and after it. */
  readonly frame: readonly [string, string, string];
  /** Set for an issue that is allowed: by these entries of the config, or else by a comment. */
  readonly allowedBy?: readonly AllowEntry[] | undefined;
  /** Set for a fault of the text, as opposed to an issue of the data. */
  readonly fault?: {
    /** Whether it keeps the text from parsing. */
    readonly isError: boolean;
    /** The edit that mends it; without `issue.safe`, the edits that are not made. Several are choices. */
    readonly edits: readonly LocatedEdit[];
  };
}

/** A schema that a document names, and that cannot be had through no mistake of the user's. */
export interface MissingSchema {
  readonly name: string;
  readonly message: string;
}

/** An edit of the text, with the positions of its splices in the file. */
export interface LocatedEdit {
  readonly description: string;
  readonly repair: string;
  readonly splices: readonly (Splice & { readonly from: Position; readonly to: Position })[];
}

/** The most characters shown of the marked text, and on each side. A whole file may be one line. */
const MAX_WIDTH = 50;

/** Falls back to the root for a custom validator's path that matches several places. */
export function locateOrRoot(document: Document, path: PathLike): Location {
  try {
    return document.locate(path);
  } catch {
    return document.locate([]);
  }
}

/** The text to point at: the key where the key is at fault or the value is long, else the value. */
function rangeOf({ document }: InputDocument, issue: Issue): Range {
  const { kind, fix } = issue;
  const isRename = fix?.op === "move" && kind === "missing";
  const { found, path, key, value } = locateOrRoot(document, isRename ? fix.path : issue.path);
  const aboutKey = isRename || !found || kind === "unknown" || kind === "key";
  return aboutKey || !document.spelling(path) ? (key ?? value) : value;
}

function frameOf(text: string, { start, end }: Range, column: number): LocatedIssue["frame"] {
  const lead = Math.min(column - 1, MAX_WIDTH);
  const rest = /^[^\r\n]*/.exec(text.slice(start, start + 2 * MAX_WIDTH + 1))![0];
  const width = Math.min(end - start, MAX_WIDTH);
  return [
    (lead < column - 1 ? "…" : "") + text.slice(start - lead, start),
    rest.slice(0, width),
    rest.length > 2 * MAX_WIDTH ? `${rest.slice(width, -1)}…` : rest.slice(width),
  ];
}

/** Returns an issue without what it proposes. */
export function withoutFix(issue: Issue): Issue {
  const proposal = ["fix", "fixes", "action", "safe", "repair", "choices"];
  return Object.fromEntries(
    Object.entries(issue).filter(([key]) => !proposal.includes(key)),
  ) as Issue;
}

/** For a schema that is in doubt: drops the fixes of its issues, and keeps those of rules. */
export function withoutSchemaFixes(issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => (issue.rule === undefined ? withoutFix(issue) : issue));
}

/** Drops the fix of an issue at or under a duplicate key, where edits are refused. */
function withoutBlockedFix(issue: Issue, duplicated: ReadonlySet<string>): Issue {
  if (duplicated.size === 0) return issue;
  for (let at: Path | undefined = issue.path; at; at = at.parent) {
    if (duplicated.has(String(at))) return withoutFix(issue);
  }
  return issue;
}

/** Finds ranges of a document's text in its file. */
class Locator {
  readonly #positionAt: (offset: number) => Position;

  constructor(
    private readonly doc: InputDocument,
    private readonly text: string,
    private readonly lineShift: number,
  ) {
    this.#positionAt = positionsIn(text);
  }

  at(offset: number): Position {
    const { line, column } = this.doc.positionInFile(this.#positionAt(offset));
    return { line: line + this.lineShift, column };
  }

  locate(issue: Issue, range: Range): LocatedIssue {
    const { line, column } = this.at(range.start);
    const frame = frameOf(this.text, range, column);
    return {
      file: this.doc.input.name,
      line,
      column,
      end: this.at(range.end),
      issue,
      range,
      frame,
    };
  }
}

/** The path and the kind of a fault's issue. */
export function headOfFault({
  kind,
  path = Path.from([]),
}: SyntaxIssue): Pick<Issue, "path" | "kind"> {
  return { path, kind: kind === "duplicate" ? kind : "syntax" };
}

/** Locates the warning that the schema which a document names cannot be had. */
export function locateMissingSchema(
  doc: InputDocument,
  { name, message }: MissingSchema,
  lineShift = 0,
): LocatedIssue {
  const start = doc.text.indexOf(name);
  const range = start < 0 ? { start: 0, end: 0 } : { start, end: start + name.length };
  const issue: Issue = {
    path: Path.from(["$schema"]),
    message,
    kind: "missing",
    severity: "warning",
  };
  return new Locator(doc, doc.text, lineShift).locate(issue, range);
}

/** Locates the faults of `text`, which is a document's text or was before they were mended. */
export function locateFaults(
  doc: InputDocument,
  text: string,
  faults: readonly SyntaxIssue[],
  lineShift = 0,
): LocatedIssue[] {
  const locator = new Locator(doc, text, lineShift);
  const located = ({ description, repair, splices }: SyntaxChoice): LocatedEdit => ({
    description,
    repair,
    splices: splices.map((one) => ({
      ...one,
      from: locator.at(one.start),
      to: locator.at(one.end),
    })),
  });
  return faults.map((fault) => {
    const { kind, message, range, edit, safe, repair, readings = [], choices } = fault;
    const proposal = edit && { action: edit.description, safe };
    const issue: Issue = { ...headOfFault(fault), message, ...proposal, ...(repair && { repair }) };
    const own = (edit ? [edit] : readings).map((one) => ({ ...one, repair: repair! }));
    const edits = (choices ?? own).map(located);
    return { ...locator.locate(issue, range), fault: { isError: kind === "error", edits } };
  });
}

/**
 * Locates issues in a document's current text, adds its faults, and sorts them by position. Without
 * `faults`, each duplicate key is one. `lineShift` is the number of lines that edits of earlier
 * documents have added.
 */
export function locateIssues(
  doc: InputDocument,
  issues: readonly Issue[],
  lineShift = 0,
  faults?: readonly SyntaxIssue[],
): LocatedIssue[] {
  const duplicates = doc.error ? [] : doc.document.duplicateKeys();
  if (issues.length + duplicates.length + (faults?.length ?? 0) === 0) return [];
  const { text } = doc;
  const locator = new Locator(doc, text, lineShift);
  const repeats = faults
    ? locateFaults(doc, text, faults, lineShift)
    : duplicates.map(({ path, first, repeat }) => {
        const { line, column } = doc.positionInFile(first);
        const message = duplicateMessage({ line: line + lineShift, column });
        return locator.locate({ path, message, kind: "duplicate" }, repeat.key ?? repeat.value);
      });
  const duplicated = new Set(duplicates.map(({ path }) => String(path)));
  // A duplicate that a repair resolves blocks nothing, but its fixes are known only afterwards.
  return issues
    .map((issue) => withoutBlockedFix(issue, duplicated))
    .map((issue) => locator.locate(issue, rangeOf(doc, issue)))
    .concat(repeats)
    .sort((a, b) => a.range.start - b.range.start);
}
