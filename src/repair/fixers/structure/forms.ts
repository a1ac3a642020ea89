// Candidates for a value in the wrong form: regrouped, joined, or with a key more or less.
import { isPlain } from "../../../data/read.js";
import { joinedTexts } from "../../../data/values.js";
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { hasType } from "../../../validation/schema-info.js";
import { keysDeclaredBy } from "../../../validation/shape.js";
import { isQualified } from "../../../validation/typos.js";
import { isNamedForLook, isSentence, lookOf } from "../../looks.js";
import { someWithin } from "../../opaque.js";
import { setFix } from "../../proposal.js";
import { SCALARS } from "../coercions.js";
import { type Candidate, ENOUGH, EVIDENCE, MAX_TRIED_KEYS, WEIGHT } from "./candidate.js";
import {
  faultsAt,
  fitAt,
  isAskedFor,
  isDeclared,
  isEmpty,
  isOwnFault,
  type SchemaContext,
} from "./fit.js";
import type { Precedents } from "./precedents.js";
import { type Form, regroupings, wrapped } from "./regroupings.js";
import type { Suspects } from "./suspects.js";

/** The member of an object that has just one. */
function soleMemberOf(object: DataNode): DataNode | undefined {
  const names = isPlain(object.value) ? object.memberNames() : [];
  return names.length === 1 ? object.child(names[0]!) : undefined;
}

/** `a: { a: 1 }` and `a: [{ a: 1 }]` as `a: 1`. */
function withoutRepeatedKey(place: DataNode, { opacity }: SchemaContext): Form[] {
  const object = place.isArray && place.length === 1 ? place.child(0) : place;
  if (!soleMemberOf(object) || opacity.covers(object)) return [];
  const inner = object.child(place.key);
  if (!place.parent?.isObject || isEmpty(inner)) return [];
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

/** `- test:` as `- test`, for an element with one key that is empty and that the schema does not name. */
function asName(element: DataNode, { info }: SchemaContext): Form[] {
  const only = element.parent?.isArray ? soleMemberOf(element) : undefined;
  if (only?.value !== null || isDeclared(only, info) || info.likely(only).length === 0) return [];
  const [action, verdict] = ["remove the colon", "should be a name, not an empty key"];
  return [{ repair: "unwrap-key", value: only.key, kept: [], score: ENOUGH, action, verdict }];
}

/** `{ name: a }` as `a`. It is more than a guess where the neighbours in a list have the same one key. */
function withoutSoleKey(object: DataNode, { info, opacity }: SchemaContext): Form[] {
  const only = soleMemberOf(object);

  if (!only || !hasType(only.value, SCALARS) || opacity.covers(object)) return [];
  const [list, index] = [object.parent, object.key as number];
  const isRepeated =
    !!list?.isArray &&
    [index - 1, index + 1].some((at) => soleMemberOf(list.child(at))?.key === only.key);
  // A key that the schema has nowhere is more likely a part of the value, as in `- echo: done`.
  const isKnown = info.declarationsOf(String(only.key)).length > 0;
  const key = keysText([only.key]);
  return [
    {
      repair: "unwrap-key",
      value: only.value,
      kept: [[[], only]],
      score: isRepeated && isKnown ? ENOUGH : EVIDENCE.tolerated,
      action: `keep only the value of ${key}`,
      verdict: `should be the value of ${key} alone`,
    },
  ];
}

/** `[cd app, make all]` as the two lines of one text. Sentences keep their dashes, and mere words may want commas. */
function joined(list: DataNode, { opacity, info }: SchemaContext): Form[] {
  const [elements, texts] = [list.children(), joinedTexts(list.value as unknown[])];
  if (elements.length < 2 || !texts || someWithin(list, opacity.isTagged)) return [];
  const phrases = elements.filter((each) => lookOf(each) === "phrase");
  // The values of a map that takes any key are for another tool, which may part them in any way.
  const isSure = phrases.length >= elements.length / 2 && !!list.parent && isDeclared(list, info);
  const form: Form = {
    repair: "list-to-text",
    value: elements.every(isSentence) ? texts.bullets : texts.lines,
    kept: [],
    score: isSure ? ENOUGH : EVIDENCE.tolerated,
    action: "join into one text",
    verdict: "should be the lines of one text, not a list",
  };
  return phrases.length > 0
    ? [form]
    : [form, { ...form, value: texts.commas, action: "join with commas" }];
}

/** The key that an object lacks, if it lacks just one. */
function soleMissingKey(object: DataNode, context: SchemaContext): string[] {
  const [only, more] = faultsAt(object, context) ?? [];
  return only?.kind === "missing" && !more ? [String(only.place.key)] : [];
}

/** `schedule: daily` as `schedule: { interval: daily }`, for each key that an object there could have. */
function formsUnderKey(place: DataNode, precedents: Precedents, context: SchemaContext): Form[] {
  const empty = place.with({});
  // Many optional keys would take any scalar, so only one that is required counts.
  if (!place.isArray && fitAt(empty, context) !== "wrong") return [];
  const shapes = context.info.likely(empty);
  const isMember = (key: string): boolean => shapes.some(({ members }) => members?.has(key));
  // In `jobs: { host: a }`, `host` is a key of a job. So what is missing is the job's name, above it.
  if (isMember(place.key as string) && !isDeclared(place, context.info)) return [];
  const declared = keysDeclaredBy(shapes);
  const keys = declared.size <= MAX_TRIED_KEYS ? [...declared] : soleMissingKey(empty, context);
  const suits = (slot: DataNode): boolean =>
    !place.isArray && (precedents.looksUsual(slot) || isNamedForLook(slot));
  const isPhrase = lookOf(place) === "phrase";
  const startsWithKey = isPhrase && declared.has(String(place.value).split(/\s/, 1)[0]!);
  return keys.filter(isMember).map((key) => {
    const slot = empty.child(key).with(place.value);
    const isSuited = suits(slot);
    // Any key for text would take a phrase, so its look or the key's pattern must point to this one.
    // A phrase that starts with a declared key is more likely an entry that lacks its colon.
    const isGuess = isPhrase && (startsWithKey || !(isSuited || isAskedFor(slot, context.info)));
    return {
      repair: "add-key",
      value: { [key]: place.value },
      kept: [[[key], place]],
      score:
        (isGuess ? EVIDENCE.tolerated : ENOUGH) +
        WEIGHT.soleKey +
        (precedents.hasEntry(empty.child(key)) ? WEIGHT.precedent : 0) +
        (isSuited ? WEIGHT.usualLook : 0) -
        (isQualified(key) ? WEIGHT.qualifier : 0),
      addsKey: true,
      action: `move under ${keysText([key])}`,
      verdict: `belongs under ${keysText([key])}`,
    };
  });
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
  // The pattern may be only for another form, such as an expression that gives a list.
  const breaksPattern =
    typeof place.value === "string" &&
    !/[\s[\]{},]/.test(place.value) &&
    diagnoses.some(({ finding, proposal }) => finding.kind === "invalid" && !proposal) &&
    context.info.elementTypes(place).includes("string");
  const forms = [
    ...regroupings(place, isRejected, context),
    ...withoutRepeatedKey(place, context),
    ...asName(place, context),
    ...(isRejected && soleMemberOf(place)?.key !== place.key ? withoutSoleKey(place, context) : []),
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
