import { equal } from "../../data/values.js";
import { hasType } from "../../validation/schema-info.js";
import { isExact } from "../number-spelling.js";
import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { hasLookalike } from "./lookalikes.js";

/** Whether a value from a schema holds a number that may have been rounded when that was read. */
function mayBeRounded(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !isExact(value);
  return typeof value === "object" && value !== null && Object.values(value).some(mayBeRounded);
}

/** Fills in a missing member's default, or its only possible value, if the schema has just one. */
export const fillDefault: Fixer = {
  id: "fill-default",
  kinds: ["missing"],
  propose({ place, scope }, { info, keys }) {
    if (keys.renamesTo(place).length > 0) return undefined;
    const shapes = [info, scope].flatMap((each) => each?.certain(place) ?? []);
    const [value, ...others] = shapes
      .flatMap((shape) => [shape.default, shape.values?.length === 1 ? shape.values[0] : undefined])
      .filter(
        (candidate) =>
          candidate !== undefined &&
          shapes.every(({ types }) => !types || hasType(candidate, types)) &&
          shapes.every(({ values }) => !values || values.some((each) => equal(each, candidate))),
      );
    if (value === undefined || others.some((other) => !equal(other, value))) return undefined;
    if (mayBeRounded(value)) return undefined;
    const safe = !hasLookalike(place, keys.declaredIn(place.parent!));
    return proposalOf("fill", setFix(place, value, "default"), safe);
  },
};
