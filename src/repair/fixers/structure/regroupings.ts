// The forms that hold the same entries: a list for a map or a scalar, or the other way round.
import { isPlain } from "../../../data/read.js";
import type { DataNode } from "../../../validation/data-node.js";
import { describesObject } from "../../../validation/shape.js";
import { type Candidate, ENOUGH, EVIDENCE } from "./candidate.js";
import { fitAt, hasDeclaredKey, isDeclared, type SchemaContext } from "./fit.js";

/** A new value for a place, with where each part of the old one ends up in it. */
export interface Form extends Pick<Candidate, "repair" | "action" | "verdict" | "score"> {
  readonly value: unknown;
  readonly kept: (readonly [keys: (string | number)[], from: DataNode])[];
  /** Whether it has a key that the data did not have. */
  readonly addsKey?: boolean;
}

/** `[{ a: 1 }, { b: 2 }]` as one map. A bare name becomes an empty key, where the schema provides for those. */
function folded(list: DataNode, isRejected: boolean, { info, opacity }: SchemaContext): Form[] {
  const [elements, empty] = [list.children(), list.with({})];
  if (elements.some((each) => opacity.covers(each))) return [];
  const mayHaveNames = isRejected || elements.some(({ isObject }) => isObject);
  const mayBeEmpty = (slot: DataNode): boolean =>
    info.accepted(slot).types.includes("null") ||
    (isDeclared(slot, info) && info.validate(slot.with(null))?.length === 0);
  const isName = ({ value }: DataNode): boolean =>
    mayHaveNames &&
    typeof value === "string" &&
    /^[\w.-]+$/.test(value) &&
    mayBeEmpty(empty.child(value));
  // Under `items` with no `type`, any map is valid, but only because the schema no longer sees it.
  const isSeen = info.likely(empty).some(describesObject);
  if (!isSeen || !elements.every((each) => isPlain(each.value) || isName(each))) return [];
  const entries = elements.flatMap(({ value }) =>
    isPlain(value) ? Object.entries(value) : [[value, null]],
  );
  const value = Object.fromEntries(entries);
  if (entries.length === 0 || Object.keys(value).length < entries.length) return [];
  const kept: Form["kept"] = elements
    .flatMap((each) => each.children())
    .map((member) => [[member.key], member]);
  const [action, verdict] = ["fold into an object", "should be an object, not a list"];
  return [{ repair: "list-to-map", value, kept, score: EVIDENCE.declared, action, verdict }];
}

/** `[a]` as `a`. */
function unwrapped(list: DataNode, isRejected: boolean): Form[] {
  // Where a list is allowed, a lone element that is wrong in it is no better outside.
  const [only, more] = list.children();
  if (!only || more || only.value === null || only.isObject || !isRejected) return [];
  const verdict = "should be the value alone, not a list";
  return [
    {
      repair: "unwrap-list",
      value: only.value,
      kept: [[[], only]],
      score: EVIDENCE.declared,
      action: "unwrap",
      verdict,
    },
  ];
}

/** `a` as `[a]`. */
export function wrapped(place: DataNode): Form[] {
  const [action, verdict] = ["wrap in a list", "should be a list"];
  const [value, score] = [[place.value], ENOUGH];
  return [{ repair: "wrap-scalar", value, kept: [[[0], place]], score, action, verdict }];
}

/** `{ a: 1, b: 2 }` as the one element of a list, or as an element for each key. */
function formsOfObject(object: DataNode, isRejected: boolean, { info }: SchemaContext): Form[] {
  const members = object.children();
  const [action, verdict] = ["wrap in a list", "should be a list"];
  const repair = "map-to-list";
  const forms: Form[] = [
    {
      repair,
      value: [object.value],
      kept: [[[0], object]],
      score: EVIDENCE.declared,
      action,
      verdict,
    },
    {
      repair,
      value: members.map(({ key, value }) => ({ [key]: value })),
      kept: members.map((member, index) => [[index, member.key], member]),
      score: EVIDENCE.described,
      action: "split into a list",
      verdict,
    },
  ];
  const described = forms.slice(0, members.length > 1 ? 2 : 1).filter(({ value }) =>
    object
      .with(value)
      .children()
      .every((each) => hasDeclaredKey(each, info)),
  );
  // An element that takes any key is weak evidence, and none unless the map cannot stay.
  const element = object.with([object.value]).child(0);
  const isFreeForm =
    info.declaredKeys(element).size === 0 && info.likely(element).some(describesObject);
  return isRejected && isFreeForm && members.length > 0
    ? [{ ...forms[0]!, score: ENOUGH }]
    : described;
}

/** The forms that only regroup what a container holds. */
export function regroupings(place: DataNode, isRejected: boolean, context: SchemaContext): Form[] {
  if (place.isArray)
    return [...folded(place, isRejected, context), ...unwrapped(place, isRejected)];
  return isPlain(place.value) ? formsOfObject(place, isRejected, context) : [];
}

/** Whether a value that does not suit a place would, as a list, as a map or unwrapped. */
export function suitsInOtherForm(place: DataNode, context: SchemaContext): boolean {
  const forms =
    place.isArray || place.isObject ? regroupings(place, true, context) : wrapped(place);
  return (
    place.value !== null && forms.some(({ value }) => fitAt(place.with(value), context) === "valid")
  );
}
