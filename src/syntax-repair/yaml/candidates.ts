// Finds the lines that may have caused a YAML error, and gathers the candidates for them.
import type { DocumentError } from "../../document/error.js";
import { asGuess, type Candidate, candidate, splicesOf } from "../candidate.js";
import { COST } from "../costs.js";
import { hasTag, isRendered, startsWithPlaceholder } from "../templates.js";
import { endsText } from "../unclosed.js";
import { misspeltAlias } from "./aliases.js";
import { brackets, missingOpener } from "./brackets.js";
import {
  commentAfterValue,
  commentedKey,
  foreignComment,
  lineAmidComments,
  unmarkedComment,
} from "./comments.js";
import { continuation } from "./continuation.js";
import { dashes, elementAsParent, elementsAsKeys, missingDashes } from "./dashes.js";
import { isAliasError } from "./excerpt.js";
import { outdentedRuns, shifts } from "./indentation.js";
import { interruption } from "./interruption.js";
import {
  emptyBrackets,
  foreignLines,
  strayColon,
  strayLine,
  strayMarks,
  strayValue,
} from "./leftovers.js";
import {
  firstElement,
  joinedLine,
  joinedSibling,
  misplacedLine,
  missingHeader,
  secondKey,
  textAfterHeader,
  wrappedWord,
} from "./line-breaks.js";
import { outdentedText } from "./outdented-text.js";
import {
  hasDash,
  hasValue,
  isEntry,
  type Line,
  MAX_LINE,
  opensBlockScalar,
  type Outline,
  valueStart,
} from "./outline.js";
import { placeholderReadings } from "./placeholders.js";
import { punctuation } from "./punctuation.js";
import { quotes, quoting } from "./quotes.js";
import { hasTab, oddSpaceReplacement, tabReplacements } from "./white-space.js";

/** How many lines above the error a block that is out of line may start. */
const REACH = 150;

/**
 * Whether a candidate closes what is open at the end of the text, which may have been cut off. An
 * entry's whole line that lacks only a bracket shows no sign of that.
 */
