// Candidates for a comment that is not marked as YAML marks one.
import { insertion } from "../../document/splices.js";
import { type Candidate, candidate, replacement } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { wrappedComment } from "../wrapped-comment.js";
import { type Line, MAX_LINE, type Outline, valueStart } from "./outline.js";

/** `// a note` on a line of its own, together with the like lines below it. */
export function slashComment(outline: Outline, line: Line): Candidate[] {
  const isSlashed = (one: Line): boolean => /^\/\/(?:\s|$)/.test(outline.bodyOf(one));
  if (line.key !== undefined || !isSlashed(line)) return [];
  const lines = outline.run(line, isSlashed).filter(isSlashed);
  return [
    candidate(USUAL, {
      repair: "replace-comment-mark",
      message: "YAML has no // comments",
      description: "start it with #",
      splices: lines.map(({ start, indent }) => replacement(start + indent, "//".length, "#")),
    }),
  ];
}

/** `[a]# a note` and `"a"# a note` */
export function tightComment(_: Outline, line: Line): Candidate[] {
  const [value] =
    /^(?:\[[^#]*\]|\{[^#]*\}|"[^"]*"|'[^']*')(?=# )/.exec(line.value.slice(0, MAX_LINE)) ?? [];
  if (value === undefined) return [];
  return [
    candidate(COST.missingSpace, {
      repair: "add-space",
      message: "a space is missing before the comment",
      description: "add it",
      splices: [insertion(valueStart(line) + value.length, " ")],
    }),
  ];
}

/** Prose right below a comment. */
export function unmarkedComment({ text }: Outline, line: Line): Candidate[] {
  const correction = wrappedComment(text, line.start + line.indent);
  return correction ? [candidate(COST.wrappedComment, correction)] : [];
}
