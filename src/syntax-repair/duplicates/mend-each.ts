// The loop over the duplicated keys of a text, in any format.
import { equal } from "../../data/values.js";
import { type Duplicate, findDuplicateKeys } from "../../document/duplicates.js";
import { isContainer, type Source } from "../../document/source.js";
import { Path } from "../../path/path.js";
import type { Candidate } from "../candidate.js";
import type { ParsedCandidate } from "../choose.js";
import { COST } from "../costs.js";
import type { About } from "../issue.js";
import type { ParsedText } from "../parsed-text.js";
import type { Judged } from "../trial-parser.js";
import { copyRemoval, isCopy } from "./resolutions.js";

/** Listing a duplicate takes about as long as parsing this many characters. */
const DUPLICATE_COST = 50;
/** From this many duplicates on, the plain copies are removed together. */
const MANY_DUPLICATES = 10;

/** Whether the schema rejects the value at these keys as a whole, and not only something inside it. */
export function* rejectsAt(
  { parser }: ParsedText,
  source: Source,
  keys: Duplicate["keys"],
): Judged<boolean> {
  // A check takes about as long as a parse.
  parser.budget.spend(source.text.length);
  const place = Path.ofKeys(keys);
  return (yield* parser.issuesOf(source)).some(({ path }) => place.equals(path));
}

/** The reading that makes a list of the map at some keys, if the schema rejects the map and not that list. */
export function* wantedAsList(
  parsed: ParsedText,
  keys: Duplicate["keys"],
  candidates: readonly Candidate[],
): Judged<ParsedCandidate[]> {
  if (!parsed.parser.hasSchema || candidates.length === 0) return [];
  if (!(yield* rejectsAt(parsed, parsed.source, keys))) return [];
  const [list] = parsed.read(candidates);
  return list && !(yield* rejectsAt(parsed, list.source, keys)) ? [list] : [];
}

/** Whether a scalar is copied right after itself. In the first key of an element, that may be the next element. */
function isPlainCopy(text: string, { keys, map, first, repeat }: Duplicate): boolean {
  const isHead = typeof keys.at(-2) === "number" && map.entries.at(0)!.start === first.start;
  const isNext = /^,?[ \t]*\r?\n?[ \t]*$/.test(text.slice(first.node.end, repeat.start));
  return (
    !isHead &&
    map.style !== "pair" &&
    !isContainer(first.node) &&
    isNext &&
    isCopy(text, first.node, repeat.node)
  );
}

/** Removes all plain copies in one step, so that each does not cost a parse. Says whether it has. */
function* removeCopies<T extends Duplicate>(
  parsed: ParsedText,
  duplicates: readonly T[],
  aboutDuplicate: (parsed: ParsedText, duplicate: T) => About,
): Judged<boolean> {
  const { text, value } = parsed.source;
  const corrections = duplicates
    .filter((one) => isPlainCopy(text, one))
    .flatMap((one) =>
      copyRemoval(text, one).map(({ corrections: [removal] }) => ({
        ...removal!,
        about: aboutDuplicate(parsed, one),
      })),
    );
  if (corrections.length < MANY_DUPLICATES) return false;
  const [reading] = parsed.read([{ cost: COST.copiedKey, corrections }]);
  return (
    !!reading &&
    equal(reading.source.value, value) &&
    (yield* parsed.take([reading], corrections[0]!.about))
  );
}

/**
 * Mends each duplicated key that has a likely reading, and logs the others. `readingsOf` is also
 * given the keys of the duplicates that have been mended so far.
 */
export function* mendEach<T extends Duplicate>(
  parsed: ParsedText,
  aboutDuplicate: (parsed: ParsedText, duplicate: T) => Required<About>,
  readingsOf: (
    parsed: ParsedText,
    duplicate: T,
    mended: ReadonlySet<string>,
  ) => Judged<ParsedCandidate[]>,
): Judged<void> {
  const { budget } = parsed.parser;
  const mended = new Set<string>();
  let duplicates = findDuplicateKeys(parsed.source);
  if (yield* removeCopies(parsed, duplicates as T[], aboutDuplicate))
    duplicates = findDuplicateKeys(parsed.source);
  for (let at = 0; at < duplicates.length;) {
    const { length } = parsed.source.text;
    const duplicate = duplicates[at] as T;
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
