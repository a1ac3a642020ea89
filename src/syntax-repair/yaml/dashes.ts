// Candidates that add the dash of an element, or remove the dashes of what is meant as a map.
import { insertion, type Splice } from "../../document/splices.js";
import { asGuess, type Candidate, candidate, type Correction, replacement } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { unescapedQuotes } from "../unclosed.js";
import {
  hasDash,
  hasValue,
  isEntry,
  type Line,
  opensBlockScalar,
  type Outline,
  valueStart,
} from "./outline.js";
import { assignmentAsEntry, followsHeader } from "./punctuation.js";

/** How many elements `entryAsAssignment` looks past for one that is an assignment. */
const MAX_BETWEEN = 20;

/** The name that is the whole of an element, apart from a comment. */
const nameOf = (line: Line): string | undefined =>
  hasDash(line) && line.key === undefined
    ? /^[\w][\w./-]*(?=\s+#|$)/.exec(line.value)?.[0]
    : undefined;

/** The splice that makes a line an element of the list whose dashes are at `column`. */
export function dashAt(line: Line, column: number): Splice {
  const gap = Math.max(line.indent - column - 1, 1);
  return replacement(line.start + column, line.indent - column, `-${" ".repeat(gap)}`);
}

/** What is said of a dash that is added. */
export const MISSING_DASH = {
  repair: "add-dash",
  message: "a dash is missing",
  description: "start a new element here",
} as const;

/** Reads the quoted lines below a key as a list that has no dashes at all. */
export function missingDashes(outline: Outline, line: Line): Candidate[] {
  const isText = (one: Line): boolean =>
    one.indent === line.indent && !isEntry(one) && /^(["']).*\1$/.test(one.value);
  const parent = outline.beside(line, -1);
  if (!isText(line) || parent?.key === undefined || hasValue(parent)) return [];
  const corrections = outline
    .run(line, isText)
    .filter(isText)
    .map(({ start, indent }) => ({ ...MISSING_DASH, splices: [insertion(start + indent, "- ")] }));
  return corrections.length > 1 ? [asGuess({ cost: USUAL, corrections })] : [];
}

/** Whether some other element of the file starts with the key of a line. */
function isHead({ lines }: Outline, line: Line): boolean {
  return (
    line.key !== undefined &&
    lines.some((one) => one !== line && hasDash(one) && one.key === line.key)
  );
}

/** Whether an entry stands under an element that is text, and no element starts with its key. */
function isNoHead(outline: Outline, line: Line, column: number): boolean {
  const element = outline.entriesAbove(line).find((one) => hasDash(one) && one.indent === column);
  if (line.key === undefined || !element) return false;
  if (isHead(outline, line)) return false;
  return element.key === undefined && line.indent > column && hasValue(element) && hasValue(line);
}

/** Whether a command goes on after its line, as an open quote or a sign at its end shows. */
const isUnfinished = (command: string): boolean =>
  /(?:[;\\&|]|\s(?:then|do|else))$/.test(command) || unescapedQuotes(command).length % 2 === 1;

/** Adds the dash of a list's element, or removes one that stands among the keys of a map. */
export function dashes(outline: Outline, line: Line, faulty: Line): Candidate[] {
  // After a backslash, a line goes on from the one above.
  if (
    followsHeader(outline, line) ||
    (!isEntry(line) && outline.beside(line, -1)?.value.endsWith(" \\"))
  )
    return [];
  if (hasDash(line)) {
    if (line.key === undefined) return [];
    const [start, width] = [line.start + line.indent, line.column - line.indent];
    const words = { message: "a dash stands before a key of a map", description: "remove it" };
    // Keys below it show an element in the wrong place, if others start as it does or a blank line is above it.
    const isSetOff = outline.beside(line, -1)?.number !== line.number - 1;
    const isWithheld =
      outline.beside(line, 1)?.indent === line.column && (isSetOff || isHead(outline, line));
    // Spaces in place of the dash would make it a key of the deeper map above.
    const sinks = (outline.beside(line, -1)?.indent ?? 0) > line.indent;
    return ["", " ".repeat(width)].map((text) => ({
      isWithheld: isWithheld || (sinks && text !== ""),
      ...candidate(COST.strayDash, {
        repair: "remove-dash",
        ...words,
        splices: [replacement(start, width, text)],
        isGuess: true,
      }),
    }));
  }
  const below = outline.run(line, ({ indent }) => indent >= line.indent);
  const next = [outline.beside(line, 1), outline.beside(below.at(-1)!, 1), faulty];
  // Where only the dash was deleted, its space is left.
  const fits = ({ indent, column }: Line): boolean =>
    [indent, column].includes(line.indent) || (line.indent === indent + 1 && isHead(outline, line));
  const columns = [...outline.entriesAbove(line), ...next].flatMap((one) =>
    one && hasDash(one) && fits(one) ? [one.indent] : [],
  );
  // The first element of a list shows its dash by the keys below it.
  const above = outline.beside(line, -1);
  const isFirst = !!above && !hasValue(above) && line.key !== undefined && hasValue(line);
  if (isFirst && next[0]?.indent === line.indent + 2) columns.push(line.indent);
  // A line that is not where the list's keys are would need its place changed too.
  const costAt = (at: number): number =>
    line.indent > at ? COST.missingDash : COST.missingDashAndIndent;
  if (outline.bodyOf(line).startsWith("-")) return [];
  const isAlike = (one: Line): boolean => one.indent === line.indent && !isEntry(one);
  const alike = isAlike(line) ? outline.run(line, isAlike).filter((one) => !one.isComment) : [];
  // Below the later lines of an element, a line may be more of them.
  const followsText = !!above && !above.owner && !isEntry(above) && !isEntry(line);
  const goesOn = !isEntry(line) && !!above && hasDash(above) && isUnfinished(above.value);
  // Below a header with no text, the lines with dashes are more likely that text.
  const lacksText = opensBlockScalar(line) && next[0]?.owner !== line;
  // The other keys of an element may be in line with its dash too.
  const isInElement = (one: Line): boolean => one.indent >= line.indent + (hasDash(one) ? 1 : 0);
  const siblings =
    next[0]?.indent === line.indent && isHead(outline, line)
      ? outline.run(line, isInElement).slice(1)
      : [];
  // A key above an element that starts with another key may be one of its own.
  const mayBelongBelow = isFirst && !!next[0] && hasDash(next[0]) && !isHead(outline, line);
  const touchesElementBelow = mayBelongBelow && next[0]!.number === line.number + 1;
  return columns.flatMap((at) => {
    const dashOf = (one: Line): Correction => ({ ...MISSING_DASH, splices: [dashAt(one, at)] });
    const isWithheld = lacksText || touchesElementBelow || isNoHead(outline, line, at) || goesOn;
    const single = {
      ...candidate(costAt(at), { ...dashOf(line), isGuess: mayBelongBelow }),
      isWithheld,
    };
    if (line.indent > at) return [{ ...single, isWithheld: isWithheld || followsText }];
    if (siblings.length > 0) {
      const splices = [dashAt(line, at), ...siblings.map(({ start }) => insertion(start, "  "))];
      return [single, candidate(single.cost, { ...MISSING_DASH, splices, isGuess: true })];
    }
    if (alike.length < 2) return [single];
    return [single, asGuess({ cost: single.cost, corrections: alike.map(dashOf) })];
  });
}

/** The correction that makes `a: b` of `- a=b`, or `a:` of `- a`. */
function asEntry(outline: Outline, line: Line, takesName: boolean): Correction | undefined {
  const dash = replacement(line.start + line.indent, line.column - line.indent, "");
  const name = takesName ? nameOf(line) : undefined;
  if (name !== undefined) {
    const splices = [dash, insertion(valueStart(line) + name.length, ":")];
    const words = {
      message: "an element stands for a key of a map",
      description: "write it as a key",
    };
    return { repair: "remove-dash", ...words, splices };
  }
  const correction = hasDash(line) ? assignmentAsEntry(outline, line) : undefined;
  const description = "write it as key: value, without the dash";
  return (
    correction && {
      ...correction,
      repair: "assignments-to-map",
      description,
      splices: [dash, ...correction.splices],
    }
  );
}

/** Reads the elements `- KEY=value` of a list as the entries of a map. */
export function assignmentsAsMap(outline: Outline, lines: readonly Line[]): Candidate[] {
  const corrections = lines.flatMap((line) => asEntry(outline, line, false) ?? []);
  return corrections.length === lines.length ? [{ cost: USUAL, corrections }] : [];
}

/** Reads `- KEY: value` as `- KEY=value`, where the nearest element with no key is written so. */
export function entryAsAssignment(outline: Outline, line: Line): Candidate[] {
  const isElement = (one?: Line): boolean => !!one && hasDash(one) && one.indent === line.indent;
  const hasAssignment = (direction: 1 | -1): boolean => {
    let one = outline.beside(line, direction);
    for (let left = MAX_BETWEEN; left > 0 && isElement(one) && one!.key !== undefined; left--)
      one = outline.beside(one!, direction);
    return isElement(one) && /^["']?[\w.]+=(?:\$\{\{.*|\S*)$/.test(one!.value);
  };
  const isPlain = hasDash(line) && /^[\w.]+$/.test(line.key ?? "") && /^[\w$/.]/.test(line.value);
  if (!isPlain || !(hasAssignment(-1) || hasAssignment(1))) return [];
  const at = line.start + line.column + line.key!.length;
  return [
    candidate(USUAL, {
      repair: "replace-separator",
      message: "the colon makes a map of an assignment",
      description: "write it with =, as the others",
      splices: [replacement(at, valueStart(line) - at, "=")],
      isGuess: true,
    }),
  ];
}

/** Reads an element and those beside it as keys, where a list and a map are mixed. */
export function elementsAsKeys(outline: Outline, line: Line): Candidate[] {
  if (!hasDash(line) || line.key !== undefined) return [];
  const parent = outline.entriesAbove(line).find((one) => one.indent < line.indent);
  if (!parent || hasValue(parent)) return [];
  const below = outline.run(parent, ({ indent }) => indent >= line.indent).slice(1);
  const isText = below.some((one) => one.indent === line.indent && opensBlockScalar(one));
  if (isText || !below.some(({ key }) => key !== undefined)) return [];
  const elements = below.filter((one) => one.indent === line.indent && hasDash(one) && !one.owner);
  const corrections = elements.flatMap((one) => asEntry(outline, one, true) ?? []);
  if (corrections.length === 0 || corrections.length < elements.length) return [];
  const areAssignments = corrections.every(({ repair }) => repair === "assignments-to-map");
  // If the only key comes last, that key is probably misplaced, and the elements above it are right.
  const isLoneLast =
    below.findIndex(({ key }) => key !== undefined) === below.length - 1 && elements.length > 1;
  return [asGuess({ cost: areAssignments && !isLoneLast ? USUAL : COST.strayDash, corrections })];
}

/** `- a` above keys that are in line with `a`, and were meant as its own. */
export function elementAsParent(outline: Outline, line: Line): Candidate[] {
  const [name, next] = [nameOf(line), outline.beside(line, 1)];
  if (name === undefined || next?.key === undefined || hasDash(next) || next.indent !== line.column)
    return [];
  const children = outline.run(next, ({ indent }) => indent >= line.column);
  return [
    candidate(COST.elementAsParent, {
      repair: "add-colon",
      message: "a colon is missing after the key",
      description: "add it, and indent the keys below",
      splices: [
        insertion(valueStart(line) + name.length, ":"),
        ...children.map(({ start }) => insertion(start, "  ")),
      ],
      isGuess: true,
    }),
  ];
}
