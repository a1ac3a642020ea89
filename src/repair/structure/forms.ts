// Candidates for a value in the wrong form: a list for a map or a scalar, or the other way round.
import { isPlain } from "../../data/read.js";
import { keysText } from "../../lexer/quoting.js";
import type { DataNode } from "../../validation/data-node.js";
import { setEdit } from "../proposal.js";
import { type Candidate, ENOUGH, EVIDENCE } from "./candidate.js";
import { fitAt, hasDeclaredKey, type SchemaContext } from "./fit.js";
import type { Suspects } from "./suspects.js";

/** A new value for a place, with where each part of the old one ends up in it. */
interface Form {
  readonly value: unknown;
  readonly kept: (readonly [keys: (string | number)[], from: DataNode])[];
  readonly action: string;
  readonly verdict: string;
  readonly score: number;
}

function formsOfList(list: DataNode, isRejected: boolean): Form[] {
  const elements = list.children();
  const score = EVIDENCE.declared;
  if (elements.length > 0 && elements.every(({ value }) => isPlain(value))) {
    const members = elements.flatMap((element) => element.children());
    const value = Object.fromEntries(members.map((member) => [member.key, member.value]));
    if (members.length === 0 || Object.keys(value).length < members.length) return [];
    const kept: Form["kept"] = members.map((member) => [[member.key], member]);
    return [
      {
        value,
        kept,
        score,
        action: "fold into an object",
        verdict: "should be an object, not a list",
      },
    ];
  }
  // Where a list is allowed, a lone element that is wrong in it is no better outside.
  const [only, more] = elements;
  if (!only || more || only.value === null || !isRejected) return [];
  const verdict = "should be the value alone, not a list";
  return [{ value: only.value, kept: [[[], only]], score, action: "unwrap", verdict }];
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
  return [...keys].map((key) => ({
    value: { [key]: place.value },
    kept: [[[key], place]],
    score: ENOUGH,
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
    ...(place.isArray ? formsOfList(place, isRejected) : []),
    ...(isPlain(place.value) ? formsOfObject(place, context) : []),
    ...(isRejected && !place.isObject ? formsUnderKey(place, context) : []),
  ];
  return forms.flatMap(({ value, kept, ...form }) => {
    const fit = fitAt(place.with(value), context);
    // An added key is a guess, which only a value that is right in every part bears out.
    if (fit === "wrong" || (fit === "close" && form.action.startsWith("move"))) return [];
    return { ...form, edits: [{ ...setEdit(place, value), kept }] };
  });
}
