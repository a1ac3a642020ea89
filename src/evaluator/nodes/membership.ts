// The operator `in`.
import { Fingerprints } from "../../data/fingerprint.js";
import { concreteKey, isBranch, type View } from "../../data/read.js";
import { ValueIndex } from "../../data/value-index.js";

/** Whether a value is among some others. */
export type Membership = (value: unknown) => boolean;

/** The test that a value equals one of these. After the first, each takes no longer for more of them. */
export function amongValues(values: readonly unknown[], view: View): Membership {
  const scalars = new Set(values);
  // As with ==, NaN equals nothing.
  scalars.delete(NaN);
  let objects: ValueIndex<{ value: unknown }> | undefined;
  return (value) => {
    if (typeof value !== "object" || value === null) return scalars.has(value);
    if (!objects) {
      objects = new ValueIndex(new Fingerprints(view).of, view);
      for (const other of values) if (typeof other === "object") objects.add({ value: other });
    }
    return objects.find(value) !== undefined;
  };
}

/** The test that a value is an element of a list, or a key of any other container. */
export function inContainer(container: unknown, view: View): Membership {
  const keys = isBranch(container) ? view.childKeys(container) : [];
  if (Array.isArray(container)) {
    const elements = keys.map((key) => view.child(container, key));
    return amongValues(elements, view);
  }
  const names = new Set(keys);
  return (value) => names.has(concreteKey(container, value));
}
