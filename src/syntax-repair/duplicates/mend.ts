// Mends the keys that stand twice in one map of JSON or YAML.
import { type Duplicate, duplicateMessage } from "../../document/duplicates.js";
import { findNode } from "../../document/locate.js";
import { type Entry, listEntries, type Source } from "../../document/source.js";
import { setIn } from "../../path/copying.js";
import { Path } from "../../path/path.js";
import { asGuess } from "../candidate.js";
import type { ParsedCandidate } from "../choose.js";
import type { About } from "../issue.js";
import type { ParsedText } from "../parsed-text.js";
import type { Judged } from "../trial-parser.js";
import { addsIssue } from "../verdict.js";
import { asList, duplicateCandidates, startsOver, underEmptyKey } from "./candidates.js";
import { mendEach, rejectsAt, wantedAsList } from "./mend-each.js";
import { bothAsList, isEmpty, repeatsRun } from "./resolutions.js";

/**
 * Whether anything but the repeat says that a new element starts there: some element starts with the key,
 * other keys repeat too, or the schema would not take just any element. With no schema, other keys between the two do.
 */
function* mayStartElement({ parser, source }: ParsedText, duplicate: Duplicate): Judged<boolean> {
  const { keys, first, repeat } = duplicate;
  const element = keys.slice(0, -1);
  const startsWithKey = ({ node }: Entry): boolean => node.entries.at(0)?.key === repeat.key;
  const isBetween = ({ start }: Entry): boolean => start > first.start && start < repeat.start;
  const entriesAt = (at: typeof keys): Entry[] =>
    listEntries(findNode(source, Path.ofKeys(at)).node);
  if (entriesAt(element.slice(0, -1)).some(startsWithKey) || repeatsRun(source.text, duplicate))
    return true;
  if (!parser.hasSchema) return entriesAt(element).some(isBetween);
  const emptied = { ...source, value: setIn(source.value, Path.ofKeys(element), {}) };
  return addsIssue(yield* parser.issuesOf(source), yield* parser.issuesOf(emptied));
}

/** Whether the element of a duplicate started with another key, before any was split off from it. */
function hadOtherHead(source: Source, { keys }: Duplicate, mended: ReadonlySet<string>): boolean {
  const [list, key] = [keys.slice(0, -2), keys.at(-1)];
  let index = keys.at(-2) as number;
  while (mended.has(JSON.stringify([...list, index - 1, key]))) index--;
  return findNode(source, Path.ofKeys([...list, index])).node.entries.at(0)?.key !== key;
}

/** The reading that lists both values, if the schema takes a list there, and not just any value. */
function* listOfBoth(parsed: ParsedText, duplicate: Duplicate): Judged<ParsedCandidate[]> {
  const { parser, source } = parsed;
  const [list] = parser.hasSchema ? parsed.read(bothAsList(source.text, duplicate)) : [];
  if (!list || (yield* rejectsAt(parsed, list.source, duplicate.keys))) return [];
  const asMap = { ...source, value: setIn(source.value, Path.ofKeys(duplicate.keys), {}) };
  return (yield* rejectsAt(parsed, asMap, duplicate.keys)) ? [list] : [];
}

/** `mended` has the keys of the duplicates so far. A merge of two maps may itself repeat a run of keys. */
function* readingsOf(
  parsed: ParsedText,
  duplicate: Duplicate,
  mended: ReadonlySet<string>,
): Judged<ParsedCandidate[]> {
  const { source } = parsed;
  const { keys } = duplicate;
  const lists = yield* wantedAsList(parsed, keys.slice(0, -1), asList(source, duplicate));
  if (lists.length > 0) return lists;
  const isMerged = keys.some((_, at) => mended.has(JSON.stringify(keys.slice(0, at))));
  if (!isMerged && startsOver(source, duplicate))
    return yield* parsed.supported(parsed.read(underEmptyKey(source, duplicate)));
  const readings = yield* parsed.supported(parsed.read(duplicateCandidates(source, duplicate)));
  if (readings.length === 0) return yield* listOfBoth(parsed, duplicate);
  const addsDash = ({ corrections }: ParsedCandidate): boolean =>
    corrections[0]!.repair === "add-dash";
  if (!readings.some(addsDash)) return readings;
  // An element above that is incomplete may be the one that the repeat was meant for.
  const index = keys.at(-2) as number;
  const isAboveRejected =
    index > 0 && (yield* rejectsAt(parsed, source, [...keys.slice(0, -2), index - 1]));
  if (!isAboveRejected && (yield* mayStartElement(parsed, duplicate)))
    return hadOtherHead(source, duplicate, mended)
      ? readings.map((one) => (addsDash(one) ? { ...one, ...asGuess(one) } : one))
      : readings;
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
export function mendDuplicates(parsed: ParsedText): Judged<void> {
  return mendEach(parsed, aboutDuplicate, readingsOf);
}
