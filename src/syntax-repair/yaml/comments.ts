// Candidates for a comment that is not marked as YAML marks one.
import { insertion } from "../../document/splices.js";
import { type Candidate, candidate, type Correction, replacement } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { commentMark, SEEMS_COMMENT, wrappedComment } from "../wrapped-comment.js";
import { SLIPPED_ENTRY } from "./folding.js";
import {
  hasDash,
  hasValue,
  isEntry,
  isScalarText,
  type Line,
  MAX_LINE,
  type Outline,
  valueStart,
} from "./outline.js";

/** The most by which the indentation of two lines in a row differs. */
const MAX_STEP = 4;

/** `// a note`, `; a note` or `/* a note` on a line of its own, together with the like lines below it. */
export function foreignComment(outline: Outline, line: Line): Candidate[] {
  const markOf = (one: Line): string =>
    /^(?:\/\/|\/\*|;+)(?=\s|$)/.exec(outline.bodyOf(one))?.[0] ?? "";
  const isMarked = (one: Line): boolean => markOf(one) !== "";
  // A key may have the name `//`, and a `;` before an indentation is as likely stray.
  if (!isMarked(line) || line.key === markOf(line) || /^;\s\s/.test(outline.bodyOf(line)))
    return [];
  const lines = outline.run(line, isMarked).filter(isMarked);
  return [
    candidate(USUAL, {
      repair: "replace-comment-mark",
      message: `YAML has no ${markOf(line)} comments`,
      description: "start it with #",
      splices: lines.map((one) => replacement(one.start + one.indent, markOf(one).length, "#")),
      isGuess: isEntry(line),
    }),
  ];
}

/** `[a]# a note` and `"a" // a note` */
export function commentAfterValue(_: Outline, line: Line): Candidate[] {
  const [, value, slashes] =
    /^(\[[^#]*\]|\{[^#]*\}|"[^"]*"|'[^']*')(?:(?=#[ \p{L}])|( +\/\/) )/u.exec(
      line.value.slice(0, MAX_LINE),
    ) ?? [];
  if (value === undefined) return [];
  const at = valueStart(line) + value.length;
  const correction: Correction = slashes
    ? {
        repair: "replace-comment-mark",
        message: "YAML has no // comments",
        description: "start it with #",
        splices: [replacement(at + slashes.length - 2, 2, "#")],
      }
    : {
        repair: "add-space",
        message: "a space is missing before the comment",
        description: "add it",
        splices: [insertion(at, " ")],
      };
  return [candidate(COST.missingSpace, correction)];
}

/** A line amid a block that was commented out, whose neighbours both have their `#` further left. */
export function lineAmidComments(outline: Outline, faulty: Line): Candidate | undefined {
  const isLeftOut = (line: Line | undefined): boolean =>
    !!line &&
    [-1, 1].every((step) => {
      const beside = outline.lines[line.index + step];
      const gap = beside && /^# {2,}/.exec(outline.bodyOf(beside))?.[0].length;
      const isNear = !!gap && Math.abs(beside.indent + gap - line.indent) <= MAX_STEP;
      return isNear && beside.number === line.number + step && beside.indent < line.indent;
    }) &&
    !outline.bodyOf(line).startsWith("#");
  const above = outline.beside(faulty, -1);
  // The parser may have taken the line for text, and stopped at the next one.
  const line = [faulty, ...(above && !isEntry(above) ? [above] : [])].find(isLeftOut);
  if (!line || isEntry(line) || SLIPPED_ENTRY.test(line.value)) return undefined;
  const at = line.start + outline.lines[line.index - 1]!.indent;
  return {
    ...candidate(USUAL, commentMark(at, "the line is left out of the comment around it")),
    isCertain: true,
  };
}

/** Prose right below a comment, or as a heading above an entry or a comment. */
export function unmarkedComment(outline: Outline, line: Line): Candidate[] {
  const [above, next] = [outline.lines[line.index - 1], outline.lines[line.index + 1]];
  // Below a script, it may be more of that, unless it stands to the left of the script's key.
  const mayBeScript = !!above && isScalarText(above) && line.indent >= above.owner!.margin;
  const isSetOff = !above || above.isComment || (above.number < line.number - 1 && !mayBeScript);
  const isHeading =
    !isEntry(line) &&
    /^\p{Lu}[^\s=]* \S/u.test(line.value) &&
    isSetOff &&
    !!next &&
    (next.isComment || isEntry(next));
  const at = line.start + line.indent;
  const correction = isHeading ? commentMark(at, SEEMS_COMMENT) : wrappedComment(outline.text, at);
  return correction ? [candidate(COST.wrappedComment, correction)] : [];
}

/**
 * Entries whose key is in the comments above them. Either the key is wanted again, or they were meant
 * to go with it.
 */
export function commentedKey(outline: Outline, line: Line): Candidate[] {
  const above = outline.beside(line, -1);
  const isBesideAbove =
    above &&
    (hasDash(line) ? hasDash(above) && above.indent === line.indent : above.column >= line.indent);
  if (!isEntry(line) || isBesideAbove || (above ? !hasValue(above) : !hasDash(line))) return [];
  const key = outline.lines
    .slice((above?.index ?? -1) + 1, line.index)
    .find(
      (one) =>
        one.indent < line.column &&
        /^# ?[a-z][\w-]*:$/.test(outline.bodyOf(one)) &&
        (hasDash(line) || one.index === line.index - 1),
    );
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
  if (!above) return [restored];
  const block = outline.run(
    line,
    (next) =>
      next.indent > line.indent || (next.indent === line.indent && hasDash(next) === hasDash(line)),
  );
  const dropped = candidate(USUAL, {
    repair: "add-comment-mark",
    message,
    description: "make a comment of the entries too",
    splices: block.flatMap((one) => (one.isComment ? [] : insertion(one.start + key.indent, "#"))),
  });
  return [restored, dropped].map((one) => ({ ...one, isWithheld: true, needsRulingOut: true }));
}
