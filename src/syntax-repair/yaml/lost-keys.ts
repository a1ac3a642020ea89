// Candidates for lines that belong under a key whose own line is lost.
import { DocumentError } from "../../document/error.js";
import { breakNear, skipSpacesBack } from "../../document/lines.js";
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
  opensBlockScalar,
  type Outline,
  valueStart,
} from "./outline.js";

/** The most names that are tried for one key. */
const MAX_NAMES = 40;
const INDENT = 2;

/** The map of an entry, as far as the text above some line shows it. */
interface OpenMap {
  readonly present: string[];
  /** The keys that the schema declares for it. */
  readonly declared: string[];
  /** Whether the schema declares a key for a map under one of its keys, or for an element there. */
  declaresUnder(name: string, key: string, isElement: boolean): boolean;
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
        declaresUnder(name, key, isElement) {
          const value = setIn(source.value, Path.ofKeys([...keys, name]), isElement ? [{}] : {});
          return keysOf(value, [...keys, name, ...(isElement ? [0] : [])]).includes(key);
        },
      };
    }
    keys.push(node.kind === "list" ? node.entries.length - 1 : last.key);
  }
  return undefined;
}

/** Whether the value of an entry is of the kind that starts on the line `first`. */
function holdsLike(outline: Outline, entry: Line, first: Line, isBelow: boolean): boolean {
  if (!isEntry(first)) return hasValue(entry) && opensBlockScalar(entry) === isBelow;
  const child = outline.beside(entry, 1);
  return !hasValue(entry) && !!child && hasDash(child) === hasDash(first);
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
  const declared = isEntry(first) ? map.declared.filter(isFree).slice(0, MAX_NAMES) : [];
  // A key whose schema does not know the first line would only hide it.
  const knowing = declared.filter((name) =>
    map.declaresUnder(name, first.key ?? "", hasDash(first)),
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
    // Any word would pass for the value of some key.
    isWithheld: !isBelow || isMixed || !parser.hasSchema || !likely.has(name),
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

/** `on: push` above deeper keys, which are those of `push`. */
function valueAsKey(parser: TrialParser, outline: Outline, entry: Line, first: Line): Candidate[] {
  if (entry.key === undefined || !/^[A-Za-z_][\w-]*$/.test(entry.value)) return [];
  if (!isEntry(first) || first.indent <= entry.column) return [];
  // Where the schema lists keys, any other word would only hide the lines from it.
  const map = parser.hasSchema ? mapOf(parser, outline, entry, first) : undefined;
  if (!map || (map.declared.length > 0 && !map.declaresUnder(entry.key, entry.value, false)))
    return [];
  const { text } = outline;
  const column = entry.column + INDENT;
  const [at, from] = [valueStart(entry), skipSpacesBack(text, valueStart(entry))];
  const children = outline.run(first, ({ indent }) => indent > entry.column);
  // The keys below are under the new one, or beside it.
  const columns = first.indent > column ? [first.indent] : [column + INDENT, column];
  return columns.map((to) =>
    candidate(USUAL, {
      repair: "add-parent",
      message: "the value has keys below it",
      description: `make a key of it, ${to > column ? "above" : "beside"} the others`,
      splices: [
        replacement(from, at - from, breakNear(text, at) + " ".repeat(column)),
        insertion(entry.end, ":"),
        ...(to > first.indent ? children : []).map(({ start }) =>
          insertion(start, " ".repeat(to - first.indent)),
        ),
      ],
      isGuess: true,
    }),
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
    ...valueAsKey(parser, outline, entries[0]!, first),
    ...holders.flatMap((entry) => underNewKey(parser, outline, entry, first)),
  ];
  const likely = found.filter(({ isWithheld }) => !isWithheld);
  return likely.length > 0 ? likely : found;
}
