// Candidates for punctuation that is wrong and yet parses, as `-"80:80"` does.
import { headerLength } from "../../document/layout/comments.js";
import { skipSpacesBack } from "../../document/lines.js";
import { findNode } from "../../document/locate.js";
import {
  isBlank,
  isContainer,
  listEntries,
  type Node,
  type Source,
} from "../../document/source.js";
import { deletion, insertion } from "../../document/splices.js";
import { asGuess, type Candidate, candidate } from "../candidate.js";
import { MARGIN, USUAL } from "../costs.js";
import type { SchemaIssue } from "../trial-parser.js";
import { quoteRemoval } from "../unclosed.js";
import { missingOpener } from "./brackets.js";
import { assignmentsAsMap, entryAsAssignment } from "./dashes.js";
import { hashValueOf } from "./hash-value.js";
import { interruption } from "./interruption.js";
import { outdentedText } from "./outdented-text.js";
import {
  hasDash,
  hasValue,
  isEntry,
  type Line,
  MAX_LINE,
  type Outline,
  valueStart,
} from "./outline.js";
import { punctuation } from "./punctuation.js";
import { quotes, quoting, straightQuotes } from "./quotes.js";

/** An issue of a union names the outermost value, so the slip may be this many entries inside. */
const MAX_INSIDE = 200;

function* startsIn(node: Node): Generator<{ at: number; node: Node; isKey: boolean }> {
  if (!isContainer(node)) yield { at: node.start, node, isKey: false };
  for (let index = 0; index < Math.min(node.entries.length, MAX_INSIDE); index++) {
    const entry = node.entries.at(index)!;
    if (entry.keyStart >= 0) yield { at: entry.keyStart, node: entry.node, isKey: true };
    yield* startsIn(entry.node);
  }
}

