// A repair returns plain fixes. This remembers which of them mend one mistake together.
import type { Fix } from "../fix/index.js";
import type { Key } from "../path/segments.js";
import type { RuleLabel } from "../validation/finding.js";
import { asRuleWrites } from "./proposal.js";

/** What was done about one mistake. Its fixes apply together or not at all. */
export interface Remedy {
  /** Where the mistake was. */
  readonly path: readonly Key[];
  /** For a change of structure, what it does in words. */
  readonly action: string | undefined;
  /** Whether it drops a value. */
  readonly drops: boolean;
  /** The remedy that creates the parent which this one moves a key into. */
  readonly needs: Remedy | undefined;
  /** The declared rule whose issue it mends. */
  readonly rule: RuleLabel | undefined;
  /** Whether that rule gave the fixes itself. */
  readonly isRulesOwn: boolean;
}

/** The key under which a fix carries its remedy while the rounds restate and guard it. */
export const REMEDY: unique symbol = Symbol("remedy");

const remedies = new WeakMap<Fix, Remedy>();

/** The fixes without what they carry, which `remedyOf` then knows. */
export function withRemedies(fixes: readonly (Fix & { [REMEDY]?: Remedy })[]): Fix[] {
  return fixes.map(({ [REMEDY]: remedy, ...bare }) => {
    const fix = remedy?.isRulesOwn ? asRuleWrites(bare) : bare;
    if (remedy) remedies.set(fix, remedy);
    return fix;
  });
}

/** The remedy that a fix of a repair is part of. */
export const remedyOf = (fix: Fix): Remedy | undefined => remedies.get(fix);

/** A repair's fixes, with those that mend one mistake together in one group. */
export function groupByRemedy(fixes: readonly Fix[]): Fix[][] {
  const groups = new Map<Remedy | Fix, Fix[]>();
  for (const fix of fixes) {
    const key = remedyOf(fix) ?? fix;
    if (!groups.get(key)?.push(fix)) groups.set(key, [fix]);
  }
  return [...groups.values()];
}

/** Whether a fix of a repair drops a value. */
export const isRemoval = (fix: Fix): boolean => remedyOf(fix)?.drops ?? fix.op === "delete";
