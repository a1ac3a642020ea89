// Candidates for a value in the wrong form: a list for a map or a scalar, or the other way round.
import { isPlain } from "../../data/read.js";
import { keysText } from "../../lexer/quoting.js";
import type { DataNode } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import { setEdit } from "../proposal.js";
import { type Candidate, ENOUGH, EVIDENCE } from "./candidate.js";
import { fitAt, hasDeclaredKey, isDeclared, isOwnFault, type SchemaContext } from "./fit.js";
import type { Suspects } from "./suspects.js";

/** A new value for a place, with where each part of the old one ends up in it. */
interface Form {
  readonly value: unknown;
  readonly kept: (readonly [keys: (string | number)[], from: DataNode])[];
  readonly action: string;
  readonly verdict: string;
  readonly score: number;
  readonly addsKey?: boolean;
}

/** A list's maps as one map. A bare name becomes an empty key, where the schema provides for those. */
function folded(list: DataNode, isRejected: boolean, { info }: SchemaContext): Form[] {
  const [elements, empty] = [list.children(), list.with({})];
  const isName = ({ value }: DataNode): boolean =>
    isRejected &&
    typeof value === "string" &&
    /^[\w.-]+$/.test(value) &&
    info.accepted(empty.child(value)).types.includes("null");
  if (!elements.every((each) => isPlain(each.value) || isName(each))) return [];
  const entries = elements.flatMap(({ value }) =>
    isPlain(value) ? Object.entries(value) : [[value, null]],
  );
  const value = Object.fromEntries(entries);
  if (entries.length === 0 || Object.keys(value).length < entries.length) return [];
  const kept: Form["kept"] = elements
    .flatMap((each) => each.children())
    .map((member) => [[member.key], member]);
  const [action, verdict] = ["fold into an object", "should be an object, not a list"];
  return [{ value, kept, score: EVIDENCE.declared, action, verdict }];
}

function unwrapped(list: DataNode, isRejected: boolean): Form[] {
  // Where a list is allowed, a lone element that is wrong in it is no better outside.
  const [only, more] = list.children();
  if (!only || more || only.value === null || only.isObject || !isRejected) return [];
  const verdict = "should be the value alone, not a list";
  return [
    { value: only.value, kept: [[[], only]], score: EVIDENCE.declared, action: "unwrap", verdict },
  ];
}

function formsOfObject(object: DataNode, { info }: SchemaContext): Form[] {
  const members = object.children();
  const [action, verdict] = ["wrap in a list", "should be a list"];
  const forms: Form[] = [
    { value: [object.value], kept: [[[0], object]], score: EVIDENCE.declared, action, verdict },
    {
      value: members.map(({ key, value }) => ({ [key]: value })),
      kept: members.map((member, index) => [[index, member.key], member]),
      score: EVIDENCE.described,
      action: "split into a list",
      verdict,
    },
  ];
  const isDescribed = (element: DataNode): boolean => hasDeclaredKey(element, info);
  return forms
    .slice(0, members.length > 1 ? 2 : 1)
    .filter(({ value }) => object.with(value).children().every(isDescribed));
}

/** The value under each key that an object in its place could have. */
function formsUnderKey(place: DataNode, context: SchemaContext): Form[] {
  const empty = place.with({});
  // Many optional keys would take any scalar, so only one that is required counts.
  if (!place.isArray && fitAt(empty, context) !== "wrong") return [];
  const keys = new Set(
    context.info.likely(empty).flatMap(({ members }) => [...(members?.keys() ?? [])]),
  );
  // A key of that very object, as `host` is of a job, shows that the object's own name was left out.
  if (keys.has(place.key as string) && !isDeclared(place, context.info)) return [];
  return [...keys].map((key) => ({
    value: { [key]: place.value },
    kept: [[[key], place]],
    score: ENOUGH + 0.5,
    addsKey: true,
    action: `move under ${keysText([key])}`,
    verdict: `belongs under ${keysText([key])}`,
  }));
}

/** The other forms in which a faulty value would suit its place. */
export function otherForms(
  place: DataNode,
  suspects: Suspects,
  context: SchemaContext,
): Candidate[] {
  if (place.value === null || suspects.isUnknown(place) || context.opacity.covers(place)) return [];
  const isRejected = suspects
    .at(place)
    .some(({ finding }) => finding.kind === "type" || finding.kind === "enum");
  const forms = [
    ...(place.isArray
      ? [...folded(place, isRejected, context), ...unwrapped(place, isRejected)]
      : []),
    ...(isPlain(place.value) ? formsOfObject(place, context) : []),
    ...(isRejected && !place.isObject ? formsUnderKey(place, context) : []),
  ];
  return forms.flatMap(({ value, kept, addsKey, score, ...form }) => {
    const trial = place.with(value);
    const fit = fitAt(trial, context);
    // An added key is a guess, which only a value that is right in every part bears out.
    if (fit === "wrong" || (fit === "close" && addsKey)) return [];
    // A fault deep inside says little. A typo among the value's own keys may mean another form.
    const isDeep = (finding: Finding): boolean => !isOwnFault(finding, trial, context.info);
    const doubt = fit === "valid" ? 0 : fitAt(trial, context, isDeep) === "valid" ? 0.25 : 1;
    return { ...form, score: score - doubt, edits: [{ ...setEdit(place, value), kept }] };
  });
}
