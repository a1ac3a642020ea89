// Runs the passes of `passes.ts` on one validation's findings.
import { isOverflow } from "../errors.js";
import type { Part, Validation } from "../validation/adapter.js";
import { type DataNode, tooDeep } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import { locateMatchFailure } from "../validation/match-failure.js";
import type { SchemaInfo } from "../validation/schema-info.js";
import { customProposal } from "./custom-proposal.js";
import { withoutOpaque } from "./findings/opaque-values.js";
import { strictFindings } from "./findings/strict.js";
import { withYaml11Warnings } from "./findings/yaml11-booleans.js";
import { KeyIndex } from "./key-index.js";
import { Opacity } from "./opaque.js";
import type { CheckOptions } from "./options.js";
import type { RepairContext, Spelling, Pass } from "./pass.js";
import { PART_PASSES, wholePasses } from "./passes.js";
import type { Diagnosis, Proposal } from "./proposal.js";

function toDiagnosis(finding: Finding): Diagnosis {
  const { place, kind, custom } = finding;
  if (custom) {
    const proposal = customProposal(finding);
    return {
      finding,
      proposal,
      choices: proposal ? undefined : custom.choices?.map((fix) => customProposal(finding, [fix])!),
    };
  }
  // Several validators report a missing member as an `undefined` of the wrong type.
  const isMismatch = kind === "type" || kind === "enum" || kind === "union";
  if (!isMismatch || !place.isMissing || !place.parent) return { finding };
  return { finding: { ...finding, kind: "missing", branches: undefined } };
}

function run(passes: readonly Pass[], first: Diagnosis[], context: RepairContext): Diagnosis[] {
  return passes.reduce((diagnoses, pass) => pass(diagnoses, context), first);
}

/** What is known of how the data was written. */
export interface SourceInfo {
  readonly spelling: Spelling;
  readonly isTagged: (place: DataNode) => boolean;
  readonly whyKept?: RepairContext["whyKept"];
}

const NO_SOURCE: SourceInfo = { spelling: () => undefined, isTagged: () => false };

/** A function that works out its result once for each argument. */
function once<From extends object, To>(compute: (from: From) => To): (from: From) => To {
  const known = new WeakMap<From, To>();
  return (from) => (known.has(from) ? known : known.set(from, compute(from))).get(from) as To;
}

function contextOf(
  info: SchemaInfo | undefined,
  options: CheckOptions,
  source: SourceInfo,
  keyIndex = new KeyIndex(info),
): RepairContext {
  // All trials share what is known of the places around them, which may be wide.
  let trial: RepairContext | undefined;
  const context: RepairContext = {
    info,
    options,
    // Each answer costs a search of the text, and a place is asked about for each of its candidates.
    spelling: once(source.spelling),
    whyKept: source.whyKept,
    opacity: new Opacity(
      once(source.isTagged),
      options.placeholders ?? options.source !== undefined,
    ),
    keys: keyIndex,
    diagnosePart: (findings) => run(PART_PASSES, findings.map(toDiagnosis), context),
    diagnoseTrial(findings) {
      if (findings.length === 0) return [];
      trial ??= contextOf(info, options, NO_SOURCE, keyIndex);
      return trial.diagnosePart(withoutOpaque(findings, trial.opacity));
    },
  };
  return context;
}

function diagnoseWhole(root: DataNode, part: Part, context: RepairContext): Diagnosis[] {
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
  return run(wholePasses(mayBeOutdated), diagnoses, context);
}

/** The diagnoses as the declared rule whose schema they come from reports them. */
function restated(diagnoses: Diagnosis[], { restate, isUnsafe }: Part): Diagnosis[] {
  if (!restate) return diagnoses;
  // Diagnoses share their parts, and must still do so afterwards.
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
