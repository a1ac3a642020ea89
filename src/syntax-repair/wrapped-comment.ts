// Mends a comment whose last words have been wrapped onto a line of their own, in YAML or in TOML.
import { indentOf, lineStart } from "../document/lines.js";
import { insertion } from "../document/splices.js";
import type { Correction } from "./candidate.js";
import { matchAt } from "./match-at.js";

const PROSE = /\p{L}[\p{L}\d'.,()/-]{0,99}(?: [\p{L}\d'.,()/-]{1,99}){2,99}[ \t]*(?![^\r\n])/uy;

/** The correction for a line of prose that starts at `at`, right below a comment and in line with it. */
export function wrappedComment(text: string, at: number): Correction | undefined {
  const start = lineStart(text, at);
  const above = lineStart(text, start - (text.startsWith("\r\n", start - 2) ? 2 : 1));
  const isBelowComment = start > 0 && text.startsWith(`${indentOf(text, at)}# `, above);
  if (!isBelowComment || matchAt(PROSE, text, at) === undefined) return undefined;
  return commentMark(at, "the comment above seems to go on here");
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
