// Fills in a required key with the value that the rest of the file gives it.
import type { Key } from "../../path/segments.js";
import type { DataNode } from "../../validation/data-node.js";
import { WordIndex } from "../../validation/word-index.js";
import type { Pass } from "../pass.js";
import { type Diagnosis, type PlacedFix, proposalOf } from "../proposal.js";
import { areSurelyEqual, isLostInCopy } from "../surely-equal.js";
import { isDeclared, type SchemaContext } from "./structure/fit.js";

/** How far above a missing key the entry may be whose siblings are asked. */
const MAX_LEVELS = 3;

/** How many keys after an example are looked at, to find the position of its copy. */
const MAX_FOLLOWING = 24;

/** The list's element or the map's entry that a place lies in, as a job is for its `timeout`. */
function entryAround(place: DataNode, { info }: SchemaContext): DataNode | undefined {
  const above = place.withAncestors().slice(1, MAX_LEVELS + 1);
  return above.find((each) => each.parent && (each.parent.isArray || !isDeclared(each, info)));
}

/** The places at some keys in a collection's entries, if all that have a value there have the same one. */
function agreeing(collection: DataNode, keys: Key[], context: SchemaContext): DataNode[] {
  const places = collection
    .children()
    .map((entry) => entry.descendant(keys))
    .filter(({ isMissing }) => !isMissing);
  const [first] = places;
  if (!first || context.opacity.touches(first) || isLostInCopy(first, context)) return [];
  return places.every((each) => areSurelyEqual(each, first, context)) ? places : [];
}

/** One sibling is evidence only of a word that is not its own name: a listed one, or one in a named entry. */
function isSetting(example: DataNode, entry: DataNode, { info }: SchemaContext): boolean {
  const { value } = example;
  if (WordIndex.of(info.accepted(example).allowed).has(value)) return true;
  return entry.parent!.isObject && typeof value === "string" && !/\s/.test(value);
}

/** Inserts an example's value, ahead of the nearest key that follows it in the example. */
function insertionLike(example: DataNode, place: DataNode): PlacedFix {
  const names = example.parent!.memberNames();
  const next = names.indexOf(String(example.key)) + 1;
  const later = names.slice(next, next + MAX_FOLLOWING);
  const before = later.find((name) => !place.parent!.child(name).isMissing);
  const { value } = example;
  return {
    fix: { op: "insert", path: place.keys(), value, ...(before !== undefined && { before }) },
    place,
  };
}

/** In `{ a: { os: linux }, b: {} }`, `b` gets `os: linux` too, if that is required. */
export const fillFromSiblings: Pass = (diagnoses, repairContext) => {
  if (!repairContext.info) return [...diagnoses];
  const context = repairContext as SchemaContext;
  // The value may be there already: at another level, or beside its place under another name.
  const misplaced = new Set(
    diagnoses
      .filter(({ finding }) => !finding.place.isMissing)
      .map(({ finding }) => finding.place.key),
  );
  const withStrays = new Set(
    diagnoses
      .filter(({ finding: { kind } }) => kind === "unknown" || kind === "key")
      .map(({ finding }) => finding.place.parent),
  );
  const known = new Map<DataNode, Map<string, DataNode[]>>();

  function examplesFor(place: DataNode, entry: DataNode): DataNode[] {
    const [collection, keys] = [entry.parent!, place.keys().slice(entry.depth)];
    const byKeys = known.get(collection) ?? new Map<string, DataNode[]>();
    const id = JSON.stringify(keys);
    if (!byKeys.has(id)) known.set(collection, byKeys.set(id, agreeing(collection, keys, context)));
    return byKeys.get(id)!;
  }

  return diagnoses.map((diagnosis): Diagnosis => {
    const { finding, proposal, choices, hint } = diagnosis;
    const { place, kind, custom } = finding;
    if (kind !== "missing" || custom || proposal || choices || hint !== undefined) return diagnosis;
    const entry =
      !misplaced.has(place.key) && !withStrays.has(place.parent) && entryAround(place, context);
    const [first, second] = entry ? examplesFor(place, entry) : [];
    if (!entry || !first || !(second || isSetting(first, entry, context))) return diagnosis;
    const fill = proposalOf("fill", insertionLike(first, place), false);
    return { finding, proposal: { ...fill, repair: "fill-from-siblings" } };
  });
};
