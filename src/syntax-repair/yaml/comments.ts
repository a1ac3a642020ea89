// Candidates for a comment in another language's style.
import { type Candidate, candidate, replacement } from "../candidate.js";
import { USUAL } from "../costs.js";
import type { Line, Outline } from "./outline.js";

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
