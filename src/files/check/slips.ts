// What a slip of the text, such as `-"80:80"`, means for the issues of the data.
import type { Issue } from "../../repair/issue.js";
import type { SyntaxIssue } from "../../syntax-repair/issue.js";
import { withoutFix } from "./issues.js";

/** A slip gives the data a shape that nobody meant, and the schema's fixes would build on it. */
export const misleads = ({ kind, path }: SyntaxIssue): boolean =>
  kind === "slip" && path !== undefined;

/** Leaves out the issues that a slip explains. The fixes of the others wait for each of the `open` faults. */
export function besideSlips(
  issues: readonly Issue[],
  faults: readonly SyntaxIssue[],
  open: readonly SyntaxIssue[],
): readonly Issue[] {
  const slips = faults.filter(misleads);
  const others = issues.filter((issue) => !slips.some(({ path }) => issue.path.startsWith(path!)));
  const awaited = open.filter(misleads);
  if (awaited.some(({ edit }) => !edit)) return others.map(withoutFix);
  if (awaited.every(({ safe }) => safe)) return others;
  return others.map((issue) => (issue.safe ? { ...issue, safe: false } : issue));
}
