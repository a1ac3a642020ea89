// Finds what the matches of a `refersTo` may refer to, in the checked document and in the others.
import type { Place } from "../../data/place.js";
import { MISSING } from "../../data/read.js";
import { excerpt, pathLabel } from "../../errors.js";
import { passes } from "../../evaluator/index.js";
import { type MatchScope, pathText, shared } from "../match.js";
import { type Collector, labelOf, type Survey } from "../survey.js";
import { Others } from "../tally.js";

/** The targets of one match. */
export interface Targets {
  /** Those of the checked document, and those of the others. */
  readonly sources: readonly Others[];
  /** The match's group in each. */
  readonly group: string;
  /** The value that the path names in the checked document, or that its first selector searches. */
  readonly searched: unknown;
  /** The path, and where it was followed, for a message. */
  label(): string;
}

/** Returns a function from a match to its targets. A match in no scope of `within` has none. */
export function targetsFinder(
  survey: Survey,
  collect: Collector,
): (match: Place) => Targets | undefined {
  const { rule, view, top } = survey;
  const { path, when } = rule.refersTo!;
  const { across, by, within } = rule.source;
  const hasTargets = view.isMember && (!when || passes(when, top));
  const others = survey.others("refersTo", when, collect);

  function ownTargets(scope: MatchScope, searched: unknown): readonly [Others, unknown] {
    const tally = survey.newTally();
    if (hasTargets) collect(tally, scope);
    return [new Others(tally), searched];
  }

  return (match) => {
    const [base] = survey.scopeAround(match) ?? [];
    if (!base) return undefined;
    const scope = { ...top, current: match, base };
    const [own, searched] = shared(path, scope, (value) => ownTargets(scope, value));
    const label = (): string =>
      [
        pathLabel(pathText(path)),
        within !== undefined && ` in ${labelOf({ place: base })}`,
        across !== undefined && ` in ${excerpt([across].flat().join(", "))}`,
        by !== undefined && ` with the same ${excerpt([by].flat().join(" and "))}`,
        across === undefined && searched === MISSING && ", which is missing",
      ]
        .filter(Boolean)
        .join("");
    return { sources: [own, others], group: survey.groupOf(match), searched, label };
  };
}
