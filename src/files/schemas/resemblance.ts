// Judges whether a document is the kind of file that a schema describes at all.
import { adapterFor, type Validator } from "../../repair/validator.js";
import { DataNode } from "../../validation/data-node.js";
import { hasType } from "../../validation/schema-info.js";
import { nearestWords } from "../../validation/typos.js";

/** The most elements of a list, and keys of an object, that are looked at. */
const SAMPLE = 50;

/**
 * Returns the share of the top-level keys, or of the elements' keys, that the schema describes or
 * nearly names. It is 0 for a root of the wrong type, and 1 where there is nothing to judge by.
 */
export function resemblance(value: unknown, validator: Validator): number {
  const { info } = adapterFor(validator);
  if (!info) return 1;
  const root = DataNode.root(value);
  const { types } = info.accepted(root);
  if (types.length > 0 && !hasType(value, types)) return 0;
  const length = Math.min(root.length, SAMPLE);
  const places = root.isArray ? Array.from({ length }, (_, at) => root.child(at)) : [root];
  const verdicts = places
    .filter(({ isObject }) => isObject)
    .flatMap((place) =>
      Object.keys(place.value as object)
        .slice(0, SAMPLE)
        .filter((key) => key !== "$schema")
        .map(
          (key) =>
            !info.isUndeclared(place.child(key)) ||
            nearestWords(key, info.declaredKeys(place)).length > 0,
        ),
    );
  return verdicts.length === 0 ? 1 : verdicts.filter(Boolean).length / verdicts.length;
}

/** Below this resemblance to a schema that was only guessed, a file is not written. */
export const LEAST_RESEMBLANCE = 0.5;
