// Candidates for a comment in another language's style.
import { type Candidate, candidate, replacement } from "../candidate.js";
import { USUAL } from "../costs.js";
import type { Line, Outline } from "./outline.js";

/** `// a note` on a line of its own. */
export function slashComment(outline: Outline, line: Line): Candidate[] {
  if (line.key !== undefined || !/^\/\/(?:\s|$)/.test(outline.bodyOf(line))) return [];
  return [
    candidate(USUAL, {
      repair: "replace-comment-mark",
      message: "YAML has no // comments",
      description: "start it with #",
      splices: [replacement(line.start + line.indent, "//".length, "#")],
    }),
  ];
}
