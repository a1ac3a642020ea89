// Candidates that take out what was typed by accident, in any format.
import { lineEnd, lineStart, nextLine, skipSpaces, skipSpacesBack } from "../document/lines.js";
import { deletion } from "../document/splices.js";
import { excerpt } from "../errors.js";
import { type Candidate, candidate } from "./candidate.js";
import { COST } from "./costs.js";

/** How far from a fault its line is read. */
const NEAR = 80;
/** The most characters that are tried. */
const MAX_STRAYS = 16;
/** More characters than this may be a word that was meant. */
const MAX_KEYSTROKES = 2;
/** Unlike a letter or the `^` before a version, these have no meaning of their own. */
const PUNCTUATION = /^[-+.,;:'"`´\\/|()[\]{}]+$/;
/** `"a": "a": 1` and `a = a = 1`, even if a quote is lost. */
const DOUBLED_KEY = /(?<![^\s"{,])([^\s"':=]+)"? ?[:=] *"?(?=\1"? ?[:=])/;

/** Removes some text, and its line if that is left empty. Text that may have a meaning is removed only as a choice. */
export function strayRemoval(
  text: string,
  start: number,
  end = start + 1,
  cost = COST.strayMark,
): Candidate {
  const stray = text.slice(start, end).trim();
  const shown = `the ${stray.includes('"') ? `'${excerpt(stray)}'` : `"${excerpt(stray)}"`}`;
  const from = lineStart(text, start);
  const line = text.slice(from, lineEnd(text, start)).trimEnd();
  const isAlone = line.trimStart() === stray;
  const removal = candidate(cost, {
    repair: "remove-stray",
    message: `${shown} seems to be stray`,
    description: `remove ${isAlone ? "the line" : shown}`,
    splices: [isAlone ? deletion(from, nextLine(text, start)) : deletion(start, end)],
    isGuess: true,
  });
  const [before, endsLine] = [text.slice(from, start), from + line.length === end];
  // What stands before a whole line, or after the mark that ends one, is part of no value.
  const isOutside =
    start === from
      ? /^.(?:\s\s|\[)/.test(line)
      : endsLine &&
        (/[\]}],?$|^\s*"[^"]*":.*",$/.test(before) || /^[ -]*[\w.-]+:[a-z]$/i.test(line));
  const isSlip = stray.length <= MAX_KEYSTROKES && isOutside;
  return { ...removal, isWithheld: !PUNCTUATION.test(stray) && !isSlip };
}

/** Removes the first of a key that is typed twice. */
export function doubledKey(start: number, end: number): Candidate {
  return candidate(COST.doubledKey, {
    repair: "remove-doubled-key",
    message: "the key is typed twice",
    description: "remove one",
    splices: [deletion(start, end)],
  });
}

/**
 * The removals of one character, or of a doubled key, near a fault of JSON or TOML. Few of them parse
 * there, so each bracket and quote of the line is tried.
 */
export function straysNear(text: string, fault: number): Candidate[] {
  const start = Math.max(lineStart(text, fault), fault - NEAR);
  const line = text.slice(start, Math.min(lineEnd(text, fault), fault + NEAR));
  const marks = [...line.matchAll(/["[\]{}]/g)].map(({ index }) => start + index);
  const ends = [skipSpaces(text, start), skipSpacesBack(text, start + line.length) - 1];
  const above = text.slice(0, start).trimEnd().length - 1;
  const places = new Set([fault, fault - 1, ...ends, above, ...marks]);
  // A character within a word is a typo in a value. An operator, or an inch mark, is part of one.
  const mayBeStray = (at: number): boolean => {
    const [before, own, after] = [at - 1, at, at + 1].map((one) => text.charAt(one)) as [
      string,
      string,
      string,
    ];
    if (/\w/.test(own)) return !/\w/.test(before + after);
    // A sign or a point before a digit is part of a number.
    if (/^[-+.] *\d/.test(text.slice(at, at + NEAR))) return false;
    const isInchMark = /^\d" $/.test(before + own + after) && /\w/.test(text.charAt(at + 2));
    const isBeforeLine = at === start && /^\S\s\s/.test(line);
    return (PUNCTUATION.test(own) || isBeforeLine) && !/^\w\w$/.test(before + after) && !isInchMark;
  };
  const doubled = DOUBLED_KEY.exec(line);
  // Two letters after the comma that ends a line. Single characters are tried below.
  const keystrokes = /(?<=["\]}],)[a-z]{2}(?=\s*$)/i.exec(line);
  return [
    ...(keystrokes
      ? [
          strayRemoval(
            text,
            start + keystrokes.index,
            start + keystrokes.index + keystrokes[0].length,
          ),
        ]
      : []),
    ...[...places]
      .filter(mayBeStray)
      .slice(0, MAX_STRAYS)
      .map((at) => strayRemoval(text, at)),
    ...(doubled
      ? [doubledKey(start + doubled.index, start + doubled.index + doubled[0].length)]
      : []),
  ];
}
