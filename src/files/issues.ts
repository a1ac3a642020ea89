// Locates issues in a file's text, and adds the duplicate keys that a validator cannot see.
import type { Document } from "../document/document.js";
import { type Position, positionsIn } from "../document/lines.js";
import type { Location } from "../document/locate.js";
import type { Range } from "../document/source.js";
import type { Path, PathLike } from "../path/path.js";
import type { Issue } from "../repair/issue.js";
import type { InputDocument } from "./input-document.js";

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
}

/** The most characters shown of the marked text, and on each side. A whole file may be one line. */
const MAX_WIDTH = 50;

/** Falls back to the root for a custom validator's path that matches several places. */
function locate(document: Document, path: PathLike): Location {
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
  const { found, path, key, value } = locate(document, isRename ? fix.path : issue.path);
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
function withoutFix(issue: Issue): Issue {
  const proposal = ["fix", "fixes", "action", "safe"];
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

/**
 * Locates issues in a document's current text, adds one for each duplicate key, and sorts them by
 * position. `lineShift` is the number of lines that edits of earlier documents have added.
 */
export function locateIssues(
  doc: InputDocument,
  issues: readonly Issue[],
  lineShift = 0,
): LocatedIssue[] {
  const duplicates = doc.document.duplicateKeys();
  if (issues.length + duplicates.length === 0) return [];
  const { text } = doc;
  const positionAt = positionsIn(text);
  const repeats = duplicates.map(({ path, first, repeat }) => {
    const { line, column } = doc.positionInFile(first);
    const message = `is a duplicate key; the first is at line ${line + lineShift}, column ${column}`;
    const issue: Issue = { path, message, kind: "duplicate" };
    return { issue, range: repeat.key ?? repeat.value };
  });
  const duplicated = new Set(duplicates.map(({ path }) => String(path)));
  return issues
    .map((issue) => ({ issue: withoutBlockedFix(issue, duplicated), range: rangeOf(doc, issue) }))
    .concat(repeats)
    .sort((a, b) => a.range.start - b.range.start)
    .map(({ issue, range }) => {
      const { line, column } = doc.positionInFile(positionAt(range.start));
      const frame = frameOf(text, range, column);
      const after = doc.positionInFile(positionAt(range.end));
      const end = { line: after.line + lineShift, column: after.column };
      return { file: doc.input.name, line: line + lineShift, column, end, issue, range, frame };
    });
}
