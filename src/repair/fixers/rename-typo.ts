// Renames a key that is a typo of a declared one.
import type { DataNode } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import type { SchemaScope } from "../../validation/shape.js";
import { isCloseTypo, recasingsOf, swapsOf } from "../../validation/typos.js";
import { isVacant, type KeyIndex, keyPatternsOf, rename, vacantKeysNear } from "../key-index.js";
import type { Fixer, RepairContext, Pass } from "../pass.js";
import { type Proposal, renameTarget } from "../proposal.js";

/** Renames a key that a pattern would accept in another case, or with two letters swapped back. */
function renameToPattern(place: DataNode, info: SchemaScope | undefined): Proposal | undefined {
  const object = place.parent!;
  const patterns = keyPatternsOf(object, info);
  const fits = (key: string): boolean => patterns.some((pattern) => pattern.test(key));
  const key = place.key as string;
  if (patterns.length === 0 || fits(key)) return undefined;
  const usable = (word: string): boolean => fits(word) && isVacant(object, word);
  const swapped = swapsOf(key).filter(usable);
  const word = recasingsOf(key).find(usable) ?? (swapped.length === 1 ? swapped[0] : undefined);
  return word === undefined ? undefined : rename(place, { word, exact: false });
}

/** The renames of a key that is not allowed to the absent keys that it is a typo of. */
function renamesOfUnknown(
  { place, allowed, scope }: Finding,
  { info, keys }: RepairContext,
): Proposal | Proposal[] | undefined {
  const object = place.parent;
  if (!object?.isObject || typeof place.key !== "string") return undefined;
  const near = vacantKeysNear(place.key, object, allowed ?? keys.declaredIn(object));
  return near.length > 0
    ? near.map((word) => rename(place, word))
    : renameToPattern(place, scope ?? info);
}

/** The renames of the neighbours that are typos of a missing key. A sole safe one beats the others. */
function renamesToMissing({ place }: Finding, { keys }: RepairContext): Proposal[] {
  const renames = keys.renamesTo(place);
  const safe = renames.filter((each) => each.safe);
  return safe.length > 0 ? safe : renames;
}

/** `Port: 80` and `prot: 80` become `port: 80`. */
export const renameTypo: Fixer = {
  id: "rename-typo",
  kinds: ["unknown", "key", "missing"],
  propose: (finding, context) =>
    (finding.kind === "missing" ? renamesToMissing : renamesOfUnknown)(finding, context),
};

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
export const renameUnderCatchAll: Pass = (diagnoses, { info, keys }) =>
  diagnoses.map((diagnosis) => {
    const { place, kind, custom } = diagnosis.union ?? diagnosis.finding;
    if (!info || custom) return diagnosis;
    const first = typoAtOrAbove(kind === "unknown" || kind === "key" ? place.parent! : place, keys);
    if (!first || renameTarget(first) === renameTarget(diagnosis.proposal)) return diagnosis;
    return { ...diagnosis, proposal: { ...first, otherwise: diagnosis.proposal } };
  });
