// The rules that rename a key.
import type { DataNode } from "../../validation/data-node.js";
import type { SchemaScope } from "../../validation/shape.js";
import { isCloseTypo, recasingsOf, swapsOf } from "../../validation/typos.js";
import { type Proposal, renameTarget } from "../proposal.js";
import { isVacant, type KeyIndex, rename, vacantKeysNear } from "./key-index.js";
import { forEachFinding, type Rule } from "./rule.js";

/** Renames a key that a pattern would accept in another case, or with two letters swapped back. */
function renameToPattern(place: DataNode, info: SchemaScope | undefined): Proposal | undefined {
  const object = place.parent!;
  const patterns = (info?.possible(object) ?? []).flatMap((shape) => [
    ...(shape.patterns ?? []).map(([pattern]) => pattern),
    ...(shape.keyPatterns ?? []),
  ]);
  const fits = (key: string): boolean => patterns.some((pattern) => pattern.test(key));
  const key = place.key as string;
  if (patterns.length === 0 || fits(key)) return undefined;
  const usable = (word: string): boolean => fits(word) && isVacant(object, word);
  const swapped = swapsOf(key).filter(usable);
  const word = recasingsOf(key).find(usable) ?? (swapped.length === 1 ? swapped[0] : undefined);
  return word === undefined ? undefined : rename(place, { word, exact: false });
}

/** Renames a key that is not allowed to the one absent key that it is a typo of. */
export const renameUnknownKey: Rule = forEachFinding(
  ["unknown", "key"],
  ({ place, allowed, scope }, { info, keys }) => {
    const object = place.parent;
    if (!object?.isObject || typeof place.key !== "string") return undefined;
    const [near, rival] = vacantKeysNear(place.key, object, allowed ?? keys.declaredIn(object));
    if (!near) return renameToPattern(place, scope ?? info);
    return rival ? undefined : rename(place, near);
  },
);

/** Supplies a missing key by renaming the one neighbour that is a typo of it. */
export const renameToMissingKey: Rule = forEachFinding(["missing"], ({ place }, { keys }) => {
  const renames = keys.renamesTo(place);
  const likeliest = renames.length === 1 ? renames : renames.filter(({ safe }) => safe);
  return likeliest.length === 1 ? likeliest[0] : undefined;
});

function typoAtOrAbove(place: DataNode, keys: KeyIndex): Proposal | undefined {
  for (const step of place.withAncestors().reverse()) {
    const { parent: object, key } = step;
    if (!object?.isObject || typeof key !== "string" || step.isMissing) continue;
    if (keys.declaredIn(object).has(key)) continue;
    const [near, rival] = keys.typosIn(object).get(key) ?? [];
    // The key is legal as it stands, so only a close likeness counts.
    if (near && !rival && isCloseTypo(key, near)) {
      return rename(step, { ...near, exact: false });
    }
  }
  return undefined;
}

/** For a fault under a key that only a catch-all lets in, first tries that key as a typo. */
export const renameUnderCatchAll: Rule = (diagnoses, { info, keys }) =>
  diagnoses.map((diagnosis) => {
    const { place, kind, custom } = diagnosis.union ?? diagnosis.finding;
    if (!info || custom) return diagnosis;
    const first = typoAtOrAbove(kind === "unknown" || kind === "key" ? place.parent! : place, keys);
    if (!first || renameTarget(first) === renameTarget(diagnosis.proposal)) return diagnosis;
    return { ...diagnosis, proposal: { ...first, otherwise: diagnosis.proposal } };
  });

/** Withdraws the renames that compete for one key, since which was meant cannot be told. */
export const withholdCompetingRenames: Rule = (diagnoses) => {
  const sources = new Map<DataNode | undefined, Set<DataNode>>();
  for (const { proposal } of diagnoses) {
    const target = renameTarget(proposal);
    if (target)
      sources.set(target, (sources.get(target) ?? new Set<DataNode>()).add(proposal!.place));
  }
  return diagnoses.map((each) =>
    (sources.get(renameTarget(each.proposal))?.size ?? 0) > 1
      ? { ...each, proposal: undefined }
      : each,
  );
};
