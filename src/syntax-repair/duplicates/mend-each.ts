// The loop over the duplicated keys of a text, in any format.
import { type Duplicate, findDuplicateKeys } from "../../document/duplicates.js";
import type { Source } from "../../document/source.js";
import { Path } from "../../path/path.js";
import type { Candidate } from "../candidate.js";
import type { ParsedCandidate } from "../choose.js";
import type { About } from "../fault-log.js";
import type { ParsedText } from "../parsed-text.js";
import type { Judged } from "../trial-parser.js";

/** Listing a duplicate takes about as long as parsing this many characters. */
const DUPLICATE_COST = 50;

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
