// Candidates for lines that belong under a key whose own line is lost.
import { DocumentError } from "../../document/error.js";
import { breakNear, lineEnd, skipSpacesBack } from "../../document/lines.js";
import { type Entry, listEntries, type Node } from "../../document/source.js";
import { insertion } from "../../document/splices.js";
import { setIn } from "../../path/copying.js";
import { Path } from "../../path/path.js";
import { type Candidate, candidate, replacement } from "../candidate.js";
import { USUAL } from "../costs.js";
import type { TrialParser } from "../trial-parser.js";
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

/** The most names that are tried for one key. */
const MAX_NAMES = 40;
/** The most declared keys whose schemas are asked about the lines. */
const MAX_DECLARED = 200;
const INDENT = 2;

/** The map of an entry, as far as the text above some line shows it. */
interface OpenMap {
  readonly present: string[];
  /** The keys that the schema declares for it. */
  readonly declared: string[];
  /** Whether the schema declares a key for the map at some keys below this one. */
  declaresUnder(below: readonly (string | number)[], key: string): boolean;
}

function mapOf(
  parser: TrialParser,
  { text }: Outline,
  entry: Line,
  below: Line,
): OpenMap | undefined {
  const source = parser.parse(text.slice(0, below.start));
  if (source instanceof DocumentError) return undefined;
  const keys: (string | number)[] = [];
  const keysOf = (value: unknown, place: typeof keys): string[] =>
    parser.declarations?.keysOf(value, place) ?? [];
  const lastOf = ({ entries }: Node): Entry | undefined => entries.at(entries.length - 1);
  for (let node = source.root, last; (last = lastOf(node)); node = last.node) {
    if (last.keyStart === entry.start + entry.column) {
      return {
        present: listEntries(node).map(({ key }) => key),
        declared: keysOf(source.value, keys),
        declaresUnder([name, ...rest], key) {
          const nested = rest.reduceRight<object>(
            (inner, step) => (step === 0 ? [inner] : { [step]: inner }),
            {},
          );
          const value = setIn(source.value, Path.ofKeys([...keys, name!]), nested);
          return keysOf(value, [...keys, name!, ...rest]).includes(key);
        },
      };
    }
    keys.push(node.kind === "list" ? node.entries.length - 1 : last.key);
  }
  return undefined;
}

/** Whether the value of an entry is of the kind that starts on the line `first`. */
function holdsLike(outline: Outline, entry: Line, first: Line, isBelow: boolean): boolean {
  const child = outline.beside(entry, 1);
  if (!isBelow) return hasValue(entry) && !opensBlockScalar(entry);
  if (!isEntry(first)) return opensBlockScalar(entry) && child?.indent === first.indent;
  const isUpper = ({ key = "" }: Line): boolean => /^[^a-z]+$/.test(key);
  return (
    !hasValue(entry) &&
    !!child &&
    hasDash(child) === hasDash(first) &&
    isUpper(child) === isUpper(first)
  );
}

