// Mends the slips of YAML that parses, which only the schema shows.
import { findNode } from "../../document/locate.js";
import { Path } from "../../path/path.js";
import type { Candidate, Correction } from "../candidate.js";
import type { ParsedCandidate } from "../choose.js";
import { USUAL } from "../costs.js";
import { mayLackKey } from "../nearby-issues.js";
import type { ParsedText } from "../parsed-text.js";
import type { Judged, SchemaIssue } from "../trial-parser.js";
import { ends } from "../verdict.js";
import { keyAboveRunOn } from "./lost-keys.js";
import { Outline } from "./outline.js";
import { negations, slipCandidates } from "./slips.js";
import { oddSpaceReplacement } from "./white-space.js";

/** After this many lines that only looked like slips, the rest are left alone. */
const MAX_FALSE_SLIPS = 20;
/** From this many slips on, they are first tried together. */
const MANY_SLIPS = 3;

/**
 * The readings that end an issue and leave the fewest others, with the fewest corrections. So lines
 * that have the same slip are mended together, and those that only look like it are left.
 */
function* readingsThatEnd(
  parsed: ParsedText,
  issue: SchemaIssue,
  before: readonly SchemaIssue[],
  candidates: readonly Candidate[],
): Judged<ParsedCandidate[]> {
  const found: { reading: ParsedCandidate; left: number }[] = [];
  for (const reading of parsed.read(candidates)) {
    const after = yield* parsed.parser.issuesOf(reading.source);
    if (ends([issue], before, after)) found.push({ reading, left: after.length });
  }
  const least = Math.min(...found.map(({ left }) => left));
  const best = found.filter(({ left }) => left === least).map(({ reading }) => reading);
  const fewest = Math.min(...best.map(({ corrections }) => corrections.length));
  return best.filter(({ corrections }) => corrections.length === fewest);
}

/** Adds at once the spaces that many issues are sure to lack, so that each does not cost a validation. */
function* addSpaces(
  parsed: ParsedText,
  outline: Outline,
  issues: readonly SchemaIssue[],
): Judged<boolean> {
  if (issues.length < MANY_SLIPS) return false;
  const byOffset = new Map<number, Correction>();
  const own = issues.filter((issue) => {
    const [group, another] = slipCandidates(outline, parsed.source, issue);
    const { corrections = [] } = group?.at(-1) ?? {};
    const isSure = ({ repair, isGuess }: Correction): boolean => repair === "add-space" && !isGuess;
    if (!group || another || !group.every((one) => one.corrections.every(isSure))) return false;
    const about = { kind: "slip", path: Path.from(issue.path) } as const;
    for (const one of corrections) byOffset.set(one.splices[0]!.start, { ...one, about });
    return true;
  });
  if (own.length < MANY_SLIPS) return false;
  const [reading] = parsed.read([{ cost: USUAL, corrections: [...byOffset.values()] }]);
  if (!reading || !ends(own, issues, yield* parsed.parser.issuesOf(reading.source))) return false;
  return yield* parsed.take([reading], { kind: "slip" });
}

/** Replaces no-break spaces, and then tries the candidates at each of the schema's issues. */
export function* mendSlips(parsed: ParsedText): Judged<void> {
  const { parser } = parsed;
  let issues = yield* parser.issuesOf(parsed.source);
  if (parser.hasSchema && issues.length === 0) return;
  let outline = new Outline(parsed.source.text);
  const spaces = parsed.read([oddSpaceReplacement(outline) ?? []].flat());
  if (spaces[0] && (yield* parser.issuesOf(spaces[0].source)).length <= issues.length) {
    yield* parsed.take(spaces, { kind: "slip" });
    [issues, outline] = [yield* parser.issuesOf(parsed.source), new Outline(parsed.source.text)];
  }
  if (yield* addSpaces(parsed, outline, issues))
    [issues, outline] = [yield* parser.issuesOf(parsed.source), new Outline(parsed.source.text)];
  const tried = new Set<string>();
  for (let at = 0, misses = 0; at < issues.length && misses < MAX_FALSE_SLIPS; at++) {
    const issue = issues[at]!;
    const lost = mayLackKey(issue)
      ? keyAboveRunOn(parser, outline, findNode(parsed.source, issue.path).node)
      : [];
    for (const group of [...slipCandidates(outline, parsed.source, issue), lost]) {
      if (group.length === 0) continue;
      const { splices, description } = group[0]!.corrections[0]!;
      if (tried.size === tried.add(`${splices[0]!.start} ${description}`).size) continue;
      const better = yield* readingsThatEnd(parsed, issue, issues, group);
      if (better.length === 0 && ++misses === MAX_FALSE_SLIPS) break;
      const about = { kind: "slip", path: Path.from(issue.path) } as const;
      if (better.length === 0 || !(yield* parsed.take(better, about))) continue;
      [issues, outline] = [yield* parser.issuesOf(parsed.source), new Outline(parsed.source.text)];
      at = -1;
      break;
    }
  }
}

/** Quotes the values that are read as a tag, where the schema has not objected to them. */
export function* mendNegations(parsed: ParsedText): Judged<void> {
  if (!/\s![\w-]+[.(]/.test(parsed.source.text)) return;
  const readings = yield* parsed.supported(parsed.read(negations(new Outline(parsed.source.text))));
  if (readings.length > 0) yield* parsed.take(readings, { kind: "slip" });
}