/** Text that parses has to show more before it is taken for a key than text that does not. */
function ownLine(outline: Outline, line: Line): Candidate[] {
  const body = outline.text.slice(line.start + line.column, line.end);
  const isPunctuated = /^(?:-|[^\s:=]+(?::\S|\s*=))/.test(body);
  const isPair = line.column > 0 && line.key === undefined && /^\S+\s+[^\s#]/.test(body);
  const isName = line.column === line.indent && line.column > 0 && /^[\w.-]+$/.test(body);
  if (!isPunctuated && !isPair && !isName) return [];
  // `- make test` among maps is no key, unless one of them has it.
  const [word] = body.split(/\s/, 1);
  const near = outline.lines.slice(Math.max(line.index - MAX_INSIDE, 0), line.index + MAX_INSIDE);
  const siblings = near.filter((one) => one.column === line.column && one.key !== undefined);
  const isText =
    !isPunctuated &&
    hasDash(line) &&
    siblings.some(hasDash) &&
    !siblings.some(({ key }) => key === word);
  if (isText) return [];
  return punctuation(outline, line)
    .filter(({ cost }) => cost < MARGIN.slip)
    .map(({ cost, corrections }) => ({
      cost,
      // An element such as `- image:tag` is often meant as text, whatever else is wrong with it.
      corrections: corrections.map((correction) => ({
        ...correction,
        isGuess: correction.isGuess || !isPunctuated || hasDash(line),
      })),
    }));
}

/** Quotes a value that its first character has made into something else than text. */
function inQuotes(value: string, at: number, isGuess = true): Candidate[] {
  const message = `a value that starts with ${value[0]} needs quotes`;
  const splices = quoting(value, at);
  return [
    candidate(USUAL, { repair: "add-quotes", message, description: "quote it", splices, isGuess }),
  ];
}

/** A value such as `!docs/**` is read as a tag with nothing after it. */
function quotedTag({ properties }: Node): Candidate[] {
  const { start = 0, tag = "", anchor } = properties ?? {};
  return anchor || !/^![^!<]/.test(tag) ? [] : inQuotes(tag, start, /^![\w:]+$/.test(tag));
}

/** `!a.b`, `!a()` and `!a.b && c` are negations, though a schema may well take what follows the tag. */
const NEGATION = /^![\w-]+(?:\(|(?:\.[\w-]+)+(?:$|\s+(?:#|&&|\|\||[=!]=)))/;

/** Quotes the negations that are read as a tag. */
export function negations({ lines }: Outline): Candidate[] {
  const corrections = lines
    .filter((line) => !line.owner && isEntry(line) && NEGATION.test(line.value.slice(0, MAX_LINE)))
    .flatMap((line) => quotes(line.value, valueStart(line)).flatMap((one) => one.corrections));
  return corrections.length > 0 ? [asGuess({ cost: USUAL, corrections })] : [];
}

/** A value such as `#ff0000` is read as a comment, and leaves its key or its dash empty. */
function quotedHash(text: string, node: Node): Candidate[] {
  const word = hashValueOf(text, node);
  const value = word ? text.slice(word.start, word.end) : "";
  // A colour, a channel or a pointer starts with its `#`. Any other word may have been commented out.
  return /^#(?:[\da-fA-F]+|\p{Ll}[\p{Ll}\d_ -]*|\/\S*)$/u.test(value)
    ? inQuotes(value, word!.start)
    : [];
}

/** `[ -f a.txt ]` and `[Draft]` are read as lists, though a phrase or a label in brackets is more likely text. */
function quotedBrackets(text: string, { kind, style, start, end }: Node): Candidate[] {
  const value = kind === "list" && style !== "block" ? text.slice(start, end) : "";
  const isPhrase = /^\[[^,\r\n]*$/.test(value) && /^[[\s]+[^\s"'[{]\S*\s+[^\s\]]/.test(value);
  return isPhrase || /^\[\p{Lu}\p{L}+\]$/u.test(value) ? inQuotes(value, start) : [];
}

/** `a, b]` and `1.0"`, whose last mark closes nothing. */
function unopened(text: string, { start, end }: Node): Candidate[] {
  const value = text.slice(start, end);
  if (/^[^"'\s]+["']$/.test(value)) return [candidate(USUAL, quoteRemoval(end - 1))];
  return value.endsWith("]") ? missingOpener(value, start) : [];
}

/** `env: |` above lines that are entries. */
function withoutHeader(outline: Outline, { kind, style, start }: Node): Candidate[] {
  const line = kind === "scalar" && style === "block" ? outline.lineAt(start)! : undefined;
  const first = line && outline.lines[line.index + 1];
  if (!first || first.owner !== line || !isEntry(first)) return [];
  const { text } = outline;
  return [
    candidate(USUAL, {
      repair: "remove-block-header",
      message: `the ${text[start]} makes text of the entries below it`,
      description: "remove it",
      splices: [deletion(skipSpacesBack(text, start), start + headerLength(text, start))],
      isGuess: true,
    }),
  ];
}

/** `- echo "Title: x"` is read as a map. A key that was meant as one has no space in it, or has quotes. */
function quotedLine(outline: Outline, line: Line): Candidate[] {
  const { key = "", start, column, end } = line;
  if (!/^[^"'].*\s/.test(key) || end - start > MAX_LINE) return [];
  // A quote that the key leaves open shows that the colon is inside it.
  const isSure = key.split('"').length % 2 === 0;
  const found = quotes(outline.text.slice(start + column, end), start + column);
  return isSure ? found : found.map(asGuess);
}

/** `echo See: x` is read as a key where it has fallen out of the block scalar above it. */
function asScalarText(outline: Outline, line: Line): Candidate[] {
  // A name without a space, or without a value on its line, is more likely a real key.
  if (!/\s/.test(line.key ?? "") || !hasValue(line)) return [];
  const found = interruption(outline, line) ?? outdentedText(outline, line)?.candidate;
  return found ? [asGuess(found)] : [];
}

/** `- ./a: /b` and `- 80: 80` are read as maps, though a path or a number is seldom a key. */
function spaceInPair(line: Line): Candidate[] {
  if (!hasDash(line) || !/^[./~$\d]\S*$/.test(line.key ?? "") || !/^[\w./~$]\S*$/.test(line.value))
    return [];
  const at = valueStart(line);
  return [
    candidate(USUAL, {
      repair: "remove-stray",
      message: "the space after the colon makes a map of the text",
      description: "remove it",
      splices: [deletion(line.start + line.column + line.key!.length + 1, at)],
      isGuess: true,
    }),
  ];
}

/** The candidates at the place of a schema's issue, grouped by the line that they read anew. */
export function slipCandidates(
  outline: Outline,
  source: Source,
  issue: SchemaIssue,
): Candidate[][] {
  // A repeat would end if one of the two were read in any other way.
  if (issue.kind === "duplicate") return [];
  const { text } = source;
  const { node, entry } = findNode(source, issue.path);
  const groups = [quotedBrackets(text, node), withoutHeader(outline, node)];
  if (node.kind === "scalar" && node.style === "inline") groups.push(unopened(text, node));
  const texts: Candidate[] = [];
  if (node.kind === "list" && node.style === "block") {
    const lines = listEntries(node).map(({ start }) => outline.lineAt(start)!);
    groups.push(assignmentsAsMap(outline, lines));
  }
  const own = entry && entry.keyStart >= 0 ? [{ at: entry.keyStart, node, isKey: true }] : [];
  let seen = 0;
  for (const { at, node: value, isKey } of [own, startsIn(node)].flatMap((all) => [...all])) {
    if (++seen > MAX_INSIDE) break;
    if (!isKey && isBlank(value)) {
      groups.push(value.properties ? quotedTag(value) : quotedHash(text, value));
      continue;
    }
    const line = outline.lineAt(at)!;
    const word = text.slice(at, isKey ? line.end : value.end);
    if (/^["'|>]/.test(word)) continue;
    const quoted = /^[“‘„]/.test(word) ? (isKey ? /^.*?(?=:)/.exec(word)?.[0] : word) : undefined;
    const tight = isKey && isBlank(value) && /^[\w-]+:(?=[^\s/,}])/.exec(word)?.[0];
    if (quoted) groups.push(straightQuotes(quoted, at));
    else if (at === line.start + line.column && !line.owner) {
      groups.push(ownLine(outline, line));
      if (!isKey) continue;
      groups.push(spaceInPair(line), entryAsAssignment(outline, line));
      if (issue.repair !== "rename-typo") groups.push(asScalarText(outline, line));
      texts.push(...quotedLine(outline, line));
    } else if (tight) {
      const message = "a space is missing after the colon";
      groups.push([
        candidate(USUAL, {
          repair: "add-space",
          message,
          description: "add it",
          splices: [insertion(at + tight.length, " ")],
        }),
      ]);
    }
  }
  // Under a union, the issue ends only once all such lines are quoted.
  const all = { cost: USUAL, corrections: texts.flatMap(({ corrections }) => corrections) };
  groups.push(...texts.map((one, at) => (at === 0 && texts.length > 1 ? [one, all] : [one])));
  return groups.filter((group) => group.length > 0);
}