/** Puts the lines from `first` on under a new key of the map that `entry` is in. */
function underNewKey(parser: TrialParser, outline: Outline, entry: Line, first: Line): Candidate[] {
  const map = mapOf(parser, outline, entry, first);
  if (!map) return [];
  // Text at the column of the keys has lost only the start of its line, unless it is a stray word.
  const isBelow = isEntry(first) || first.indent > entry.column;
  if (!isBelow && /^\w+$/.test(first.value)) return [];
  const later = outline.run(first, ({ indent }) => indent >= entry.column);
  const taken = [
    ...map.present,
    ...later.flatMap(({ column, key }) => (column === entry.column ? key : [])),
  ];
  const isFree = (name: string): boolean => /^[\w$][\w.-]*$/.test(name) && !taken.includes(name);
  const elsewhere = outline.lines.flatMap((line) =>
    line.column === entry.column && !line.owner && holdsLike(outline, line, first, isBelow)
      ? (line.key ?? [])
      : [],
  );
  const declared = isEntry(first) ? map.declared.filter(isFree).slice(0, MAX_DECLARED) : [];
  // A new key counts if its schema declares the first key below it, or the first key inside that one.
  const child = hasDash(first) || hasValue(first) ? undefined : outline.beside(first, 1);
  const hasKeys = !!child && !hasDash(child) && child.indent > first.indent;
  const knowing = declared.filter(
    (name) =>
      map.declaresUnder(hasDash(first) ? [name, 0] : [name], first.key ?? "") ||
      (hasKeys && map.declaresUnder([name, first.key!], child.key ?? "")),
  );
  const likely = new Set([...elsewhere.filter(isFree), ...knowing]);
  const top = outline.lines[outline.beside(first, -1)!.index + 1]!;
  const lineOf = (name: string): string =>
    `${" ".repeat(entry.column)}${name}:${isEntry(first) ? "" : " |"}${breakNear(outline.text, top.start)}`;
  // Plain elements and keys that are in line are meant for one place, and would pass under many keys.
  const isPlainElement = (line: Line): boolean => hasDash(line) && line.key === undefined;
  const sibling = outline
    .entriesAbove(first)
    .find((one) => one !== entry && one.indent === first.indent);
  // The lines may belong to a key that is commented out above them.
  const isLeftOver = outline.lines
    .slice(top.index, first.index)
    .some((line) => /^#\s*[\w-]+:$/.test(outline.bodyOf(line)));
  const isMixed =
    !!sibling && hasDash(sibling) !== hasDash(first) && [sibling, first].some(isPlainElement);
  return [...new Set([...likely, ...declared])].slice(0, MAX_NAMES).map((name) => ({
    ...candidate(USUAL, {
      repair: "add-parent",
      message: "the key that this belongs under is missing",
      description: `add the key ${name}`,
      splices: [
        isBelow
          ? insertion(top.start, lineOf(name))
          : insertion(first.start + first.indent, `${name}: `),
      ],
      isGuess: true,
    }),
    // Any words would pass for the value of some key. One like `owner/name` is distinct enough.
    isWithheld:
      !(isBelow || /^\w[\w.:-]*\/\S+(?:\s+#.*)?$/.test(first.value)) ||
      isMixed ||
      isLeftOver ||
      !parser.hasSchema ||
      !likely.has(name),
  }));
}

/** `a: *b` above deeper keys, which are meant to be added to those of the alias. */
function aliasAsMerge({ text }: Outline, entry: Line, first: Line): Candidate[] {
  if (entry.key === undefined || !/^\*[\w-]+(?:\s+#.*)?$/.test(entry.value)) return [];
  if (first.key === undefined || hasDash(first) || first.indent <= entry.column) return [];
  const [at, from] = [valueStart(entry), skipSpacesBack(text, valueStart(entry))];
  return [
    candidate(USUAL, {
      repair: "add-parent",
      message: "the alias has keys below it",
      description: "merge it with <<",
      splices: [
        replacement(from, at - from, `${breakNear(text, at)}${" ".repeat(first.indent)}<<: `),
      ],
      isGuess: true,
    }),
  ];
}

/** The names that a value has alone, or in brackets. */
function namesIn(value: string): string[] {
  const items = /^\[(.*)\]$/.exec(value)?.[1]!.split(",") ?? [value];
  const names = items.map((item) => /^\s*(["']?)([A-Za-z_][\w-]*)\1\s*$/.exec(item)?.[2]);
  return names.every((name) => name !== undefined) && !/^["']/.test(value) ? names : [];
}

/** `on: push` and `on: [a, push]` above deeper keys, which are those of `push`, or stand beside it. */
function valueAsKeys(parser: TrialParser, outline: Outline, entry: Line, first: Line): Candidate[] {
  const names = entry.key === undefined ? [] : namesIn(entry.value.slice(0, MAX_LINE));
  if (names.length === 0 || !isEntry(first) || first.indent <= entry.column) return [];
  // Where the schema lists keys, any other word would only hide the lines from it.
  const map = parser.hasSchema ? mapOf(parser, outline, entry, first) : undefined;
  if (
    !map ||
    (map.declared.length > 0 && !names.every((name) => map.declaresUnder([entry.key!], name)))
  )
    return [];
  const { text } = outline;
  const column = entry.column + INDENT;
  const from = skipSpacesBack(text, valueStart(entry));
  const keys = names.map((name) => `${breakNear(text, from)}${" ".repeat(column)}${name}:`);
  const children = outline.run(first, ({ indent }) => indent > entry.column);
  // The keys below are under the last new one, or beside it.
  const columns = first.indent > column ? [first.indent] : [column + INDENT, column];
  return columns.map((to) => ({
    ...candidate(USUAL, {
      repair: "add-parent",
      message: "the value has keys below it",
      description: `make ${names.length > 1 ? "keys" : "a key"} of it, ${to > column ? "above" : "beside"} the others`,
      splices: [
        replacement(from, entry.end - from, keys.join("")),
        ...(to > first.indent ? children : []).map(({ start }) =>
          insertion(start, " ".repeat(to - first.indent)),
        ),
      ],
      isGuess: true,
    }),
    // With several names, the keys below may be meant for each of them.
    isWithheld: names.length > 1 && to > column,
  }));
}

/** Adds a missing key above lines that YAML has read as more of the plain value before them. */
export function keyAboveRunOn(parser: TrialParser, outline: Outline, map: Node): Candidate[] {
  const runsOn = ({ node }: Entry): boolean =>
    node.kind === "scalar" &&
    node.style === "inline" &&
    node.end > lineEnd(outline.text, node.start);
  const found = map.kind === "map" && map.style === "block" && listEntries(map).find(runsOn);
  const entry = found ? outline.lineAt(found.keyStart)! : undefined;
  if (!entry || !/^[^"']/.test(entry.value)) return [];
  return underNewKey(parser, outline, entry, outline.beside(entry, 1)!).filter(
    ({ isWithheld }) => !isWithheld,
  );
}

/** Adds a key that like maps of the file have, or that the schema declares, above lines that have none. */
export function lostKeys(parser: TrialParser, outline: Outline, faulty: Line): Candidate[] {
  const entries = outline.entriesAbove(faulty);
  if (entries.length === 0 || !hasValue(entries[0]!)) return [];
  // Text runs on from the value above it, so its error shows late.
  const first =
    opensBlockScalar(entries[0]!) || faulty.owner ? faulty : outline.beside(entries[0]!, 1)!;
  // A key in line with the text of an element was meant for that element.
  if (entries[0]!.key === undefined && !hasDash(first) && first.indent === entries[0]!.column)
    return [];
  const mayHold = ({ key, column }: Line): boolean =>
    key !== undefined &&
    (column < first.indent || (column === first.indent && (hasDash(first) || !isEntry(first))));
  const holders = first.owner ? [] : entries.filter(mayHold).slice(0, hasDash(first) ? 2 : 1);
  const found = [
    ...aliasAsMerge(outline, entries[0]!, first),
    ...valueAsKeys(parser, outline, entries[0]!, first),
    ...holders.flatMap((entry) => underNewKey(parser, outline, entry, first)),
  ];
  const likely = found.filter(({ isWithheld }) => !isWithheld);
  return likely.length > 0 ? likely : found;
}
