// The rules that drop a value. They are the last resort, and leave whatever seems to be meant.
import { interchangeable } from "../../data/values.js";
import { keysText } from "../../lexer/quoting.js";
import type { TextPattern } from "../../regexp/bounded.js";
import { type DataNode, typeOf } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import { either } from "../../validation/messages.js";
import type { Declaration, SchemaInfo } from "../../validation/schema-info.js";
import { WordIndex } from "../../validation/word-index.js";
import { isExact } from "../number-spelling.js";
import { someWithin } from "../opaque.js";
import { deleteEdit, type Diagnosis, type Proposal, proposalOf } from "../proposal.js";
import { faultsAt } from "../structure/fit.js";
import { forEachFinding, type Rule, type RuleContext, withhold } from "./rule.js";

function removal(place: DataNode): Proposal {
  return { ...proposalOf("remove", deleteEdit(place), false), drops: true };
}

/** Whether two values were written as equal: parsing may have rounded a number, or hidden a tag. */
export function areSurelyEqual(a: DataNode, b: DataNode, context: RuleContext): boolean {
  const { spelling, opacity } = context;
  // Two placeholders with the same text stand for the same value.
  const isUnsure = (place: DataNode): boolean =>
    opacity.isTagged(place) ||
    (typeof place.value === "number" && !isExact(place.value, spelling(place)));
  return interchangeable(a.value, b.value) && !someWithin(a, isUnsure) && !someWithin(b, isUnsure);
}

/** Removes an element that repeats an earlier one. */
export const removeDuplicate: Rule = forEachFinding(
  ["duplicate"],
  ({ place, duplicateOf }, context) =>
    duplicateOf && areSurelyEqual(place, duplicateOf, context) ? removal(place) : undefined,
);

/** The known keys that an unknown one is near. All are there, or it would have been renamed. */
function keysNear({ place, allowed }: Finding, { keys }: RuleContext): DataNode[] {
  const near = WordIndex.of(allowed ?? keys.declaredIn(place.parent!)).nearest(String(place.key));
  return near.map(({ word }) => place.parent!.child(word));
}

/** Removes an unknown key, unless it is near a known one and may hold the value that was meant. */
export const removeUnknownKey: Rule = forEachFinding(["unknown"], (finding, context) => {
  const { place, isTolerated } = finding;
  if (!place.parent?.isObject || typeof place.key !== "string" || isTolerated) return undefined;
  const isSpare = keysNear(finding, context).every((near) => areSurelyEqual(near, place, context));
  return isSpare ? removal(place) : undefined;
});

const isContainer = (type: string): boolean => type === "object" || type === "array";

/** A declaration of the key elsewhere. One for a scalar is no namesake of a container, nor the reverse. */
function declarationOf({ key, value }: DataNode, info: SchemaInfo): Declaration | undefined {
  return info.declarationsOf(String(key)).find(({ node }) => {
    const types = info
      .shapesOf(node)
      .flatMap((shape) => shape.types ?? (shape.members?.size ? "object" : []));
    return (
      value === null ||
      types.length === 0 ||
      types.some((type) => isContainer(type) === isContainer(typeOf(value)))
    );
  });
}

/** The patterns that an object's keys must match, if its name alone is why a key is refused. */
function patternsBrokenBy(place: DataNode, info: SchemaInfo): TextPattern[] {
  const shapes = info.likely(place.parent!);
  const namesNoKey = shapes.every(({ members }) => !members?.size);
  const describes = (node: object): boolean =>
    info.shapesOf(node).some((shape) => shape.types ?? shape.members?.size) &&
    info.validateWith(node, place).length === 0;
  const patterns = shapes.flatMap((shape) => shape.patterns ?? []);
  return patterns.filter(([, node]) => namesNoKey || describes(node)).map(([pattern]) => pattern);
}

/** More than this is somebody's work, not a stray key. */
const MAX_STRAY_LINES = 4;

/** About how many lines a value takes, counted no further than it matters. */
function countLines(top: DataNode): number {
  let lines = 0;
  someWithin(top, ({ value }) => {
    lines += typeof value === "string" ? value.split("\n", MAX_STRAY_LINES + 1).length : 1;
    return lines > MAX_STRAY_LINES;
  });
  return lines;
}

/** The members that follow multi-line text, each of which may be a line of it that lost its indent. */
function afterText(object: DataNode): DataNode[] {
  const isText = (value: unknown): boolean => typeof value === "string" && value.endsWith("\n");
  return object
    .children()
    .filter(({ value }, at, all) => typeof value === "string" && isText(all[at - 1]?.value));
}

/** Why an unknown key seems to be meant: a hint for its message, which may be empty. */
function signOfIntent(place: DataNode, info: SchemaInfo): string | undefined {
  const patterns = patternsBrokenBy(place, info).map(({ source }) => JSON.stringify(source));
  if (patterns.length > 0) return `its name must match ${either([...new Set(patterns)])}`;
  const where = ({ parent }: Declaration): string =>
    parent.length > 0
      ? `under ${parent.map((key) => (key === "*" ? key : keysText([key]))).join(".")}`
      : "at the top level";
  // Another form of this very object has it.
  if (info.declaredKeys(place.parent!).has(place.key as string)) return "";
  const own = declarationOf(place, info);
  if (own) return `the schema has it ${where(own)}`;
  for (const child of place
    .children()
    .flatMap((each) => (place.isArray ? each.children() : each))) {
    const declared = child.parent!.isObject && declarationOf(child, info);
    if (declared) return `the schema has its ${keysText([child.key])} ${where(declared)}`;
  }
  return countLines(place) > MAX_STRAY_LINES ? "" : undefined;
}

