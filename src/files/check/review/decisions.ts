// What a person has decided so far, as `examine` must respect it.
import type { Range } from "../../../document/source.js";
import { type SyntaxIssue, withEditUnmade } from "../../../syntax-repair/issue.js";
import { headOfFault, type LocatedIssue } from "../issues.js";

/** Which fixes are made without a question. All places are on the document's current text. */
export interface Decisions {
  /** Whether the unsafe fixes of a built-in repair, or else of a rule, have all been accepted. */
  accepts(repair: string | undefined, rule?: string): boolean;
  /** The issues to leave as they are. */
  readonly declined: readonly LocatedIssue[];
  /** The text that syntax repair has written earlier, in ascending order. */
  readonly mended: readonly Range[];
}

/** Returns the faults without each edit that needs a question, or that cannot be made before such a one. */
export function withDecidedEdits(
  faults: readonly SyntaxIssue[],
  { accepts, declined }: Decisions,
): SyntaxIssue[] {
  const left = new Set(declined.map(({ range, issue }) => `${range.start} ${issue.kind}`));
  const isDecided = (fault: SyntaxIssue): boolean =>
    (fault.safe || accepts(fault.repair)) &&
    !left.has(`${fault.range.start} ${headOfFault(fault).kind}`);
  const waiting = new Set(faults.filter((fault) => !fault.edit || !isDecided(fault)));
  // Edits that touch share a splice. The faults are in order, so a pass each way finds every chain.
  const held = new Set([...waiting].flatMap(startsOf));
  for (const fault of [...faults, ...faults.toReversed()]) {
    if (!startsOf(fault).some((start) => held.has(start))) continue;
    waiting.add(fault);
    for (const start of startsOf(fault)) held.add(start);
  }
  const parses = ![...waiting].some(({ kind }) => kind === "error");
  return faults.map((fault) => (parses && !waiting.has(fault) ? fault : withEditUnmade(fault)));
}

function startsOf({ edit }: SyntaxIssue): number[] {
  return edit?.splices.map(({ start }) => start) ?? [];
}
