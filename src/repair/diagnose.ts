// The table of repair rules, and the function that runs it on one validation's findings.
import { isOverflow } from "../errors.js";
import type { Part, Validation } from "../validation/adapter.js";
import { type DataNode, tooDeep } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import { locateMatchFailure } from "../validation/match-failure.js";
import type { SchemaInfo } from "../validation/schema-info.js";
import { customProposal } from "./custom-proposal.js";
import { Opacity } from "./opaque.js";
import type { CheckOptions } from "./options.js";
import type { Diagnosis, Proposal } from "./proposal.js";
import { withholdIfConditionInvalid } from "./rules/conditions.js";
import { keepIdentifyingKeys } from "./rules/identifying-keys.js";
import { withholdFromKept } from "./rules/kept.js";
import { KeyIndex } from "./rules/key-index.js";
import { withholdFromOpaque, withoutOpaque } from "./rules/opaque-values.js";
import { withholdIfOutdated } from "./rules/outdated-schema.js";
import type { Rule, RuleContext, Spelling } from "./rules/rule.js";
import { chooseUnionBranches } from "./rules/unions.js";
import { clampNumber, coerceValue, fillDefault } from "./rules/values.js";
import { withYaml11Warnings } from "./rules/yaml11-booleans.js";
import { restructure } from "./structure/search.js";
import { strictFindings } from "./structure/strict.js";
import * as keys from "./rules/keys.js";
import * as removals from "./rules/removals.js";

/** Drops repeats, and a type issue beside a list of the values that the place may have. */
function withoutRepeats(diagnoses: readonly Diagnosis[]): Diagnosis[] {
  const enums = diagnoses.filter(({ finding }) => finding.kind === "enum");
  const listed = new Set(enums.map(({ finding }) => finding.place));
  const mistyped = new Set(
    diagnoses.flatMap(({ finding }) => (finding.kind === "type" ? finding.place : [])),
  );
  const seen = new Map<DataNode, Set<string>>();
  return diagnoses.filter(
    ({ finding: { place, kind, message, custom, branches, matchesSeveral } }) => {
      if (custom || branches) return true;
      // A value of the wrong type passes every branch that is about the right one.
      if (matchesSeveral && mistyped.has(place)) return false;
      if (kind === "type" && listed.has(place)) return false;
      const messages = seen.get(place) ?? new Set();
      seen.set(place, messages);
      return !messages.has(message) && messages.add(message);
    },
  );
}

/** The rules, in order. Those of `anyPart` also run on each branch of a union, to weigh it. */
const RULES: Readonly<Record<"anyPart" | "wholeOnly", readonly Rule[]>> = {
  anyPart: [
    withoutRepeats,
    chooseUnionBranches,
    coerceValue,
    keys.renameUnknownKey,
    keys.renameToMissingKey,
    fillDefault,
    clampNumber,
    removals.removeDuplicate,
    removals.removeUnknownKey,
    withholdFromOpaque,
    keys.renameUnderCatchAll,
    withholdIfConditionInvalid,
  ],
  wholeOnly: [
    withoutRepeats,
    keys.withholdCompetingRenames,
    restructure,
    removals.removeEmptyKey,
    removals.keepMeantKeys,
    keepIdentifyingKeys,
    removals.withholdRemovals,
    withholdFromKept,
  ],
};

function toDiagnosis(finding: Finding): Diagnosis {
  const { place, kind, custom } = finding;
  if (custom) return { finding, proposal: customProposal(finding) };
  // Several validators report a missing member as an `undefined` of the wrong type.
  const isMismatch = kind === "type" || kind === "enum" || kind === "union";
  if (!isMismatch || !place.isMissing || !place.parent) return { finding };
  return { finding: { ...finding, kind: "missing", branches: undefined } };
}

function run(rules: readonly Rule[], first: Diagnosis[], context: RuleContext): Diagnosis[] {
  return rules.reduce((diagnoses, rule) => rule(diagnoses, context), first);
}

/** What is known of how the data was written. */
export interface SourceInfo {
  readonly spelling: Spelling;
  readonly isTagged: (place: DataNode) => boolean;
  readonly whyKept?: RuleContext["whyKept"];
}

const NO_SOURCE: SourceInfo = { spelling: () => undefined, isTagged: () => false };

function contextOf(
  info: SchemaInfo | undefined,
  options: CheckOptions,
  source: SourceInfo,
  keyIndex = new KeyIndex(info),
): RuleContext {
  // All trials share what is known of the places around them, which may be wide.
  let trial: RuleContext | undefined;
  const context: RuleContext = {
    info,
    options,
    spelling: source.spelling,
    whyKept: source.whyKept,
    opacity: new Opacity(source.isTagged, options.placeholders ?? options.source !== undefined),
    keys: keyIndex,
    diagnosePart: (findings) => run(RULES.anyPart, findings.map(toDiagnosis), context),
    diagnoseTrial(findings) {
      if (findings.length === 0) return [];
      trial ??= contextOf(info, options, NO_SOURCE, keyIndex);
      return trial.diagnosePart(withoutOpaque(findings, trial.opacity));
    },
  };
  return context;
}

function diagnoseWhole(root: DataNode, part: Part, context: RuleContext): Diagnosis[] {
  const { info, restate, mayBeOutdated, takesYaml11Booleans } = part;
  const findings = withoutOpaque(part.findings, context.opacity);
  let diagnoses = context.diagnosePart(
    takesYaml11Booleans ? withYaml11Warnings(findings, context.spelling) : findings,
  );
  // A rule's schema describes only what the rule is about, so other keys are no mistake.
  if (context.options.strict && info && !restate) {
    const unknown = diagnoses.filter(
      ({ finding }) => finding.kind === "unknown" || finding.kind === "key",
    );
    const known = new Set(unknown.map(({ finding }) => finding.place));
    diagnoses = diagnoses.concat(
      context.diagnosePart(strictFindings(root, known, { ...context, info })),
    );
  }
  return run(
    [...RULES.wholeOnly, ...(mayBeOutdated ? [withholdIfOutdated] : [])],
    diagnoses,
    context,
  );
}

/** A function that gives the same result for the same argument, as diagnoses share their parts. */
function once<T>(change: (old: T) => T): (old: T) => T {
  const known = new Map<T, T>();
  return (old) => known.get(old) ?? known.set(old, change(old)).get(old)!;
}

/** The diagnoses as the declared rule whose schema they come from reports them. */
function restated(diagnoses: Diagnosis[], { restate, isUnsafe }: Part): Diagnosis[] {
  if (!restate) return diagnoses;
  const findingOf = once(restate);
  const unsafe: (old: Proposal) => Proposal = once((old) => ({
    ...old,
    safe: false,
    otherwise: old.otherwise && unsafe(old.otherwise),
  }));
  return diagnoses.map(({ finding, proposal, ...rest }) => ({
    ...rest,
    finding: findingOf(finding),
    proposal: proposal && isUnsafe ? unsafe(proposal) : proposal,
  }));
}

/** Turns one validation's findings into issues with proposals, the same way for every validator. */
export function diagnose(
  { root, parts }: Validation,
  options: CheckOptions,
  source: SourceInfo = NO_SOURCE,
): Diagnosis[] {
  try {
    return parts.flatMap((part) =>
      restated(diagnoseWhole(root, part, contextOf(part.info, options, source)), part),
    );
  } catch (error) {
    // A union at every level of deep data takes several frames for each level.
    throw isOverflow(error) ? tooDeep(error) : locateMatchFailure(error, root);
  }
}
