import { interchangeable } from "../data/values.js";
import type { DataNode } from "../validation/data-node.js";
import { isExact } from "./number-spelling.js";
import { someWithin } from "./opaque.js";
import type { RepairContext } from "./pass.js";

/** Whether two values were written as equal: parsing may have rounded a number, or hidden a tag. */
export function areSurelyEqual(a: DataNode, b: DataNode, context: RepairContext): boolean {
  const { spelling, opacity } = context;
  // Two placeholders with the same text stand for the same value.
  const isUnsure = (place: DataNode): boolean =>
    opacity.isTagged(place) ||
    (typeof place.value === "number" && !isExact(place.value, spelling(place)));
  return interchangeable(a.value, b.value) && !someWithin(a, isUnsure) && !someWithin(b, isUnsure);
}

/** Whether a copy of a value would lack something that its text has: a tag, or the 0 of `1.10`. */
export function isLostInCopy(top: DataNode, { opacity, spelling }: RepairContext): boolean {
  const isLost = (place: DataNode): boolean =>
    opacity.isTagged(place) ||
    (typeof place.value === "number" && (spelling(place) ?? `${place.value}`) !== `${place.value}`);
  return someWithin(top, isLost);
}