/** For each object, how many of its members these diagnoses are about. */
function countByObject(diagnoses: readonly Diagnosis[]): Map<DataNode, number> {
  const counts = new Map<DataNode, number>();
  for (const { parent } of new Set(diagnoses.map(({ finding }) => finding.place))) {
    if (parent) counts.set(parent, (counts.get(parent) ?? 0) + 1);
  }
  return counts;
}

const isEmptyValue = ({ value, isArray, isObject, length }: DataNode): boolean =>
  value === null ||
  (isArray && length === 0) ||
  (isObject && Object.keys(value!).length === 0 && !(value instanceof Map));

/** Removes an optional key that is empty and may not be, and a dash with nothing after it. */
export const removeEmptyKey: Rule = (diagnoses, context) => {
  const { info, opacity } = context;
  const isEmptyKey = ({ finding: { place, kind, custom }, proposal, hint }: Diagnosis): boolean =>
    !custom &&
    !proposal &&
    hint === undefined &&
    !["unknown", "key", "missing", "deprecated"].includes(kind) &&
    (place.parent?.isArray
      ? place.value === null && context.spelling(place) === ""
      : !!place.parent && isEmptyValue(place)) &&
    !opacity.covers(place);
  const empty = new Set(diagnoses.filter(isEmptyKey).map(({ finding }) => finding.place));
  if (!info || empty.size === 0) return [...diagnoses];

  // An empty key is optional if its object, without such keys, lacks nothing on their account.
  const optional = new Set<DataNode>();
  for (const object of new Set([...empty].map(({ parent }) => parent!))) {
    const members = object.children();
    const rest = members.filter((each) => !empty.has(each));
    if (object.isArray) {
      // The positions of a tuple have a meaning, which a removal would shift.
      const isFree = rest.length > 0 && info.likely(object).every(({ tuple }) => !tuple?.length);
      for (const each of isFree ? members : []) if (empty.has(each)) optional.add(each);
      continue;
    }
    const trial = object.with(Object.fromEntries(rest.map(({ key, value }) => [key, value])));
    const faults = faultsAt(trial, { ...context, info });
    if (!faults || faults.some(({ place, wanted }) => place === trial && !wanted)) continue;
    const lacking = new Set(faults.flatMap(({ place, wanted = [place] }) => wanted));
    for (const each of members)
      if (empty.has(each) && !lacking.has(trial.child(each.key))) optional.add(each);
  }
  return diagnoses.map((each) =>
    optional.has(each.finding.place) && isEmptyKey(each)
      ? { ...each, proposal: removal(each.finding.place) }
      : each,
  );
};

/** Withdraws the removal of each key with a sign that it was meant. */
export const keepMeantKeys: Rule = (diagnoses, context) => {
  const isRemovalOfKey = ({ proposal }: Diagnosis): boolean =>
    proposal?.kind === "remove" && !!proposal.place.parent?.isObject;
  const leaving = countByObject(
    diagnoses.filter((each) => isRemovalOfKey(each) || each.finding.kind === "unknown"),
  );
  const filled = new Set(
    diagnoses.map(({ proposal }) => proposal?.kind === "fill" && proposal.place.parent),
  );
  const emptied = new Set(
    [...leaving]
      .filter(([object, count]) => count >= object.memberNames().length && !filled.has(object))
      .map(([object]) => object),
  );
  const lacking = new Set(
    diagnoses
      .filter(({ proposal }) => proposal?.kind !== "fill")
      .flatMap(({ finding: { kind, place, wanted = [] } }) =>
        kind === "missing" ? [place] : wanted,
      )
      .map(({ parent }) => parent),
  );
  const continuing = new Set([...leaving.keys()].flatMap(afterText));
  return diagnoses.map((diagnosis) => {
    const { finding, proposal } = diagnosis;
    const { place, kind } = finding;
    const isUnknown = kind === "unknown" && !finding.custom && !!place.parent?.isObject;
    // Beside a key of nearly its name and of the same value, it is a mere copy.
    const isCopy = isUnknown && proposal && keysNear(finding, context).length > 0;
    if (
      isCopy ||
      !(
        isRemovalOfKey(diagnosis) ||
        (isUnknown && !proposal && (!diagnosis.hint || continuing.has(place)))
      )
    )
      return diagnosis;

    const sign = isUnknown && context.info ? signOfIntent(place, context.info) : undefined;
    const hint = sign ?? (continuing.has(place) ? "it may be a line of the text above" : undefined);
    const isNeeded = emptied.has(place.parent!) || (isUnknown && lacking.has(place.parent));
    return hint === undefined && !isNeeded ? diagnosis : { finding, hint: hint ?? "" };
  });
};

/** Withdraws every proposal that drops a value, where the caller has ruled that out. */
export const withholdRemovals: Rule = (diagnoses, { options }) =>
  options.remove === false ? withhold(diagnoses, ({ drops }) => !!drops) : [...diagnoses];
