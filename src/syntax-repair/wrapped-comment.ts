// Mends a comment that lacks its `#`, as its last words do once they are wrapped, in YAML or in TOML.
import { indentOf, lineStart } from "../document/lines.js";
import { insertion } from "../document/splices.js";
import type { Correction } from "./candidate.js";
import { matchAt } from "./match-at.js";

const PROSE = /\p{L}[\p{L}\d'.,()/-]{0,99}(?: [\p{L}\d'.,()/-]{1,99}){2,99}[ \t]*(?![^\r\n])/uy;

/** What is said of a heading that lacks its `#`. */
export const SEEMS_COMMENT = "the line seems to be a comment";

/** The correction for a line of prose that starts at `at`, right below a comment and in line with it, or below a blank line. */
export function wrappedComment(text: string, at: number): Correction | undefined {
  const start = lineStart(text, at);
  const above = lineStart(text, start - (text.startsWith("\r\n", start - 2) ? 2 : 1));
  const isBelowComment = start > 0 && text.startsWith(`${indentOf(text, at)}# `, above);
  const isHeading = /^[ \t]*[\r\n]/.test(text.slice(above, start)) && /\p{Lu}/u.test(text[at]!);
  if (!(isBelowComment || isHeading) || matchAt(PROSE, text, at) === undefined) return undefined;
  return commentMark(at, isHeading ? SEEMS_COMMENT : "the comment above seems to go on here");
}

/** Makes a comment of the line whose text starts at `at`. */
export function commentMark(at: number, message: string): Correction {
  return {
    repair: "add-comment-mark",
    message,
    description: "start the line with #",
    splices: [insertion(at, "# ")],
    isGuess: true,
  };
}
