// Candidates that supply a colon, or the space after a colon or a dash.
import { insertion, type Splice } from "../../document/splices.js";
import { canBePlain } from "../../document/yaml/scalars.js";
import { asGuess, type Candidate, candidate, type Correction, replacement } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import {
  hasDash,
  isEntry,
  type Line,
  MAX_LINE,
  opensBlockScalar,
  type Outline,
} from "./outline.js";
import { quoting } from "./quotes.js";

const NAME = String.raw`(?!//)(?:[\p{L}_$/.][\p{L}\d_$./@-]*|"[^"]*"|'[^']*'|<<)`;
const pattern = (rest: string): RegExp => new RegExp(`^(${NAME})${rest}`, "u");
const TIGHT_COLON = pattern(String.raw`:(?![\s:\\]|//)(?=.)`);
const LOOSE_COLON = pattern(String.raw` :(?![\s:=])(?=.)`);
const ASSIGNMENT = pattern(
  String.raw`((?:\s+=>|\s*:=)(?:\s+|$)|=>\s+(?=[^\s#])|\s*=(?!=)\s*|[;：](?:\s+|$)|：)(.*)`,
);
const FIRST_WORD = pattern(String.raw`(?:\s+(.*)|$)`);
const ONE_VALUE = /^(?:\S+|["'[{|>].*|\$\{\{.*\}\})?(?:\s*(?<!\S)#.*)?$/;

const isProse = (text: string): boolean => /^(?:\S+\s+){8}|\s\S+\.$/.test(text);

/** Whether deeper entries follow a line. */
function opensBlock(outline: Outline, line: Line): boolean {
  const next = outline.beside(line, 1);
  return next !== undefined && isEntry(next) && next.indent > line.column;
}

/** Reads one line in another way. `body` is its text after any dashes, which starts at `at`. */
type Punctuator = (
  body: string,
  at: number,
  line: Line,
  outline: Outline,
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

/** `– a` and `* a`, as a word processor or Markdown has them. */
const dashForBullet: Punctuator = (body, at, line) => {
  if (hasDash(line) || !/^[–—−•*] \S/.test(body)) return undefined;
  return {
    cost: USUAL,
    repair: "replace-separator",
    message: `"${body[0]}" stands where YAML needs a dash`,
    description: "replace it with a dash",
    splices: [replacement(at, 1, "-")],
    isGuess: body[0] === "*",
  };
};

/** The quotes that a value needs once it stands after a colon and a space. Its comment stays out. */
function quotesFor(value: string, at: number, indicators: RegExp): Splice[] {
  return indicators.test(value) ? quoting(value.replace(/\s+#.*/, ""), at) : [];
}

/** `a:b` */
const spaceAfterColon: Punctuator = (body, at, line, outline) => {
  const match = TIGHT_COLON.exec(body);
  if (!match) return undefined;
  const { length } = match[0];
  // Above a block, the `#` of `a:#b` starts a comment, unless it is that of a colour.
  const isComment = /^#(?![\da-f]+$)/i.test(body.slice(length)) && opensBlock(outline, line);
  const quotes = quotesFor(body.slice(length), at + length, /^#\S|^\w[^\s:]* [^#]*:\s/);
  const splices = [insertion(at + length, " "), ...(isComment ? [] : quotes)];
  return {
    cost: COST.missingSpace,
    repair: "add-space",
    message: "a space is missing after the colon",
    description: "add it",
    splices,
    isGuess: isComment && !body.includes(" ", length),
  };
};

/** `a :b` */
const spaceBeforeColon: Punctuator = (body, at, line) => {
  const [, name] = LOOSE_COLON.exec(body) ?? [];
  if (name === undefined || line.key !== undefined || hasDash(line)) return undefined;
  return {
    cost: USUAL,
    repair: "add-space",
    message: "the space is before the colon, and not after it",
    description: "move it",
    splices: [
      replacement(at + name.length, 2, ": "),
      ...quotesFor(body.slice(name.length + 2), at + name.length + 2, /^#\S/),
    ],
    isGuess: true,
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
  // `a=1 b=2` are the arguments of something, and no entry.
  /^[\w.-]+=[^\s"']* +[\w.-]+=/.test(body)
    ? undefined
    : replaceSign(body, at, line, (value, start) =>
        quotesFor(value, start, /^(?:[*&!%@`]|#\S|[|>][^\s+-])/),
      );

/** Whether a value reads back as it is written, as `80` does and `1.10` or `no` does not. */
const keepsSpelling = (value: string): boolean =>
  /^(?:true$|false$|["'])/.test(value) ||
  String(Number(value)) === value ||
  canBePlain(value, false);

/** `- A=b`, whose value was a part of a text, and must come to no harm as a scalar of its own. */
const colonInElement: Punctuator = (body, at, line) => {
  const [, quote, name] = /^(["'])([\w.-]+)=.*\1(?:\s+#.*)?$/.exec(body) ?? [];
  if (name === undefined)
    return replaceSign(body.replace(/\s+#.*/, ""), at, line, (value, start) =>
      keepsSpelling(value) ? [] : quoting(value, start),
    );
  // In `- "A=b c"`, the opening quote moves to the value.
  const bare = replaceSign(`${name}=`, at + 1, line, () => []);
  const splices = [replacement(at, 1, ""), replacement(at + 1 + name.length, 1, `: ${quote}`)];
  return bare && { ...bare, splices };
};

/** `a b` */
const missingColon: Punctuator = (body, at, line) => {
  const [, name, value = ""] = FIRST_WORD.exec(body) ?? [];
  if (name === undefined || /^[=:]/.test(value)) return undefined;
  if (line.key !== undefined && !/^["'[{]/.test(value)) return undefined;
  if (value === "" && /\s/.test(name)) return undefined;
  if (/^\p{Lu}\p{Ll}/u.test(name) && isProse(body)) return undefined;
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
    /^(?:"[^"]*"|'[^']*')$/.test(key) ||
    !/^(?:[-"'[{|>*&!]|\/\/|$)|[:=$]|\s--?\w|\s[|>][-+]?$/.test(key);
  if (line.key !== undefined || !isPhrase || isProse(key)) return undefined;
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

const PUNCTUATORS = [
  spaceAfterDash,
  dashForBullet,
  spaceAfterColon,
  spaceBeforeColon,
  colonForSign,
  missingColon,
  colonAtEnd,
];

function correctionOf(
  punctuator: Punctuator,
  outline: Outline,
  line: Line,
): ReturnType<Punctuator> {
  const at = line.start + line.column;
  if (line.end - at > MAX_LINE) return undefined;
  return punctuator(outline.text.slice(at, line.end), at, line, outline);
}

/** What follows the header of a block scalar is its text, however it is indented. */
export function followsHeader(outline: Outline, line: Line): boolean {
  const above = outline.beside(line, -1);
  return above !== undefined && !above.owner && opensBlockScalar(above);
}

/** Each punctuator's correction of a line, and of that line with the like ones that follow it. */
export function punctuation(outline: Outline, line: Line): Candidate[] {
  if (followsHeader(outline, line)) return [];
  const next = outline.beside(line, 1);
  const isParent = opensBlock(outline, line);
  return PUNCTUATORS.flatMap((punctuator) => {
    const correction = correctionOf(punctuator, outline, line);
    if (!correction) return [];
    // Only the entries below it show that a phrase is a key.
    if (punctuator === colonAtEnd && isParent)
      return [candidate(COST.phraseAsParent, { ...correction, isGuess: false })];
    const { cost } = correction;
    // A word with nothing after it and nothing below it may be stray.
    const isLone =
      punctuator === missingColon &&
      !/\s/.test(line.value) &&
      !(next && (next.indent > line.column || (hasDash(next) && next.indent === line.column)));
    const isAlike = (one: Line): boolean =>
      one.indent === line.indent && correctionOf(punctuator, outline, one) !== undefined;
    // Elements that have their space may stand between those that lack it.
    const isBetween = (one: Line): boolean =>
      one.indent > line.indent ||
      (punctuator === spaceAfterDash && one.indent === line.indent && hasDash(one));
    const corrections = outline
      .run(line, (one) => isBetween(one) || isAlike(one))
      .filter((one) => !one.isComment && isAlike(one))
      .map((one) => correctionOf(punctuator, outline, one)!);
    const all = { cost, corrections };
    const mayBePartial = !correction.isGuess && (punctuator !== missingColon || isParent);
    const found = [
      { ...candidate(cost, correction), mayBePartial },
      ...(corrections.length > 1 ? [all] : []),
    ];
    // As the first key of an element, it would be empty beside the keys that were more likely its own.
    const isWithheld = hasDash(line) && next?.key !== undefined && next.indent === line.column;
    return isLone ? found.map((one) => ({ ...asGuess(one), isWithheld })) : found;
  });
}

/** The correction that puts a colon in the element `- A=b`. */
export function assignmentAsEntry(outline: Outline, line: Line): Correction | undefined {
  return correctionOf(colonInElement, outline, line);
}
