// Candidates that supply a colon, a dash, or the space after one.
import { insertion, type Splice } from "../../splices.js";
import { asGuess, type Candidate, candidate, type Edit, replacement } from "../candidate.js";
import {
  hasDash,
  isEntry,
  type Line,
  MAX_LINE,
  opensBlockScalar,
  type Outline,
} from "./outline.js";
import { quoting } from "./quotes.js";

const NAME = String.raw`(?:[\p{L}_$/.][\p{L}\d_$./@-]*|"[^"]*"|'[^']*')`;
const pattern = (rest: string): RegExp => new RegExp(`^(${NAME})${rest}`, "u");
const TIGHT_COLON = pattern(String.raw`:(?![\s:]|//)(?=.)`);
const ASSIGNMENT = pattern(String.raw`(\s*=(?!=)\s*|[;：](?:\s+|$)|：)(.*)`);
const FIRST_WORD = pattern(String.raw`(?:\s+(.*)|$)`);
const ONE_VALUE = /^(?:\S+|["'[{|>].*|\$\{\{.*\}\})?(?:\s*(?<!\S)#.*)?$/;

/** Reads one line in another way. `body` is its text after any dashes, which starts at `at`. */
type Rule = (body: string, at: number, line: Line) => (Edit & { cost: number }) | undefined;

const spaceAfterDash: Rule = (body, at, line) => {
  if (hasDash(line) || !/^-(?!-*(?:\s|$))/.test(body)) return undefined;
  const message = "a space is missing after the dash";
  // A negative number and a command's flag start with a dash too.
  const isGuess = /^-(?:-|(?:[\d.]+|[a-zA-Z]{1,2})(?:\s|$))/.test(body);
  const cost = body.startsWith("--") ? 1.2 : 0.9;
  return { cost, message, description: "add it", splices: [insertion(at + 1, " ")], isGuess };
};

/** The quotes that a value needs once it stands after a colon and a space. Its comment stays out. */
function quotesFor(value: string, at: number, indicators: RegExp): Splice[] {
  return indicators.test(value) ? quoting(value.replace(/\s+#.*/, ""), at) : [];
}

const spaceAfterColon: Rule = (body, at) => {
  const match = TIGHT_COLON.exec(body);
  if (!match) return undefined;
  const { length } = match[0];
  const splices = [
    insertion(at + length, " "),
    ...quotesFor(body.slice(length), at + length, /^#\S/),
  ];
  return {
    cost: 0.9,
    message: "a space is missing after the colon",
    description: "add it",
    splices,
  };
};

const colonForSign: Rule = (body, at, line) => {
  const [, name = "", sign, value = ""] = ASSIGNMENT.exec(body) ?? [];
  if (sign === undefined || line.key !== undefined) return undefined;
  const splices = [replacement(at + name.length, sign.length, value === "" ? ":" : ": ")];
  splices.push(...quotesFor(value, at + body.length - value.length, /^(?:[*&!%@`]|#\S)/));
  const message = `"${sign.trim()}" stands where YAML needs a colon`;
  return { cost: 1, message, description: "replace it with a colon", splices };
};

const missingColon: Rule = (body, at, line) => {
  const [, name, value = ""] = FIRST_WORD.exec(body) ?? [];
  if (name === undefined || /^[=:]/.test(value)) return undefined;
  if (line.key !== undefined && !/^["'[{]/.test(value)) return undefined;
  const isGuess = !ONE_VALUE.test(value);
  const splices = [insertion(at + name.length, ":")];
  const message = "a colon is missing after the key";
  return { cost: isGuess ? 1.2 : 1, message, description: "add it", splices, isGuess };
};

/** For a key of several words, or of other characters than a name has. */
const colonAtEnd: Rule = (body, at, line) => {
  const key = body.replace(/\s+#.*/, "");
  if (line.key !== undefined || /^[-"'[{|>*&!]|[:=]|\s[|>][-+]?$/.test(key) || key === "")
    return undefined;
  const splices = [insertion(at + key.length, ":")];
  const message = "a colon is missing after the key";
  return { cost: 1.5, message, description: "add it at the end", splices };
};

const RULES = [spaceAfterDash, spaceAfterColon, colonForSign, missingColon, colonAtEnd];

function editOf(rule: Rule, { text }: Outline, line: Line): ReturnType<Rule> {
  const at = line.start + line.column;
  return line.end - at > MAX_LINE ? undefined : rule(text.slice(at, line.end), at, line);
}

/** What follows the header of a block scalar is its text, however it is indented. */
function followsHeader(outline: Outline, line: Line): boolean {
  const above = outline.beside(line, -1);
  return above !== undefined && !above.owner && opensBlockScalar(above);
}

/** Each rule's edit of a line, and of that line with the like ones that follow it. */
export function punctuation(outline: Outline, line: Line): Candidate[] {
  if (followsHeader(outline, line)) return [];
  const next = outline.beside(line, 1);
  const opensBlock = next !== undefined && isEntry(next) && next.indent > line.column;
  return RULES.flatMap((rule) => {
    const edit = editOf(rule, outline, line);
    if (!edit) return [];
    const cost = rule === colonAtEnd && opensBlock ? 1.05 : edit.cost;
    const isAlike = (one: Line): boolean =>
      one.indent === line.indent && editOf(rule, outline, one) !== undefined;
    const edits = outline
      .run(line, (one) => one.indent > line.indent || isAlike(one))
      .filter((one) => !one.isComment && isAlike(one))
      .map((one) => editOf(rule, outline, one)!);
    const all = { cost: cost + 0.02, edits };
    return edits.length > 1 ? [candidate(cost, edit), all] : [candidate(cost, edit)];
  });
}

/** The splice that makes a line an element of the list whose dashes are at `column`. */
export function dashAt(line: Line, column: number): Splice {
  const gap = Math.max(line.indent - column - 1, 1);
  return replacement(line.start + column, line.indent - column, `-${" ".repeat(gap)}`);
}

/** What is said of a dash that is added. */
export const MISSING_DASH = {
  message: "a dash is missing",
  description: "start a new element here",
};

/** Adds the dash of a list's element, or removes one that stands among the keys of a map. */
export function dashes(outline: Outline, line: Line, faulty: Line): Candidate[] {
  if (followsHeader(outline, line)) return [];
  if (hasDash(line)) {
    if (line.key === undefined) return [];
    const [start, width] = [line.start + line.indent, line.column - line.indent];
    const words = { message: "a dash stands before a key of a map", description: "remove it" };
    return ["", " ".repeat(width)].map((text) =>
      candidate(1.6, { ...words, splices: [replacement(start, width, text)], isGuess: true }),
    );
  }
  const below = outline.run(line, ({ indent }) => indent >= line.indent);
  const next = [outline.beside(line, 1), outline.beside(below.at(-1)!, 1), faulty];
  const columns = [...outline.entriesAbove(line), ...next].flatMap((one) =>
    one && hasDash(one) && [one.indent, one.column].includes(line.indent) ? [one.indent] : [],
  );
  // A line that is not where the list's keys are would need its place changed too.
  const costAt = (at: number): number => (line.indent > at ? 1.25 : 1.5);
  if (outline.bodyOf(line).startsWith("-")) return [];
  const isAlike = (one: Line): boolean => one.indent === line.indent && !isEntry(one);
  const alike = isAlike(line) ? outline.run(line, isAlike).filter((one) => !one.isComment) : [];
  return columns.flatMap((at) => {
    const dashOf = (one: Line): Edit => ({ ...MISSING_DASH, splices: [dashAt(one, at)] });
    const single = candidate(costAt(at), dashOf(line));
    if (alike.length < 2 || line.indent > at) return [single];
    return [single, asGuess({ cost: single.cost + 0.02, edits: alike.map(dashOf) })];
  });
}

/** Reads the elements `- KEY=value` of a list as the entries of a map. */
export function assignmentsAsMap(outline: Outline, lines: readonly Line[]): Candidate[] {
  const edits = lines.flatMap((line) => {
    const edit = hasDash(line) && editOf(colonForSign, outline, line);
    const dash = replacement(line.start + line.indent, line.column - line.indent, "");
    const description = "write it as key: value, without the dash";
    return edit ? [{ ...edit, description, splices: [dash, ...edit.splices] }] : [];
  });
  return edits.length === lines.length ? [{ cost: 1.2, edits }] : [];
}
