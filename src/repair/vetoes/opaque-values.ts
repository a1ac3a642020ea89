// Keeps fixes away from the values that opaque.ts names.
import type { Fix } from "../../fix/index.js";
import type { DataNode } from "../../validation/data-node.js";
import { hasLeadingZero } from "../number-spelling.js";
import type { Opacity } from "../opaque.js";
import type { RepairContext, Pass } from "../pass.js";
import { placesOf } from "../places.js";
import type { Diagnosis, Proposal } from "../proposal.js";
import { isLostInCopy } from "../surely-equal.js";

/** Whether a fix would overwrite or remove an opaque value, or edit the inside of one. */
function fixDisturbs(fix: Fix, root: DataNode, opacity: Opacity): boolean {
  const overwrites = fix.op === "set" || fix.op === "delete";
  return (fix.op === "move" ? [fix.path, fix.to] : [fix.path])
    .flatMap((path) => placesOf(path, root))
    .some((place) => (overwrites ? opacity.touches(place) : opacity.coversKey(place)));
}

/** Whether a proposal would change an opaque value, or overwrite a number such as `0644`. */
function disturbs(
  { kind, place, placedFixes }: Proposal,
  { opacity, spelling }: RepairContext,
): boolean {
  if (kind === "rename") return opacity.coversKey(place);
  // A repeated element is removed only where its equal stays.
  if (kind === "remove" && place.parent?.isArray) return false;
  if (kind !== "custom") return opacity.touches(place);
  const root = place.withAncestors().at(-1)!;
  return placedFixes.some(({ fix }) => {
    if (fixDisturbs(fix, root, opacity)) return true;
    if (fix.op !== "set") return false;
    return placesOf(fix.path, root).some((target) => {
      const spelt = typeof target.value === "number" ? spelling(target) : undefined;
      return hasLeadingZero(spelt) && fix.value !== spelt;
    });
  });
}

/** A declared rule may overwrite a placeholder, but not safely. It says why it has no fix. */
function withheldFromRule(diagnosis: Diagnosis, context: RepairContext): Diagnosis {
  const { finding, proposal } = diagnosis;
  if (finding.custom!.copies?.some((place) => isLostInCopy(place, context)))
    return { finding, hint: "its fix would copy a value without its tag or spelling" };
  if (!disturbs(proposal!, context)) return diagnosis;
  return disturbs(proposal!, { ...context, opacity: context.opacity.ofTags })
    ? { finding, hint: "its fix would overwrite a value with a tag or a leading zero" }
    : { finding, proposal: { ...proposal!, safe: false } };
}

/** Withdraws the proposals that would change an opaque value. */
export const withholdFromOpaque: Pass = (diagnoses, context) =>
  diagnoses.map((each) => {
    const { proposal, choices } = each;
    if (!proposal)
      return choices
        ? { ...each, choices: choices.filter((one) => !disturbs(one, context)) }
        : each;
    if (each.finding.rule && each.finding.custom) return withheldFromRule(each, context);
    return disturbs(proposal, context)
      ? { ...each, proposal: undefined, choices: undefined }
      : each;
  });
