import type { DataNode } from "../../validation/data-node.js";
import type { Finding, IssueKind } from "../../validation/finding.js";
import type { SchemaInfo } from "../../validation/schema-info.js";
import type { Opacity } from "../opaque.js";
import type { CheckOptions } from "../options.js";
import type { Diagnosis, Proposal } from "../proposal.js";
import type { KeyIndex } from "./key-index.js";

/** How the source text spells the number or boolean at a place, where there is a source. */
export type Spelling = (place: DataNode) => string | undefined;

/** What the rules know of one validation. */
export interface RuleContext {
  readonly info: SchemaInfo | undefined;
  readonly spelling: Spelling;
  readonly opacity: Opacity;
  /** The option of that name, for a place wherever earlier fixes have moved it. */
  readonly whyKept?: ((place: DataNode) => string | undefined) | undefined;
  readonly keys: KeyIndex;
  readonly options: CheckOptions;

  /** Runs the rules on part of the findings, such as those of one branch of a union. */
  diagnosePart(findings: readonly Finding[]): Diagnosis[];
  /** The same for the findings of a value that is only being tried, of which the source knows nothing. */
  diagnoseTrial(findings: readonly Finding[]): Diagnosis[];
}

/** A rule sees all findings, and may add, replace or withdraw any of their proposals. */
export type Rule = (diagnoses: readonly Diagnosis[], context: RuleContext) => Diagnosis[];

/** A rule for each finding of some kinds that no earlier rule has a proposal for. */
export function forEachFinding(
  kinds: readonly IssueKind[],
  propose: (finding: Finding, context: RuleContext) => Proposal | undefined,
): Rule {
  return (diagnoses, context) =>
    diagnoses.map((diagnosis) => {
      const { finding, proposal, union } = diagnosis;
      if (proposal || union || finding.custom || !kinds.includes(finding.kind)) return diagnosis;
      return { finding, proposal: propose(finding, context) };
    });
}

/** Withdraws the proposals that are barred. One with a fallback gives way to that. */
export function withhold(
  diagnoses: readonly Diagnosis[],
  isBarred: (proposal: Proposal) => boolean,
): Diagnosis[] {
  // Diagnoses that share a proposal are one issue, so they must still share it afterwards.
  const known = new Map<Proposal, Proposal | undefined>();
  function permitted(proposal: Proposal | undefined): Proposal | undefined {
    if (!proposal || known.has(proposal)) return proposal && known.get(proposal);
    const otherwise = permitted(proposal.otherwise);
    const kept = otherwise === proposal.otherwise ? proposal : { ...proposal, otherwise };
    return known.set(proposal, isBarred(proposal) ? otherwise : kept).get(proposal);
  }
  return diagnoses.map((each) => ({ ...each, proposal: permitted(each.proposal) }));
}
