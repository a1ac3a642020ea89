// Puts in words what is proposed for an issue. The command and the playground both show this.
import { describeFixes } from "../../repair/describe-fixes.js";
import { type Issue, proposedFixes } from "../../repair/issue.js";
import type { LocatedEdit, LocatedIssue } from "./issues.js";

/** The most choices that are put in words. */
const MAX_CHOICES = 3;

/** The ids of rules or repairs, as they follow a text; empty if there are none. */
export function idTag(...ids: readonly (string | undefined)[]): string {
  const all = [...new Set(ids)].filter((id) => id !== undefined);
  return all.length > 0 ? ` [${all.join(", ")}]` : "";
}

/** What an issue's fix does; empty if it has none. */
export function fixTitle(issue: Issue): string {
  const { path, action, rule } = issue;
  return action ?? describeFixes(proposedFixes(issue), path, rule !== undefined);
}

/** The fix that an issue has, with the id of its repair; empty if it has none. */
export function fixInWords({ issue }: LocatedIssue): string {
  const words = fixTitle(issue);
  return words && words + idTag(issue.repair);
}

/** The edits of a fault, each with its place where that tells it from the others. */
export function editTitles(edits: readonly LocatedEdit[], line: number): string[] {
  return edits.map(({ description, splices: [first] }) => {
    const { line: at, column } = first!.from;
    const isAlike = edits.filter((other) => other.description === description).length > 1;
    return description + (isAlike ? ` at ${at}:${column}` : at === line ? "" : ` (line ${at})`);
  });
}

/** The readings of an issue that has no fix: "either a, or b", or "perhaps: a". Empty if it has none. */
export function choicesInWords({ issue, fault, line }: LocatedIssue): string {
  const all = (issue.safe === undefined && (fault?.edits ?? issue.choices)) || [];
  if (all.length === 0) return "";
  const titles = fault ? editTitles(fault.edits, line) : all.map(({ description }) => description);
  const words = titles.slice(0, MAX_CHOICES);
  if (all.length > MAX_CHOICES) words.push("…");
  const lead = all.length > 1 ? "either" : fault ? "likely:" : "perhaps:";
  return `${lead} ${words.join(", or ")}${idTag(...all.map(({ repair }) => repair))}`;
}
