// Judges an edit of a text that parses, by the schema's issues before and after it.
import { Path } from "../path/path.js";
import type { SchemaIssue } from "./trial-parser.js";

/** An edit may add an element to a list, so an issue is known by its path without the indices. */
function identityOf({ path, kind }: SchemaIssue): string {
  return `${kind} ${String(Path.from(path)).replace(/\[\d+\]/g, "[]")}`;
}

/** Whether there is an issue that was not there before, and that has no safe fix. */
export function addsIssue(before: readonly SchemaIssue[], after: readonly SchemaIssue[]): boolean {
  const counts = new Map<string, number>();
  for (const id of before.map(identityOf)) counts.set(id, (counts.get(id) ?? 0) + 1);
  return after.some((issue) => {
    if (issue.safe) return false;
    const id = identityOf(issue);
    const left = counts.get(id) ?? 0;
    counts.set(id, left - 1);
    return left === 0;
  });
}

/** Whether an edit has ended the issues that it was made for, and made no other. */
export function ends(
  own: readonly SchemaIssue[],
  before: readonly SchemaIssue[],
  after: readonly SchemaIssue[],
): boolean {
  const exactly = ({ path, kind }: SchemaIssue): string => `${kind} ${String(Path.from(path))}`;
  const left = new Set(after.map(exactly));
  const persists = own.some((issue) => left.has(exactly(issue)));
  return after.length < before.length && !persists && !addsIssue(before, after);
}
