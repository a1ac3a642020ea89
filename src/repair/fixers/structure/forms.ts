// Candidates for a value in the wrong form: a list for a map or a scalar, or the other way round.
import { isPlain } from "../../../data/read.js";
import { joinedLines } from "../../../data/values.js";
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { hasType } from "../../../validation/schema-info.js";
import { describesObject } from "../../../validation/shape.js";
import { isQualified } from "../../../validation/typos.js";
import { lookOf } from "../../looks.js";
import { someWithin } from "../../opaque.js";
import { setFix } from "../../proposal.js";
import { type Candidate, ENOUGH, EVIDENCE, WEIGHT } from "./candidate.js";
import { fitAt, hasDeclaredKey, isDeclared, isOwnFault, type SchemaContext } from "./fit.js";
import type { Precedents } from "./precedents.js";
import type { Suspects } from "./suspects.js";

/** A new value for a place, with where each part of the old one ends up in it. */
interface Form extends Pick<Candidate, "repair" | "action" | "verdict" | "score"> {
  readonly value: unknown;
  readonly kept: (readonly [keys: (string | number)[], from: DataNode])[];

  readonly addsKey?: boolean;
}

/** `[{ a: 1 }, { b: 2 }]` as one map. A bare name becomes an empty key, where the schema provides for those. */
function folded(list: DataNode, isRejected: boolean, { info }: SchemaContext): Form[] {
  const [elements, empty] = [list.children(), list.with({})];
  const isName = ({ value }: DataNode): boolean =>
    isRejected &&
    typeof value === "string" &&
    /^[\w.-]+$/.test(value) &&
    info.accepted(empty.child(value)).types.includes("null");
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

/** `a: { a: 1 }` and `a: [{ a: 1 }]` as `a: 1`. */
function withoutRepeatedKey(place: DataNode): Form[] {
  const object = place.isArray && place.length === 1 ? place.child(0) : place;
  const inner = object.memberNames().length === 1 && object.child(place.key);
  if (!inner || !place.parent?.isObject || (inner.value ?? null) === null) return [];
  const key = keysText([place.key]);
  return [
    {
      repair: "unwrap-key",
      value: inner.value,
      kept: [[[], inner]],
      score: EVIDENCE.declared + EVIDENCE.adjacent,
      action: `remove the inner ${key}`,
      verdict: `has ${key} twice`,
    },
  ];
}

/** `[cd app, make all]` as the two lines of one text. Mere words are more likely alternatives. */
function joined(list: DataNode, { opacity }: SchemaContext): Form[] {
  const [lines, value] = [list.children(), joinedLines(list.value as unknown[])];
  if (lines.length < 2 || value === undefined || someWithin(list, opacity.isTagged)) return [];
  const phrases = lines.filter((each) => lookOf(each) === "phrase");
  return [
    {
      repair: "list-to-text",
      value,
      kept: [],
      score: phrases.length >= lines.length / 2 ? ENOUGH : EVIDENCE.tolerated,
      action: "join into one text",
      verdict: "should be the lines of one text, not a list",
    },
  ];
}

/** A scalar that breaks a pattern as the element of a list, where the pattern is only for another form. */
function wrapped(place: DataNode): Form[] {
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
  // Elements that take any key are no evidence, unless the map cannot stay.
  const isDescribed = (element: DataNode): boolean =>
    hasDeclaredKey(element, info) ||
    (isRejected &&
      members.length > 0 &&
      info.declaredKeys(element).size === 0 &&
      info.likely(element).some(describesObject));
  return forms
    .slice(0, members.length > 1 ? 2 : 1)
    .filter(({ value }) => object.with(value).children().every(isDescribed));
}

/** `schedule: daily` as `schedule: { interval: daily }`, for each key that an object there could have. */
function formsUnderKey(place: DataNode, precedents: Precedents, context: SchemaContext): Form[] {
  const empty = place.with({});
  // Many optional keys would take any scalar, so only one that is required counts.
  if (!place.isArray && fitAt(empty, context) !== "wrong") return [];
  const keys = new Set(
    context.info.likely(empty).flatMap(({ members }) => [...(members?.keys() ?? [])]),
  );
  // In `jobs: { host: a }`, `host` is a key of a job. So what is missing is the job's name, above it.
  if (keys.has(place.key as string) && !isDeclared(place, context.info)) return [];
  return [...keys].map((key) => ({
    repair: "add-key",
    value: { [key]: place.value },
    kept: [[[key], place]],
    score:
      ENOUGH +
      WEIGHT.soleKey +
      (precedents.hasEntry(empty.child(key)) ? WEIGHT.precedent : 0) -
      (isQualified(key) ? WEIGHT.qualifier : 0),
    addsKey: true,
    action: `move under ${keysText([key])}`,
    verdict: `belongs under ${keysText([key])}`,
  }));
}

/** The forms that only regroup what a container holds. */
function regroupings(place: DataNode, isRejected: boolean, context: SchemaContext): Form[] {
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

/** The other forms in which a faulty value would suit its place. */
export function otherForms(
  place: DataNode,
  suspects: Suspects,
  precedents: Precedents,
  context: SchemaContext,
): Candidate[] {
  if (place.value === null || suspects.isUnknown(place) || context.opacity.covers(place)) return [];
  const diagnoses = suspects.at(place);
  const { types } = context.info.accepted(place);
  const isRejected = diagnoses.some(
    ({ finding: { kind } }) =>
      kind === "type" ||
      kind === "enum" ||
      (kind === "union" && types.length > 0 && !hasType(place.value, types)),
  );
  const breaksPattern =
    typeof place.value === "string" &&
    !/[\s[{]/.test(place.value) &&
    diagnoses.some(({ finding, proposal }) => finding.kind === "invalid" && !proposal) &&
    types.includes("array");
  const forms = [
    ...regroupings(place, isRejected, context),
    ...withoutRepeatedKey(place),
    ...(place.isArray && diagnoses.some(({ finding }) => finding.kind === "type")
      ? joined(place, context)
      : []),
    ...(isRejected && !place.isObject ? formsUnderKey(place, precedents, context) : []),
    ...(breaksPattern ? wrapped(place) : []),
  ];
  return forms.flatMap(({ value, kept, addsKey, score, ...form }) => {
    const trial = place.with(value);
    const fit = fitAt(trial, context);
    // An added key is a guess, so the result must be wholly valid.
    if (fit === "wrong" || (fit === "close" && addsKey)) return [];
    // A fault deep inside says little. A typo among the value's own keys may mean another form.
    const isDeep = (finding: Finding): boolean => !isOwnFault(finding, trial, context.info);
    const isOnlyDeep = (): boolean => fitAt(trial, context, isDeep) === "valid";
    const doubt = fit === "valid" ? 0 : isOnlyDeep() ? WEIGHT.faultInside : WEIGHT.step;
    return { ...form, score: score - doubt, placedFixes: [{ ...setFix(place, value), kept }] };
  });
}
