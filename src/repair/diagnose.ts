// The table of repair rules, and the function that runs it on one validation's findings.
import { type DataNode, isOverflow, tooDeep } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import type { SchemaInfo } from "../validation/schema-info.js";
import { Opacity } from "./opaque.js";
import type { Diagnosis } from "./proposal.js";
import { withholdIfConditionInvalid } from "./rules/conditions.js";
import { KeyIndex } from "./rules/key-index.js";
import * as keys from "./rules/keys.js";
import { withholdFromOpaque, withoutOpaque } from "./rules/opaque-values.js";
import { removeDuplicate, removeUnknownKey } from "./rules/removals.js";
import type { Rule, RuleContext, Spelling } from "./rules/rule.js";
import { chooseUnionBranches } from "./rules/unions.js";
import { clampNumber, coerceValue, fillDefault } from "./rules/values.js";
import { customProposal } from "./adapters/custom.js";

/** Drops repeats, and a type issue beside a list of the values that the place may have. */
function withoutRepeats(diagnoses: readonly Diagnosis[]): Diagnosis[] {
  const enums = diagnoses.filter(({ finding }) => finding.kind === "enum");
  const listed = new Set(enums.map(({ finding }) => finding.place));
  const seen = new Map<DataNode, Set<string>>();
  return diagnoses.filter(({ finding: { place, kind, message, custom, branches } }) => {
    if (custom || branches) return true;
    if (kind === "type" && listed.has(place)) return false;
    const messages = seen.get(place) ?? new Set();
    seen.set(place, messages);
    return !messages.has(message) && messages.add(message);
  });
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
    removeDuplicate,
    removeUnknownKey,
    withholdFromOpaque,
    keys.renameUnderCatchAll,
    withholdIfConditionInvalid,
  ],
  wholeOnly: [withoutRepeats, keys.withholdCompetingRenames],
};

function toDiagnosis(finding: Finding): Diagnosis {
  const { place, kind, custom } = finding;
  if (custom) return { finding, proposal: customProposal(finding) };
  // Several validators report a missing member as an `undefined` of the wrong type.
  const isMismatch = kind === "type" || kind === "enum" || kind === "union";
  if (!isMismatch || !place.isMissing || !place.parent) return { finding };
  return { finding: { ...finding, kind: "missing", branches: undefined } };
}

/** Turns one validation's findings into issues with proposals, the same way for every validator. */
export function diagnose(
  findings: readonly Finding[],
  info: SchemaInfo | undefined,
  spelling: Spelling = () => undefined,
  opacity: Opacity = new Opacity(() => false, false),
): Diagnosis[] {
  const run = (rules: readonly Rule[], first: Diagnosis[]): Diagnosis[] =>
    rules.reduce((diagnoses, rule) => rule(diagnoses, context), first);
  const diagnosePart = (part: readonly Finding[]): Diagnosis[] =>
    run(RULES.anyPart, part.map(toDiagnosis));
  const context: RuleContext = { info, spelling, opacity, keys: new KeyIndex(info), diagnosePart };
  try {
    return run(RULES.wholeOnly, diagnosePart(withoutOpaque(findings, opacity)));
  } catch (error) {
    // A union at every level of deep data takes several frames for each level.
    throw isOverflow(error) ? tooDeep(error) : error;
  }
}
