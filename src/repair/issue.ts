import { copy } from "../data/values.js";
import type { Fix } from "../fix/index.js";
import { Path } from "../path/path.js";
import type { Finding, IssueKind, Severity } from "../validation/finding.js";
import { describeFixes } from "./describe-fixes.js";
import {
  asRuleWrites,
  type Diagnosis,
  type Proposal,
  renameTarget,
  withReason,
} from "./proposal.js";

/** A way to mend an issue that is left to a person. */
export interface Choice {
  /** What it does, such as "move under http". */
  readonly description: string;
  /** The id of its repair. */
  readonly repair: string;
  /** Apply them as one batch. */
  readonly fixes: readonly Fix[];
}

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
  /** Beside a fix of a built-in repair, the id of that repair. */
  readonly repair?: string;
  /** In place of a fix, where none is sure enough, the likeliest first. A repair makes none of them. */
  readonly choices?: readonly Choice[];
}

/** A fix with text paths, that shares nothing with the data or the schema. */
function detach(fix: Fix): Fix {
  const fields = Object.entries(fix).map(([name, value]) => {
    if (name !== "path" && name !== "to") return [name, copy(value)];
    return [name, typeof value === "string" ? value : Path.from(value).toString()];
  });
  return Object.fromEntries(fields);
}

/** A finding's message, with what the passes have learnt of the mistake. */
export function messageOfDiagnosis({ finding, proposal, hint }: Diagnosis): string {
  const { place, message, kind } = finding;
  if (!proposal?.verdict) return hint ? `${message}; ${hint}` : message;
  if (place === proposal.place) return `${message}; ${proposal.verdict}`;
  const isLack =
    kind === "missing" && place.parent === proposal.place && proposal.place.parent?.isArray;
  return isLack ? `needs ${Path.ofKeys([place.key])}; ${proposal.verdict}` : proposal.verdict;
}

function fixesOf(proposal: Proposal, reason: string, { custom, rule }: Finding): Fix[] {
  const { kind, placedFixes } = proposal;
  return placedFixes.map(({ fix, place }) => {
    const overwrites =
      kind !== "custom" && placedFixes.length === 1 && (fix.op === "set" || fix.op === "delete");
    const whole = { ...withReason(fix, reason), ...(overwrites && { expect: place!.value }) };
    return detach(custom && rule ? asRuleWrites(whole) : whole);
  });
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
    place !== finding.place &&
    proposal!.placedFixes.at(-1)!.fix.op === "move" &&
    place.parent?.isObject;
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
    const { finding, proposal, choices = [] } = shown;
    const [{ path, ...head }, message] = [headOf(shown), messageOfDiagnosis(shown)];
    const issue = { path, message, ...head };
    if (proposal) {
      const { action, safe, repair } = proposal;
      const fixes = fixesOf(proposal, message, finding);
      const proposed = fixes.length === 1 ? { fix: fixes[0]! } : { fixes };
      return { ...issue, ...proposed, ...(action && { action }), safe, ...(repair && { repair }) };
    }
    const toChoice = (choice: Proposal): Choice => {
      const fixes = fixesOf(choice, finding.message, finding);
      const description = choice.action ?? describeFixes(fixes, path, false);
      return { description, repair: choice.repair!, fixes };
    };
    return choices.length > 0 ? { ...issue, choices: choices.map(toChoice) } : issue;
  });
}

/** The fixes that an issue proposes, however many they are. */
export function proposedFixes({ fix, fixes = [] }: Issue): readonly Fix[] {
  return fix ? [fix] : fixes;
}
