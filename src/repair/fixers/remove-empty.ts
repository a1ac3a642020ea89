import { equal } from "../../data/values.js";
import type { DataNode } from "../../validation/data-node.js";
import type { IssueKind } from "../../validation/finding.js";
import type { Pass } from "../pass.js";
import { type Diagnosis, removalOf } from "../proposal.js";
import { faultsAt, objectOf } from "./structure/fit.js";

/** Whether a value is empty. Blank text does not count where another type is wanted: it may stand for zero or false. */
function isEmptyValue({ value }: DataNode, kind: IssueKind): boolean {
  if (typeof value === "string") return value.trim() === "" && kind !== "type";
  return value === null || equal(value, []) || equal(value, {});
}

/** The place to remove for an empty value: the value's own, or the whole list in `key: [""]`. */
function placeToRemove(place: DataNode): DataNode {
  const list = place.parent;
  return list?.parent?.isObject && equal(list.value, [""]) ? list : place;
}

/** Removes an optional key that is empty and may not be, and a dash with nothing after it. */
export const removeEmpty: Pass = (diagnoses, context) => {
  const { info, opacity } = context;
  const isEmptyKey = ({ finding: { place, kind, custom }, proposal, hint }: Diagnosis): boolean =>
    !custom &&
    !proposal &&
    hint === undefined &&
    !["unknown", "key", "missing", "deprecated"].includes(kind) &&
    (placeToRemove(place).parent?.isArray
      ? place.value === null && context.spelling(place) === ""
      : !!place.parent && isEmptyValue(place, kind)) &&
    !opacity.covers(place);
  const empty = new Set(
    diagnoses.filter(isEmptyKey).map(({ finding }) => placeToRemove(finding.place)),
  );
  if (!info || empty.size === 0) return [...diagnoses];

  // An empty key is optional if its object, without such keys, lacks nothing on their account.
  const optional = new Set<DataNode>();
  for (const object of new Set([...empty].map(({ parent }) => parent!))) {
    const members = object.children();
    const rest = members.filter((each) => !empty.has(each));
    if (object.isArray) {
      // The positions of a tuple have a meaning, which a removal would shift.
      const isFree = rest.length > 0 && info.likely(object).every(({ tuple }) => !tuple?.length);
      for (const each of isFree ? members : []) if (empty.has(each)) optional.add(each);
      continue;
    }
    const trial = object.with(objectOf(rest));
    const faults = faultsAt(trial, { ...context, info });
    if (!faults || faults.some(({ place, wanted }) => place === trial && !wanted)) continue;
    const lacking = new Set(faults.flatMap(({ place, wanted = [place] }) => wanted));
    for (const each of members)
      if (empty.has(each) && !lacking.has(trial.child(each.key))) optional.add(each);
  }
  return diagnoses.map((each) =>
    optional.has(placeToRemove(each.finding.place)) && isEmptyKey(each)
      ? {
          ...each,
          proposal: { ...removalOf(placeToRemove(each.finding.place)), repair: "remove-empty" },
        }
      : each,
  );
};