function closesCutText(
  { text, unclosed }: Outline,
  line: Line,
  { corrections }: Candidate,
): boolean {
  const last = splicesOf(corrections).at(-1)!;
  if (unclosed.at(-1) !== line || last.end > last.start || !endsText(text, last.end)) return false;
  const isWholeLine = isEntry(line) && last.end === line.end && /[\r\n]/.test(text.slice(line.end));
  return !isWholeLine || !/^[[{].*[^,]$/.test(line.value);
}

/** The candidates for the value that starts on a line: on that line alone, and with those below. */
function values(outline: Outline, line: Line): Candidate[] {
  if (!hasValue(line) || opensBlockScalar(line) || line.key === "<<") return [];
  // In `- echo "a: b" "c: d"`, the first colon is inside the quotes too.
  const isKeyless = hasDash(line) && /^\w[^"]* "[^"]*$/.test(line.key ?? "");
  const at = isKeyless ? line.start + line.column : valueStart(line);
  const isFlow = /^[[{]/.test(outline.text[at]!);
  const isProse = (next: Line): boolean => !hasDash(next) && !/^\S+$/.test(next.key ?? "");
  const { end } = outline
    .run(line, (next) => next.owner === line || (next.indent > line.margin && isProse(next)))
    .at(-1)!;
  const ends = isFlow ? [end] : new Set([line.end, end]);
  const found = [...ends].flatMap((to) => {
    const value = outline.text.slice(at, to);
    if (isFlow && to > line.end) return brackets(value, at);
    if (value.length > MAX_LINE) return [];
    // Without a key or a dash, the text is more likely a key that lacks its colon.
    if (!isEntry(line) && /^[\p{L}\d]/u.test(value)) return [];
    // Quotes would change what a template renders, and hide a misspelt alias.
    const isAlias = /^\*[\w-]+(?:\s+#.*)?$/.test(value) && /(?:^|\s)&[\w-]/.test(outline.text);
    // A stray quote would make one string of the comments and the entries down to the next quote.
    const isString = /^["']/.test(value);
    const hasComment = isString && /\s#\s.*[\r\n]/.test(value);
    const hasEntry = isString && /[\r\n]\s*(?:-|\S+:)\s/.test(value);
    if (startsWithPlaceholder(outline.text, value))
      return placeholderReadings(outline.text, value, at);
    const quoted = isAlias || isRendered(value) || hasComment ? [] : quotes(value, at);
    // White space at the end of the line may be the value's own.
    // Quotes would also fold the lines of a script into one.
    const isGuess =
      hasEntry ||
      (!isString && to > line.end) ||
      hasTag(value) ||
      (isString && outline.text[to] === " ");
    const bracketed = (isFlow ? brackets : missingOpener)(value, at);
    return [...bracketed, ...(isGuess ? quoted.map(asGuess) : quoted)];
  });
  return found.map((one) => (closesCutText(outline, line, one) ? asGuess(one) : one));
}

/** Quotes a key that starts with an indicator, or whose quotes are wrong. */
function keys({ text }: Outline, line: Line): Candidate[] {
  const at = line.start + line.column;
  const head = text.slice(at, Math.min(line.end, at + MAX_LINE));
  const key =
    /^(?:".*"(?=:$)|[*@%“‘]\S*?|`\S*?`\S*?|`\S+?(?=: .*`$)|"[^"]*?|'[^']*?)(?=:(?:\s|$))/.exec(
      head,
    )?.[0];
  if (key === undefined) return [];
  // The mark that opens the key may close the whole element, as in `- “a: b”`.
  const isWhole = hasDash(line) && /^(?:`[^`]*`|“[^”]*”|‘[^’]*’)$/.test(head);
  return quotes(isWhole ? head : key, at);
}

/** `- Part 1: Intro: a.md`, where its quotes or the lines beside it show that a value is one word, and a key a phrase. */
function keyWithColon(outline: Outline, line: Line): Candidate[] {
  const [, words, last] = /^([^"'#]*\S): (\S+)$/.exec(line.value.slice(0, MAX_LINE)) ?? [];
  if (last === undefined || !/^[^"']/.test(line.key ?? "")) return [];
  const beside = [outline.beside(line, -1), outline.beside(line, 1)].filter(
    (one) => one?.column === line.column,
  );
  const isAlike = (one?: Line): boolean =>
    /^\S+$/.test(one!.value) && /^["']?\p{Lu}/u.test(one!.key ?? "");
  const hasQuotedPage = /^\p{Lu}/u.test(line.key!) && /^(["']).*\1$/.test(last);
  if (!hasDash(line) || !(hasQuotedPage || (beside.length > 0 && beside.every(isAlike)))) return [];
  const at = line.start + line.column;
  return [
    candidate(COST.keyWithColon, {
      repair: "add-quotes",
      message: "a key with a colon needs quotes",
      description: "quote it",
      splices: quoting(outline.text.slice(at, valueStart(line) + words!.length), at),
      isGuess: true,
    }),
  ];
}

/** Each of these gives the candidates for one line that may have caused a fault. */
const OF_LINE: readonly ((outline: Outline, line: Line) => Candidate[])[] = [
  values,
  keys,
  keyWithColon,
  secondKey,
  textAfterHeader,
  joinedLine,
  joinedSibling,
  wrappedWord,
  firstElement,
  misplacedLine,
  missingHeader,
  punctuation,
  missingDashes,
  elementsAsKeys,
  elementAsParent,
  foreignComment,
  commentAfterValue,
  unmarkedComment,
  emptyBrackets,
  strayLine,
  foreignLines,
  strayMarks,
  strayColon,
  commentedKey,
];

/** The lines above a fault at which a block that is out of line may start. */
function blockStarts(outline: Outline, faulty: Line): Line[] {
  const entries = outline.entriesAbove(faulty);
  const outer = entries.findIndex(({ indent }) => indent < faulty.indent - 2);
  return entries.slice(0, outer < 0 ? undefined : outer + 1).flatMap((entry) => {
    const first = outline.beside(entry, 1)!;
    return [entry, first].filter(({ index }) => faulty.index - index <= REACH);
  });
}

/** The last few lines above a fault that lack the colon or the dash of an entry. */
function oddLines(outline: Outline, faulty: Line): Line[] {
  const isOdd = (line: Line): boolean => {
    if (line.owner || line.isComment) return false;
    if (line.key !== undefined) return /^-|^[\w-]+:/.test(line.key);
    return !hasDash(line) || (hasValue(line) && outline.beside(line, 1)!.indent > line.indent);
  };
  return outline.lines
    .slice(Math.max(faulty.index - REACH, 0), faulty.index)
    .filter(isOdd)
    .slice(-3);
}

/** The line at which the parser gave up, or the last one above it that has content. */
export function faultyLine({ lines }: Outline, fault: DocumentError): Line | undefined {
  return lines.findLast(({ number, isComment }) => number <= fault.line && !isComment);
}

/** The corrections that may mend the first error of a text. */
export function yamlCandidates(outline: Outline, fault: DocumentError): Candidate[] {
  const faulty = faultyLine(outline, fault);
  if (!faulty) return [];
  const spaces = oddSpaceReplacement(outline);
  if (spaces) return [spaces];
  const owner = faulty.owner ?? faulty;
  if (isAliasError(fault))
    return [...misspeltAlias(outline, fault), ...values(outline, owner), ...keys(outline, owner)];

  const stray =
    lineAmidComments(outline, faulty) ??
    continuation(outline, faulty) ??
    interruption(outline, faulty);
  if (stray) return [stray];

  const above = outline.beside(faulty, -1);
  const near = above ? [faulty, above] : [faulty];
  const tabbed = near.find((line) => hasTab(outline, line) && !line.owner);
  if (tabbed || hasTab(outline, faulty)) {
    const found = tabReplacements(outline, tabbed ?? faulty);
    if (tabbed || /\btab/.test(fault.problem)) return found;
  }

  const text = outdentedText(outline, faulty);
  if (text?.isSole) return [text.candidate];

  // A plain or a quoted value runs on over the lines below it, so the error shows late.
  const [entry] = outline.entriesAbove(faulty);
  const top = outline.lines.find(({ isComment }) => !isComment);
  const afterEntry = entry ? outline.beside(entry, 1) : top;
  // A later quote closes an open one, and may then seem to be open itself.
  const unclosed = outline.unclosed.filter(({ index }) => index <= faulty.index).slice(-2);
  const next = outline.beside(faulty, 1);
  const suspects = [
    ...new Set([...near, owner, entry, afterEntry, ...unclosed, ...oddLines(outline, faulty)]),
  ].filter((line) => line !== undefined && !line.owner) as Line[];
  // Text below a key may have lines that look like entries.
  const parents = outline
    .entriesAbove(faulty)
    .slice(1, 2)
    .flatMap((line) => missingHeader(outline, line));
  const movable = new Set([...near, ...blockStarts(outline, faulty)]);
  return [
    ...suspects.flatMap((line) => OF_LINE.flatMap((find) => find(outline, line))),
    ...[...new Set([...suspects, ...movable])].flatMap((line) =>
      line.owner ? [] : dashes(outline, line, faulty),
    ),
    ...[...movable].flatMap((line) => shifts(outline, line, faulty)),
    ...outdentedRuns(outline, faulty),
    ...(text ? [text.candidate] : []),
    ...(entry ? strayValue(outline, entry) : []),
    ...parents,
    // A list that has lost its key passes for the whole document, up to the next key.
    ...(top && hasDash(top) && !hasDash(faulty) ? commentedKey(outline, top) : []),
    ...(next && !isEntry(faulty) ? punctuation(outline, next) : []),
  ];
}
