// Writes the fixes of a repair into a document, as far as its text allows.
import type { Document } from "../../document/document.js";
import { shifted, type Splice } from "../../document/splices.js";
import type { PathError } from "../../errors.js";
import { retryWithoutFailed } from "../../fix/batch.js";
import type { Fix, Outcome } from "../../fix/types.js";
import { UnmadePlaces } from "../../fix/unmade-places.js";
import type { FixGroup, Remedy } from "../../repair/remedy.js";

/** The fixes of a repair. */
export interface Batch {
  readonly fixes: readonly Fix[];
  /** The same fixes, by the mistake that they mend. */
  readonly groups: readonly FixGroup[];
  /** Those of them that must not be written, each with the reason. */
  readonly barred?: ReadonlyMap<Fix, PathError>;
}

/** The fixes that were written, and those that were not. */
export interface WrittenFixes extends Batch {
  /** The fixes that suit the data but cannot be written, such as one behind a YAML alias. */
  readonly refused: readonly Outcome[];
  /** They are on the text with its byte order mark. */
  readonly splices: readonly Splice[];
}

/** Writes the fixes that can be written, leaving out those that depend on one that cannot. */
export function writeFixes(document: Document, batch: Batch): WrittenFixes {
  const { fixes: all, groups, barred } = batch;
  const groupOf = new Map(groups.flatMap((group) => group.fixes.map((fix) => [fix, group])));
  const refused: Outcome[] = [];
  return retryWithoutFailed((failed) => {
    const fixes = all.filter((_, at) => !failed.has(at));
    if (fixes.length === 0) return { fixes, groups: [], refused, splices: [] };
    const held = fixes.flatMap((fix): Outcome | [] =>
      barred?.has(fix) ? { fix, status: "failed", error: barred.get(fix) } : [],
    );
    const { outcomes, splices: bare } =
      held.length > 0 ? { outcomes: held, splices: [] } : document.applyBatch(fixes);
    const splices = shifted(bare, document.toString().length - document.source.text.length);
    const failures = outcomes.filter(({ error }) => error);
    for (const failure of failures) refused.push(failure);
    const dropped = new Set<Fix | Remedy | undefined>(
      failures.map(({ fix }) => groupOf.get(fix)?.remedy ?? fix),
    );
    const unmade = new UnmadePlaces();
    for (const [at, fix] of dropped.size > 0 ? all.entries() : []) {
      const { remedy } = groupOf.get(fix)!;
      if (!dropped.has(remedy ?? fix) && !dropped.has(remedy?.needs) && !unmade.affect(fix))
        continue;
      failed.set(at, undefined);
      dropped.add(remedy ?? fix);
      unmade.add(fix);
    }
    return { fixes, groups: groupsAmong(groups, fixes), refused, splices };
  });
}

/** What is left of some groups where only these fixes are made. */
function groupsAmong(groups: readonly FixGroup[], made: readonly Fix[]): FixGroup[] {
  const isMade = new Set(made);
  return groups
    .map(({ remedy, fixes }) => ({ remedy, fixes: fixes.filter((fix) => isMade.has(fix)) }))
    .filter(({ fixes }) => fixes.length > 0);
}
