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
  const lastOf = ({ entries }: Node): Entry | undefined => entries.at(entries.length - 1);
  for (let node = source.root, last; (last = lastOf(node)); node = last.node) {
    if (last.keyStart === entry.start + entry.column) {
      return {
        present: listEntries(node).map(({ key }) => key),
        declared: parser.declaredKeys(source.value, keys),
        declaresUnder(name, key, isElement) {
          const value = setIn(source.value, Path.ofKeys([...keys, name]), isElement ? [{}] : {});
          return parser
            .declaredKeys(value, [...keys, name, ...(isElement ? [0] : [])])
            .includes(key);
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
    isWithheld: !isBelow || !parser.hasSchema || !likely.has(name),
  }));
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
  const children =
    first.indent > column ? [] : outline.run(first, ({ indent }) => indent > entry.column);
  return [
    candidate(USUAL, {
      repair: "add-parent",
      message: "the value has keys below it",
      description: "make a key of it",
      splices: [
        replacement(from, at - from, breakNear(text, at) + " ".repeat(column)),
        insertion(entry.end, ":"),
        ...children.map(({ start }) =>
          insertion(start, " ".repeat(column + INDENT - first.indent)),
        ),
      ],
      isGuess: true,
    }),
  ];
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
    ...valueAsKey(parser, outline, entries[0]!, first),
    ...holders.flatMap((entry) => underNewKey(parser, outline, entry, first)),
  ];
  const likely = found.filter(({ isWithheld }) => !isWithheld);
  return likely.length > 0 ? likely : found;
}
