// Mends the keys that stand twice in one map.
import { type Duplicate, duplicateMessage, findDuplicateKeys } from "../../document/duplicates.js";
import { findNode } from "../../document/locate.js";
import { type Entry, listEntries } from "../../document/source.js";
import { setIn } from "../../path/copying.js";
import { Path } from "../../path/path.js";
import type { ParsedCandidate } from "../choose.js";
import type { About } from "../fault-log.js";
import type { ParsedText } from "../parsed-text.js";
import type { Judged, SchemaIssue } from "../trial-parser.js";
import { addsIssue } from "../verdict.js";
import { asList, duplicateCandidates, isEmpty, startsOver } from "./candidates.js";

/** Listing a duplicate takes about as long as parsing this many characters. */
const DUPLICATE_COST = 50;

/** The reading of a duplicate's map as a list, if the schema objects to the map and not to that. */
function* listReadings(parsed: ParsedText, duplicate: Duplicate): Judged<ParsedCandidate[]> {
  const { parser, source } = parsed;
  const candidates = parser.hasSchema ? asList(source, duplicate) : [];
  const place = Path.ofKeys(duplicate.keys.slice(0, -1));
  const objects = (issues: readonly SchemaIssue[]): boolean =>
    issues.some(({ path }) => place.equals(path));
  if (candidates.length === 0) return [];
  // A check takes about as long as a parse.
  parser.budget.spend(source.text.length);
  if (!objects(yield* parser.issuesOf(source))) return [];
  const [list] = parsed.read(candidates);
  return list && !objects(yield* parser.issuesOf(list.source)) ? [list] : [];
}

/**
 * Whether anything but the repeat says that a new element starts there: other keys stand between the two,
 * some element starts with the key, or the schema would not take just any element.
 */
function* mayStartElement(
  { parser, source }: ParsedText,
  { keys, first, repeat }: Duplicate,
): Judged<boolean> {
  const element = keys.slice(0, -1);
  const startsWithKey = ({ node }: Entry): boolean => node.entries.at(0)?.key === repeat.key;
  const isBetween = ({ start }: Entry): boolean => start > first.start && start < repeat.start;
  const entriesAt = (at: typeof keys): Entry[] =>
    listEntries(findNode(source, Path.ofKeys(at)).node);
  if (entriesAt(element).some(isBetween) || entriesAt(element.slice(0, -1)).some(startsWithKey))
    return true;
  const emptied = { ...source, value: setIn(source.value, Path.ofKeys(element), {}) };
  return addsIssue(yield* parser.issuesOf(source), yield* parser.issuesOf(emptied));
}

/** `mended` has the keys of the duplicates so far. A merge of two maps may itself repeat a run of keys. */
function* readingsOf(
  parsed: ParsedText,
  duplicate: Duplicate,
  mended: ReadonlySet<string>,
): Judged<ParsedCandidate[]> {
  const { source } = parsed;
  const lists = yield* listReadings(parsed, duplicate);
  if (lists.length > 0) return lists;
  const { keys } = duplicate;
  const isMerged = keys.some((_, at) => mended.has(JSON.stringify(keys.slice(0, at))));
  if (!isMerged && startsOver(source, duplicate)) return [];
  const readings = yield* parsed.supported(parsed.read(duplicateCandidates(source, duplicate)));
  const addsDash = ({ corrections }: ParsedCandidate): boolean =>
    corrections[0]!.repair === "add-dash";
  if (!readings.some(addsDash) || (yield* mayStartElement(parsed, duplicate))) return readings;
  return readings.map((one) => (addsDash(one) ? { ...one, isWithheld: true } : one));
}

/** A duplicate is shown at its repeat, unless the first is the one that can go. */
function aboutDuplicate({ log }: ParsedText, { keys, first, repeat }: Duplicate): Required<About> {
  const isFirst = isEmpty(first.node) && !isEmpty(repeat.node);
  const [{ keyStart: start, keyEnd: end }, other] = isFirst ? [first, repeat] : [repeat, first];
  const at = log.positionOf(other.keyStart);
  const message = isFirst
    ? `is empty, and has a duplicate at line ${at.line}`
    : duplicateMessage(at);
  return { kind: "duplicate", path: Path.ofKeys(keys), message, range: { start, end } };
}

/** Mends each duplicated key that has a likely reading, and logs the others. */
export function* mendDuplicates(parsed: ParsedText): Judged<void> {
  const { budget } = parsed.parser;
  const mended = new Set<string>();
  let duplicates = findDuplicateKeys(parsed.source);
  for (let at = 0; at < duplicates.length;) {
    const { length } = parsed.source.text;
    const duplicate = duplicates[at]!;
    const about = aboutDuplicate(parsed, duplicate);
    const isAffordable = budget.allows(length);
    // Finding the candidates takes time too, even if there are none.
    budget.spend(length / 20);
    const readings = isAffordable ? yield* readingsOf(parsed, duplicate, mended) : [];
    if (readings.length === 0) parsed.log.addFault(about);
    if (readings.length > 0 && (yield* parsed.take(readings, about))) {
      mended.add(JSON.stringify(duplicate.keys));
      duplicates = findDuplicateKeys(parsed.source);
      budget.spend(DUPLICATE_COST * duplicates.length);
    } else at++;
  }
}
