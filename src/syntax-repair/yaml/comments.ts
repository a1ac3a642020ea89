// Candidates for a comment that is not marked as YAML marks one.
import { insertion } from "../../document/splices.js";
import { type Candidate, candidate, replacement } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { commentMark, wrappedComment } from "../wrapped-comment.js";
import {
  hasDash,
  hasValue,
  isEntry,
  type Line,
  MAX_LINE,
  type Outline,
  valueStart,
} from "./outline.js";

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

/** Prose right below a comment, or as a heading between a blank line and an entry. */
export function unmarkedComment(outline: Outline, line: Line): Candidate[] {
  const [above, next] = [outline.lines[line.index - 1], outline.lines[line.index + 1]];
  const isHeading =
    !isEntry(line) &&
    /^\p{Lu}\S*(?: \S+){3}/u.test(line.value) &&
    above?.number !== line.number - 1 &&
    next?.indent === line.indent &&
    isEntry(next);
  const at = line.start + line.indent;
  const correction = isHeading
    ? commentMark(at, "the line seems to be a comment")
    : wrappedComment(outline.text, at);
  return correction ? [candidate(COST.wrappedComment, correction)] : [];
}

/**
 * Elements whose key is in the comments above them. Either the key is wanted again or, if it is right
 * above them, they were meant to go with it.
 */
export function commentedKey(outline: Outline, line: Line): Candidate[] {
  if (!hasDash(line)) return [];
  const above = outline.beside(line, -1);
  if (above && (!hasValue(above) || (hasDash(above) && above.indent === line.indent))) return [];
  const key = outline.lines
    .slice((above?.index ?? -1) + 1, line.index)
    .find((one) => one.indent <= line.indent && /^# ?[a-z][\w-]*:$/.test(outline.bodyOf(one)));
  if (!key) return [];
  const message = "the key that this belongs under is in a comment";
  const { length } = /^# ?/.exec(outline.bodyOf(key))![0];
  const restored = candidate(USUAL, {
    repair: "add-parent",
    message,
    description: "remove the # before the key",
    splices: [replacement(key.start + key.indent, length, "")],
    isGuess: true,
  });
  if (!above || key.index < line.index - 1) return [restored];
  const block = outline.run(
    line,
    (next) => next.indent > line.indent || (next.indent === line.indent && hasDash(next)),
  );
  const dropped = candidate(USUAL, {
    repair: "add-comment-mark",
    message,
    description: "make a comment of the elements too",
    splices: block.flatMap((one) => (one.isComment ? [] : insertion(one.start + key.indent, "#"))),
  });
  return [restored, dropped].map((one) => ({ ...one, isWithheld: true, needsRulingOut: true }));
}
