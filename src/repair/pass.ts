// The parts that `diagnose.ts` is made of.
import type { RepairId } from "../repair-ids.js";
import type { DataNode } from "../validation/data-node.js";
import type { Finding, IssueKind } from "../validation/finding.js";
import type { SchemaInfo } from "../validation/schema-info.js";
import type { KeyIndex } from "./key-index.js";
import type { Opacity } from "./opaque.js";
import type { CheckOptions } from "./options.js";
import type { Diagnosis, Proposal } from "./proposal.js";

/** How the source text spells the number or boolean at a place, where there is a source. */
export type Spelling = (place: DataNode) => string | undefined;

/** What the passes know of one validation. */
export interface RepairContext {
  readonly info: SchemaInfo | undefined;
  readonly spelling: Spelling;
  readonly opacity: Opacity;
  /** The option of that name, for a place wherever earlier fixes have moved it. */
  readonly whyKept?: ((place: DataNode) => string | undefined) | undefined;
  readonly keys: KeyIndex;
  readonly options: CheckOptions;
  /** Runs the passes on part of the findings, such as those of one branch of a union. */
  diagnosePart(findings: readonly Finding[]): Diagnosis[];
  /** The same for the findings of a value that is only being tried, of which the source knows nothing. */
  diagnoseTrial(findings: readonly Finding[]): Diagnosis[];
}

/** A pass sees all findings, and may add, replace or withdraw any of their proposals. */
export type Pass = (diagnoses: readonly Diagnosis[], context: RepairContext) => Diagnosis[];

/** A built-in repair that looks at one finding at a time. */
export interface Fixer {
  readonly id: RepairId;
  /** The kinds of finding that it is asked about. */
  readonly kinds: readonly IssueKind[];
  /** Several proposals are equally good readings. None is made, and the issue has them as choices. */
  propose(finding: Finding, context: RepairContext): Proposal | readonly Proposal[] | undefined;
}

/** The pass that asks a fixer about each finding that has no proposal yet. */
export function passOf({ id, kinds, propose }: Fixer): Pass {
  return (diagnoses, context) =>
    diagnoses.map((diagnosis) => {
      const { finding, proposal, union } = diagnosis;
      if (proposal || union || finding.custom || !kinds.includes(finding.kind)) return diagnosis;
      const all = [propose(finding, context) ?? []].flat().map((each) => ({ ...each, repair: id }));
      if (all.length === 0) return diagnosis;
      return all.length === 1 ? { finding, proposal: all[0] } : { ...diagnosis, choices: all };
    });
}

/** Withdraws the proposals and choices that are barred. One with a fallback gives way to that. */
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
  return diagnoses.map((each) => ({
    ...each,
    proposal: permitted(each.proposal),
    choices: each.choices?.filter((choice) => !isBarred(choice)),
  }));
}
