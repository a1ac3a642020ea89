// Mends the keys and tables that TOML text defines twice. Unlike in JSON and YAML, each is an error.
import { entryOf } from "../../document/members.js";
import { redefinedMessage } from "../../document/toml/parse.js";
import type { TomlNode } from "../../document/toml/tree.js";
import { Path } from "../../path/path.js";
import { asGuess, type Candidate } from "../candidate.js";
import type { ParsedCandidate } from "../choose.js";
import { mendEach, rejectsAt, wantedAsList } from "../duplicates/mend-each.js";
import { isNextOfKey, repeatsRun, resolutions } from "../duplicates/resolutions.js";
import type { About } from "../issue.js";
import type { ParsedText } from "../parsed-text.js";
import type { Judged } from "../trial-parser.js";
import {
  commentedHeader,
  namedHeaders,
  nextElement,
  pairsBetween,
  startsParagraph,
} from "./lost-headers.js";
import { asArray, type Redefinition, tableCandidates } from "./tables.js";

const withheld = <T extends Candidate>(one: T): T => ({ ...one, isWithheld: true });

/** A repeated header: an array of tables if the schema or another header says so, else one table. */
function* tableReadings(parsed: ParsedText, redefinition: Redefinition): Judged<ParsedCandidate[]> {
  const { first, repeat, keys } = redefinition;
  const arrays = asArray(redefinition);
  const wanted = yield* wantedAsList(parsed, keys, arrays);
  if (wanted.length > 0) return wanted;
  const resolved = parsed.read(tableCandidates(parsed.source.text, redefinition));
  if (resolved.length > 0) return resolved;
  const [array] = parsed.read(arrays);
  if (!array || (yield* rejectsAt(parsed, array.source, keys))) return [];
  return [first.node.kind === repeat.node.kind ? withheld(array) : array];
}

/** The headers that would part a repeated key from the first, by the best evidence that there is. */
function* headerReadings(
  parsed: ParsedText,
  redefinition: Redefinition,
): Judged<ParsedCandidate[]> {
  const { source, parser } = parsed;
  const keys = redefinition.keys.slice(0, -1);
  const commented = parsed.read(commentedHeader(source.text, redefinition));
  if (commented.length > 0) return commented;
  const elements = nextElement(source.text, redefinition);
  if (typeof keys.at(-1) === "number") return parsed.read(elements);
  const wanted = yield* wantedAsList(parsed, keys, elements);
  if (wanted.length > 0) return wanted;
  const issues = yield* parser.issuesOf(source);
  return yield* parsed.supported(parsed.read(namedHeaders(source, redefinition, issues)));
}

/** Whether each of two inline tables has a text that the other lacks, as `{ git = "…" }` and `{ path = "…" }` do. */
function areAlternatives({ first, repeat }: Redefinition): boolean {
  const hasOwnText = (one: TomlNode, other: TomlNode): boolean =>
    one.pairs.some(({ key, node }) => typeof node.value === "string" && !entryOf(other, key));
  return hasOwnText(first.node, repeat.node) && hasOwnText(repeat.node, first.node);
}

function* pairReadings(parsed: ParsedText, redefinition: Redefinition): Judged<ParsedCandidate[]> {
  const { text } = parsed.source;
  const { map } = redefinition;
  const mayResolve = map.style !== "pair" && !repeatsRun(text, redefinition);
  const found = mayResolve ? resolutions(text, redefinition) : [];
  const own = areAlternatives(redefinition) ? found.map(withheld) : found;
  if (map.form !== "header") return parsed.read(own);
  // After a blank line, even a copy may belong to a table whose header is lost.
  const isApart = pairsBetween(redefinition).some((pair) => startsParagraph(text, pair));
  if (own.length > 0 && !isApart) return parsed.read(own);
  const headers = yield* headerReadings(parsed, redefinition);
  if (headers.length > 0) return headers;
  // That is likely if the repeat starts the paragraph, and the two are in a table among others of its kind.
  // A comment above it is reason enough for the blank line.
  const { repeat, keys } = redefinition;
  const hasComment = text.slice(repeat.triviaStart, repeat.start).includes("#");
  const isHead = startsParagraph(text, repeat) && !hasComment && keys.length > 2;
  return parsed.read(own.map(isHead ? withheld : asGuess));
}

function* readingsOf(parsed: ParsedText, redefinition: Redefinition): Judged<ParsedCandidate[]> {
  const { first, repeat } = redefinition;
  if (!isNextOfKey(redefinition)) return [];
  const arePairs = first.node.form === "inline" && repeat.node.form === "inline";
  return yield* (arePairs ? pairReadings : tableReadings)(parsed, redefinition);
}

function about(
  { log, source }: ParsedText,
  { keys, first, repeat }: Redefinition,
): Required<About> {
  const { keyStart: start, keyEnd: end } = repeat;
  const { line } = log.positionOf(first.keyStart);
  const message = redefinedMessage(source.text.slice(start, end), line, first.node);
  return { kind: "error", path: Path.ofKeys(keys), message, range: { start, end } };
}

/** Mends each redefinition that has a likely reading, and logs the others. */
export function mendRedefinitions(parsed: ParsedText): Judged<void> {
  return mendEach<Redefinition>(parsed, about, readingsOf);
}
