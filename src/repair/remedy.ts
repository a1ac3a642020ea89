// Keeps track of which fixes of a repair mend one mistake together.
import type { Fix } from "../fix/index.js";
import type { Key } from "../path/segments.js";
import type { RepairId } from "../repair-ids.js";
import type { RuleLabel } from "../validation/finding.js";
import { asRuleWrites } from "./proposal.js";

/** What was done about one mistake. Its fixes apply together or not at all. */
export interface Remedy {
  /** Where the mistake was. */
  readonly path: readonly Key[];
  /** For a change of structure, what it does in words. */
  readonly action: string | undefined;
  /** The built-in repair that made it. */
  readonly repair: RepairId | undefined;
  /** Whether it drops a value. */
  readonly drops: boolean;
  /** The remedy that this one cannot do without, as that which creates the parent it moves a key into. */
  readonly needs: Remedy | undefined;
  /** The declared rule whose issue it mends. */
  readonly rule: RuleLabel | undefined;
  /** Whether that rule gave the fixes itself. */
  readonly isRulesOwn: boolean;
}

/** The key under which a fix carries its remedy while the rounds restate and guard it. */
export const REMEDY: unique symbol = Symbol("remedy");

/** The fixes that mend one mistake. Those that only put a batch in order have no remedy. */
export interface FixGroup {
  readonly remedy: Remedy | undefined;
  readonly fixes: Fix[];
}

/** Returns a batch without what its fixes carry, and the same fixes grouped by their remedies. */
export function groupByRemedy(batch: readonly (Fix & { [REMEDY]?: Remedy })[]): {
  fixes: Fix[];
  groups: FixGroup[];
} {
  const groups = new Map<Remedy | Fix, FixGroup>();
  const fixes = batch.map(({ [REMEDY]: remedy, ...bare }) => {
    const fix = remedy?.isRulesOwn ? asRuleWrites(bare) : bare;
    if (!groups.get(remedy ?? fix)?.fixes.push(fix))
      groups.set(remedy ?? fix, { remedy, fixes: [fix] });
    return fix;
  });
  return { fixes, groups: [...groups.values()] };
}

/** Whether a group drops a value. */
export const isRemoval = ({ remedy, fixes }: FixGroup): boolean =>
  remedy?.drops ?? fixes[0]!.op === "delete";
