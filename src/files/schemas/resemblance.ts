// Judges whether a document is the kind of file that a schema describes at all.
import { adapterFor, type Validator } from "../../repair/validator.js";
import { DataNode } from "../../validation/data-node.js";
import { hasType, type SchemaInfo } from "../../validation/schema-info.js";
import { nearestWords } from "../../validation/typos.js";

/** The most elements of a list, and keys of an object, that are looked at. */
const SAMPLE = 50;

/**
 * Whether most keys of an object are declared together, one or two levels down, at a place that it
 * would have under another name or under a parent that was left out.
 */
function fitsBelow(member: DataNode, info: SchemaInfo): boolean {
  const keys = member.isObject ? Object.keys(member.value as object).slice(0, SAMPLE) : [];
  const counts = new Map<string, number>();
  for (const key of keys) {
    const places = info
      .declarationsOf(key)
      .map(({ parent }) => parent)
      .filter(
        ({ length, 1: name }) =>
          length === 1 || (length === 2 && (name === "*" || name === member.key)),
      );
    for (const place of new Set(places.map((one) => JSON.stringify(one)))) {
      counts.set(place, (counts.get(place) ?? 0) + 1);
    }
  }
  return [...counts.values()].some((count) => count > keys.length / 2);
}

/**
 * Returns the share of the top-level keys, or of the elements' keys, that the schema describes or
 * nearly names. It is 0 for a root of the wrong type, and 1 where there is nothing to judge by.
 * Where the file's name speaks for the schema, a key also counts if its value fits further down.
 */
export function resemblance(value: unknown, validator: Validator, isByName = false): number {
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
            nearestWords(key, info.declaredKeys(place)).length > 0 ||
            (isByName && fitsBelow(place.child(key), info)),
        ),
    );
  return verdicts.length === 0 ? 1 : verdicts.filter(Boolean).length / verdicts.length;
}

/**
 * Whether a value is a Kubernetes resource that a schema does not describe. A resource says what it
 * is, and is often named after the tool that it deploys.
 */
export function isForeignResource(value: unknown, validator: Validator): boolean {
  const { info } = adapterFor(validator);
  const root = DataNode.root(value);
  const [tags, spec] = [["apiVersion", "kind"].map((key) => root.child(key)), root.child("spec")];
  if (!info || !root.isObject || tags.some(({ isMissing }) => isMissing)) return false;
  const declared = info.declaredKeys(root);
  if (declared.size === 0) return false;
  const isRuledOut = (tag: DataNode): boolean => {
    const { allowed } = info.accepted(tag);
    if (typeof tag.value !== "string" || allowed.length === 0) return false;
    return !allowed.includes(tag.value) && nearestWords(tag.value, allowed).length === 0;
  };
  return (
    [...tags, spec].some(({ key, isMissing }) => !isMissing && !declared.has(key as string)) ||
    tags.some(isRuledOut)
  );
}

/** Below this resemblance to a schema that was only guessed, a file is not written. */
export const LEAST_RESEMBLANCE = 0.5;
