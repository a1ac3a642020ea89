// Someone else's schema often describes another version of its tool than the one in use. What it
// does not know may then be right, and a fix that follows the schema would break a file that works.
import type { DataNode } from "../../validation/data-node.js";
import { isCloseTypo, nearestWords } from "../../validation/typos.js";
import { type Pass, type RepairContext, withhold } from "../pass.js";
import type { PlacedFix, Proposal } from "../proposal.js";

/** Whether a fix removes a key, other than a declared one that was left empty. */
function removesValue({ fix, place }: PlacedFix, { keys }: RepairContext): boolean {
  if (fix.op !== "delete" || !place?.parent?.isObject) return false;
  return place.value !== null || !keys.declares(place);
}

/** Whether a value gives way to another that is more than a slip away, as `GET hello` to `GET /`. */
function replacesValue({ kind, place, placedFixes: [placed] }: Proposal): boolean {
  if (kind !== "respell") return kind === "replace" || kind === "clamp";
  const word = String(place.value);
  const [near] = nearestWords(word, [(placed!.fix as { value: unknown }).value]);
  return !!near && !isCloseTypo(word, near);
}

/** To add `version: 2` does not make a file one of version 2. */
const isVersion = ({ depth, key }: DataNode): boolean =>
  depth === 1 && /version$/i.test(String(key));

/**
 * Whether a fix takes a key that may be right where it is: `timeoutSeconds` is more likely new than
 * a slip for `timeout`, and a key that is declared in its place may have gained another form.
 */
function movesPlausibleKey({ place, to }: PlacedFix, { keys }: RepairContext): boolean {
  if (!to || !place?.parent?.isObject) return false;
  const name = String(place.key);
  if (to.parent === place.parent) return name.length > String(to.key).length + 2;
  return to.depth < place.depth && keys.declaredIn(place.parent).has(name);
}

/** Withdraws the fixes that would harm data which is newer or older than the schema. */
export const withholdIfOutdated: Pass = (diagnoses, context) =>
  withhold(diagnoses, (proposal) => {
    const { kind, place, placedFixes } = proposal;
    if (placedFixes.some((placed) => removesValue(placed, context)))
      return context.options.remove !== true;
    if (kind === "restructure")
      return placedFixes.some((placed) => movesPlausibleKey(placed, context));
    return replacesValue(proposal) || (isVersion(place) && (kind === "fill" || kind === "respell"));
  });
