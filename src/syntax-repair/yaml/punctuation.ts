// Candidates that supply a colon, a dash, or the space after one.
import { insertion, type Splice } from "../../document/splices.js";
import { canBePlain } from "../../document/yaml/scalars.js";
import { asGuess, type Candidate, candidate, type Correction, replacement } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import {
  hasDash,
  hasValue,
  isEntry,
  type Line,
  MAX_LINE,
  opensBlockScalar,
  type Outline,
} from "./outline.js";
import { quoting } from "./quotes.js";

const NAME = String.raw`(?!//)(?:[\p{L}_$/.][\p{L}\d_$./@-]*|"[^"]*"|'[^']*')`;
const pattern = (rest: string): RegExp => new RegExp(`^(${NAME})${rest}`, "u");
const TIGHT_COLON = pattern(String.raw`:(?![\s:]|//)(?=.)`);
const ASSIGNMENT = pattern(
  String.raw`((?:\s+=>|\s*:=)(?:\s+|$)|=>\s+(?=[^\s#])|\s*=(?!=)\s*|[;：](?:\s+|$)|：)(.*)`,
);
const FIRST_WORD = pattern(String.raw`(?:\s+(.*)|$)`);
const ONE_VALUE = /^(?:\S+|["'[{|>].*|\$\{\{.*\}\})?(?:\s*(?<!\S)#.*)?$/;

/** Reads one line in another way. `body` is its text after any dashes, which starts at `at`. */
type Punctuator = (
  body: string,
  at: number,
  line: Line,
) => (Correction & { cost: number }) | undefined;

/** `-a` */
const spaceAfterDash: Punctuator = (body, at, line) => {
  if (hasDash(line) || !/^-(?!-*(?:\s|$))/.test(body)) return undefined;
  const message = "a space is missing after the dash";
  // A negative number and a command's flag start with a dash too.
  const isGuess = /^-(?:-|(?:[\d.]+|[a-zA-Z]{1,2})(?:\s|$))/.test(body);
  const cost = body.startsWith("--") ? COST.flagAsElement : COST.missingSpace;
  return {
    cost,
    repair: "add-space",
    message,
    description: "add it",
    splices: [insertion(at + 1, " ")],
    isGuess,
  };
};

/** The quotes that a value needs once it stands after a colon and a space. Its comment stays out. */
function quotesFor(value: string, at: number, indicators: RegExp): Splice[] {
  return indicators.test(value) ? quoting(value.replace(/\s+#.*/, ""), at) : [];
}

/** `a:b` */
const spaceAfterColon: Punctuator = (body, at) => {
  const match = TIGHT_COLON.exec(body);
  if (!match) return undefined;
  const { length } = match[0];
  const splices = [
    insertion(at + length, " "),
    ...quotesFor(body.slice(length), at + length, /^#\S/),
  ];
  return {
    cost: COST.missingSpace,
    repair: "add-space",
    message: "a space is missing after the colon",
    description: "add it",
    splices,
  };
};

/** Replaces the sign of an assignment. `quotesOf` gives the quotes that its value then needs. */
function replaceSign(
  body: string,
  at: number,
  line: Line,
  quotesOf: (value: string, at: number) => Splice[],
): ReturnType<Punctuator> {
  const [, name = "", sign, value = ""] = ASSIGNMENT.exec(body) ?? [];
  if (sign === undefined || line.key !== undefined) return undefined;
  const quotes = quotesOf(value, at + body.length - value.length);
  const colon = value === "" && quotes.length === 0 ? ":" : ": ";
  const splices = [replacement(at + name.length, sign.length, colon), ...quotes];
  const message = `"${sign.trim()}" stands where YAML needs a colon`;
  return {
    cost: USUAL,
    repair: "replace-separator",
    message,
    description: "replace it with a colon",
    splices,
  };
}

/** `a = b`, `a => b` and `a; b` */
const colonForSign: Punctuator = (body, at, line) =>
  replaceSign(body, at, line, (value, start) =>
    quotesFor(value, start, /^(?:[*&!%@`]|#\S|[|>][^\s+-])/),
  );

/** Whether a value reads back as it is written, as `80` does and `1.10` or `no` does not. */
const keepsSpelling = (value: string): boolean =>
  /^(?:true$|false$|["'])/.test(value) ||
  String(Number(value)) === value ||
  canBePlain(value, false);

/** `- A=b`, whose value was a part of a text, and must come to no harm as a scalar of its own. */
const colonInElement: Punctuator = (body, at, line) =>
  replaceSign(body.replace(/\s+#.*/, ""), at, line, (value, start) =>
    keepsSpelling(value) ? [] : quoting(value, start),
  );

/** `a b` */
const missingColon: Punctuator = (body, at, line) => {
  const [, name, value = ""] = FIRST_WORD.exec(body) ?? [];
  if (name === undefined || /^[=:]/.test(value)) return undefined;
  if (line.key !== undefined && !/^["'[{]/.test(value)) return undefined;
  if (value === "" && /\s/.test(name)) return undefined;
  const isGuess = !ONE_VALUE.test(value);
  const splices = [insertion(at + name.length, ":")];
  const message = "a colon is missing after the key";
  const cost = isGuess ? COST.colonBeforeWords : USUAL;
  return { cost, repair: "add-colon", message, description: "add it", splices, isGuess };
};

/** `two words` or `c++`: a key that is no plain name, with nothing after it. */
const colonAtEnd: Punctuator = (body, at, line) => {
  const key = body.replace(/\s+#.*/, "");
  const isPhrase =
    /^(?:"[^"]*"|'[^']*')$/.test(key) || !/^(?:[-"'[{|>*&!]|\/\/|$)|[:=]|\s[|>][-+]?$/.test(key);
  if (line.key !== undefined || !isPhrase) return undefined;
  const splices = [insertion(at + key.length, ":")];
  const message = "a colon is missing after the key";
  return {
    cost: COST.phraseAsKey,
    repair: "add-colon",
    message,
    description: "add it at the end",
    splices,
    isGuess: true,
  };
};

const PUNCTUATORS = [spaceAfterDash, spaceAfterColon, colonForSign, missingColon, colonAtEnd];

function correctionOf(
  punctuator: Punctuator,
  { text }: Outline,
  line: Line,
): ReturnType<Punctuator> {
  const at = line.start + line.column;
  return line.end - at > MAX_LINE ? undefined : punctuator(text.slice(at, line.end), at, line);
}

/** What follows the header of a block scalar is its text, however it is indented. */
function followsHeader(outline: Outline, line: Line): boolean {
  const above = outline.beside(line, -1);
  return above !== undefined && !above.owner && opensBlockScalar(above);
}

/** Each punctuator's correction of a line, and of that line with the like ones that follow it. */
export function punctuation(outline: Outline, line: Line): Candidate[] {
  if (followsHeader(outline, line)) return [];
  const next = outline.beside(line, 1);
  const opensBlock = next !== undefined && isEntry(next) && next.indent > line.column;
  return PUNCTUATORS.flatMap((punctuator) => {
    const correction = correctionOf(punctuator, outline, line);
    if (!correction) return [];
    // Only the entries below it show that a phrase is a key.
    if (punctuator === colonAtEnd && opensBlock)
      return [candidate(COST.phraseAsParent, { ...correction, isGuess: false })];
    const { cost } = correction;
    // A word with nothing after it and nothing below it may be stray.
    const isLone =
      punctuator === missingColon &&
      !/\s/.test(line.value) &&
      !(next && (next.indent > line.column || (hasDash(next) && next.indent === line.column)));
    const isAlike = (one: Line): boolean =>
      one.indent === line.indent && correctionOf(punctuator, outline, one) !== undefined;
    const corrections = outline
      .run(line, (one) => one.indent > line.indent || isAlike(one))
      .filter((one) => !one.isComment && isAlike(one))
      .map((one) => correctionOf(punctuator, outline, one)!);
    const all = { cost, corrections };
    const found = [candidate(cost, correction), ...(corrections.length > 1 ? [all] : [])];
    return isLone ? found.map(asGuess) : found;
  });
}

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

/** Whether an entry stands under an element that is text, and no element starts with its key. */
function isNoHead(outline: Outline, line: Line, column: number): boolean {
  const element = outline.entriesAbove(line).find((one) => hasDash(one) && one.indent === column);
  if (line.key === undefined || !element) return false;
  if (outline.lines.some((one) => hasDash(one) && one.key === line.key)) return false;
  return element.key === undefined && line.indent > column && hasValue(element) && hasValue(line);
}

/** Adds the dash of a list's element, or removes one that stands among the keys of a map. */
export function dashes(outline: Outline, line: Line, faulty: Line): Candidate[] {
  if (followsHeader(outline, line)) return [];
  if (hasDash(line)) {
    if (line.key === undefined) return [];
    const [start, width] = [line.start + line.indent, line.column - line.indent];
    const words = { message: "a dash stands before a key of a map", description: "remove it" };
    // Keys below it, and other elements that start as it does, show an element in the wrong place.
    const isWithheld =
      outline.beside(line, 1)?.indent === line.column &&
      outline.lines.some((one) => one !== line && hasDash(one) && one.key === line.key);
    return ["", " ".repeat(width)].map((text) => ({
      isWithheld,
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
  const columns = [...outline.entriesAbove(line), ...next].flatMap((one) =>
    one && hasDash(one) && [one.indent, one.column].includes(line.indent) ? [one.indent] : [],
  );
  // A line that is not where the list's keys are would need its place changed too.
  const costAt = (at: number): number =>
    line.indent > at ? COST.missingDash : COST.missingDashAndIndent;
  if (outline.bodyOf(line).startsWith("-")) return [];
  const isAlike = (one: Line): boolean => one.indent === line.indent && !isEntry(one);
  const alike = isAlike(line) ? outline.run(line, isAlike).filter((one) => !one.isComment) : [];
  return columns.flatMap((at) => {
    const dashOf = (one: Line): Correction => ({ ...MISSING_DASH, splices: [dashAt(one, at)] });
    const isWithheld = isNoHead(outline, line, at);
    const single = { ...candidate(costAt(at), dashOf(line)), isWithheld };
    if (alike.length < 2 || line.indent > at) return [single];
    return [single, asGuess({ cost: single.cost, corrections: alike.map(dashOf) })];
  });
}

/** Reads the elements `- KEY=value` of a list as the entries of a map. */
export function assignmentsAsMap(outline: Outline, lines: readonly Line[]): Candidate[] {
  const corrections = lines.flatMap((line): Correction[] => {
    const correction = hasDash(line) && correctionOf(colonInElement, outline, line);
    const dash = replacement(line.start + line.indent, line.column - line.indent, "");
    const description = "write it as key: value, without the dash";
    return correction
      ? [
          {
            ...correction,
            repair: "assignments-to-map",
            description,
            splices: [dash, ...correction.splices],
          },
        ]
      : [];
  });
  return corrections.length === lines.length ? [{ cost: USUAL, corrections }] : [];
}
