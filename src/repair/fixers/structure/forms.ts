// Candidates for a value in the wrong form: a list for a map or a scalar, or the other way round.
import { isPlain } from "../../../data/read.js";
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { describesObject } from "../../../validation/shape.js";
import { setFix } from "../../proposal.js";
import { type Candidate, ENOUGH, EVIDENCE, WEIGHT } from "./candidate.js";
import { fitAt, hasDeclaredKey, isDeclared, isOwnFault, type SchemaContext } from "./fit.js";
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

/** `{ a: 1, b: 2 }` as the one element of a list, or as an element for each key. */
function formsOfObject(object: DataNode, { info }: SchemaContext): Form[] {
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
  const isDescribed = (element: DataNode): boolean => hasDeclaredKey(element, info);
  return forms
    .slice(0, members.length > 1 ? 2 : 1)
    .filter(({ value }) => object.with(value).children().every(isDescribed));
}

/** `schedule: daily` as `schedule: { interval: daily }`, for each key that an object there could have. */
function formsUnderKey(place: DataNode, context: SchemaContext): Form[] {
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
    score: ENOUGH + WEIGHT.soleKey,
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
    // An added key is a guess, so the result must be wholly valid.
    if (fit === "wrong" || (fit === "close" && addsKey)) return [];
    // A fault deep inside says little. A typo among the value's own keys may mean another form.
    const isDeep = (finding: Finding): boolean => !isOwnFault(finding, trial, context.info);
    const isOnlyDeep = (): boolean => fitAt(trial, context, isDeep) === "valid";
    const doubt = fit === "valid" ? 0 : isOnlyDeep() ? WEIGHT.faultInside : WEIGHT.step;
    return { ...form, score: score - doubt, placedFixes: [{ ...setFix(place, value), kept }] };
  });
}
