import { copy } from "../data/values.js";
import type { Fix } from "../fix/index.js";
import { Path } from "../path/path.js";
import type { Finding, IssueKind, Severity } from "../validation/finding.js";
import {
  asRuleWrites,
  type Diagnosis,
  type Proposal,
  renameTarget,
  withReason,
} from "./proposal.js";

/** Something that a validator found wrong. */
export interface Issue {
  /** The exact place: a missing or unknown key itself, not its parent. */
  readonly path: Path;
  readonly message: string;
  readonly kind: IssueKind;
  /** For an issue of a declared rule, the rule's id. */
  readonly rule?: string;
  /** Beside `rule`, and for a warning of the command. Without it, an issue is an error. */
  readonly severity?: Severity;
  readonly fix?: Fix;
  /** In place of `fix`, where it takes several. Apply them as one batch. */
  readonly fixes?: readonly Fix[];
  /** For a change of structure, what it does in words: "move under strategy". */
  readonly action?: string;
  /** Beside `fix` or `fixes`: whether it loses nothing and has only one reading. */
  readonly safe?: boolean;
}

/** A fix with text paths, that shares nothing with the data or the schema. */
function detach(fix: Fix): Fix {
  const fields = Object.entries(fix).map(([name, value]) => {
    if (name !== "path" && name !== "to") return [name, copy(value)];
    return [name, typeof value === "string" ? value : Path.from(value).toString()];
  });
  return Object.fromEntries(fields);
}

/** A finding's message, with what the rules have learnt of the mistake. */
export function messageOf({ finding, proposal, hint }: Diagnosis): string {
  const { place, message, kind } = finding;
  if (!proposal?.verdict) return hint ? `${message}; ${hint}` : message;
  if (place === proposal.place) return `${message}; ${proposal.verdict}`;
  const isLack =
    kind === "missing" && place.parent === proposal.place && proposal.place.parent?.isArray;
  return isLack ? `needs ${Path.ofKeys([place.key])}; ${proposal.verdict}` : proposal.verdict;
}

function fixesOf(
  proposal: Proposal,
  reason: string,
  { custom, rule }: Finding,
): Pick<Issue, "fix" | "fixes"> {
  const { kind, edits } = proposal;
  const fixes = edits.map(({ fix, place }) => {
    const overwrites =
      kind !== "custom" && edits.length === 1 && (fix.op === "set" || fix.op === "delete");
    const whole = { ...withReason(fix, reason), ...(overwrites && { expect: place!.value }) };
    return detach(custom && rule ? asRuleWrites(whole) : whole);
  });
  return fixes.length === 1 ? { fix: fixes[0]! } : { fixes };
}

/** The diagnoses of one mistake, and the one among them that its issue shows. */
export interface Mistake {
  shown: Diagnosis;
  readonly all: Diagnosis[];
}

/** Groups diagnoses by mistake. A typo is both an unknown and a missing key, and a move may end many issues. */
export function mistakesOf(diagnoses: readonly Diagnosis[]): Mistake[] {
  const isOwn = ({ finding, proposal }: Diagnosis): boolean => finding.place === proposal?.place;
  const typos = new Map(
    diagnoses
      .filter((each) => each.finding.kind !== "missing" && isOwn(each))
      .map((each) => [renameTarget(each.proposal), each]),
  );
  const typoOf = ({ finding }: Diagnosis): Diagnosis | undefined =>
    finding.kind === "missing" ? typos.get(finding.place) : undefined;
  const causeOf = ({ finding, proposal }: Diagnosis): Proposal | Finding =>
    proposal?.verdict ? proposal : finding;

  const mistakes = new Map<Proposal | Finding, Mistake>();
  for (const diagnosis of diagnoses.filter((each) => !typoOf(each))) {
    const mistake = mistakes.get(causeOf(diagnosis)) ?? { shown: diagnosis, all: [] };
    mistakes.set(causeOf(diagnosis), mistake);
    mistake.all.push(diagnosis);
    if (isOwn(diagnosis)) mistake.shown = diagnosis;
  }
  for (const diagnosis of diagnoses.filter(typoOf))
    mistakes.get(causeOf(typoOf(diagnosis)!))!.all.push(diagnosis);
  return [...mistakes.values()];
}

/** The path and the kind of a diagnosis's issue, and its rule and severity if it has them. */
export function headOf({
  finding,
  proposal,
}: Diagnosis): Pick<Issue, "path" | "kind" | "rule" | "severity"> {
  const { custom, rule, severity = rule?.severity } = finding;
  const place = proposal?.verdict ? proposal.place : finding.place;
  // A misplaced key is unknown where it stands, whatever the validator made of it.
  const isMoved =
    place !== finding.place && proposal!.edits.at(-1)!.fix.op === "move" && place.parent?.isObject;
  return {
    path: custom?.path ?? place.path(),
    kind: isMoved ? "unknown" : finding.kind,
    ...(rule && { rule: rule.id }),
    ...(severity && { severity }),
  };
}

/** The issues to show for some diagnoses. */
export function toIssues(diagnoses: readonly Diagnosis[]): Issue[] {
  return mistakesOf(diagnoses).map(({ shown }) => {
    const { finding, proposal } = shown;
    const [{ path, ...head }, message] = [headOf(shown), messageOf(shown)];
    const issue = { path, message, ...head };
    if (!proposal) return issue;
    const { action, safe } = proposal;
    return { ...issue, ...fixesOf(proposal, message, finding), ...(action && { action }), safe };
  });
}

/** The fixes that an issue proposes, however many they are. */
export function proposedFixes({ fix, fixes = [] }: Issue): readonly Fix[] {
  return fix ? [fix] : fixes;
}
