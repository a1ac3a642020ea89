// A removal is the last resort. This keeps each key that shows some sign of being meant.
import { keysText } from "../../lexer/quoting.js";
import type { TextPattern } from "../../regexp/bounded.js";
import { type DataNode, typeOf } from "../../validation/data-node.js";
import { either } from "../../validation/messages.js";
import type { Declaration, SchemaInfo } from "../../validation/schema-info.js";
import { pluralsOf } from "../../validation/typos.js";
import { keysNear } from "../fixers/remove-unknown-key.js";
import { isReference, isSentence } from "../looks.js";
import { someWithin } from "../opaque.js";
import type { Pass } from "../pass.js";
import type { Diagnosis } from "../proposal.js";

const isContainer = (type: string): boolean => type === "object" || type === "array";

/** A declaration of the key elsewhere. Ignores declarations whose kind differs from the value's. */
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

/** Whether a value is a sentence about its own object, and so no more meant for a key of its name far below. */
const isRemark = (place: DataNode, { parent }: Declaration): boolean =>
  isSentence(place) && parent.length > place.depth + 1;

/**
 * Whether an empty key may be the name of the entries after it. It may if it heads an element, as in `- build:`,
 * or if its own object stands under a name that the user chose.
 */
function mayBeTitle(place: DataNode, info: SchemaInfo): boolean {
  const object = place.parent!;
  if (place.value !== null || !object.parent) return false;
  if (object.parent.isArray) return object.memberNames()[0] === place.key;
  return object.lastChild() !== place && !info.declaredKeys(object.parent).has(String(object.key));
}

/** Why an unknown key seems to be meant: a hint for its message, which may be empty. */
function signOfIntent(place: DataNode, info: SchemaInfo): string | undefined {
  const patterns = patternsBrokenBy(place, info).map(({ source }) => JSON.stringify(source));
  if (patterns.length > 0) return `its name must match ${either([...new Set(patterns)])}`;
  const where = ({ parent }: Declaration): string =>
    parent.length > 0
      ? `under ${parent.map((key) => (key === "*" ? key : keysText([key]))).join(".")}`
      : "at the top level";
  // Another form of this very object has it. A value that it lists there is no loss.
  if (info.declaredKeys(place.parent!).has(place.key as string))
    return info.accepted(place).allowed.includes(place.value) ? undefined : "";
  const own = declarationOf(place, info);
  if (own && !isRemark(place, own)) return `the schema has it ${where(own)}`;
  for (const plural of pluralsOf(String(place.key))) {
    const [declared] = info.declarationsOf(plural);
    if (declared) return `the schema has ${keysText([plural])} ${where(declared)}`;
  }
  for (const child of place
    .children()
    .flatMap((each) => (place.isArray ? each.children() : each))) {
    const declared = child.parent!.isObject && declarationOf(child, info);
    if (declared) return `the schema has its ${keysText([child.key])} ${where(declared)}`;
  }

  const isNested = place.children().some((each) => each.children().length > 0);
  const isWork =
    mayBeTitle(place, info) ||
    isNested ||
    countLines(place) > MAX_STRAY_LINES ||
    someWithin(place, isReference);
  return isWork ? "" : undefined;
}

/** The place that a diagnosis would remove, or else the one that it is about. */
const subjectOf = ({ finding, proposal }: Diagnosis): DataNode =>
  proposal?.kind === "remove" ? proposal.place : finding.place;

/** For each object, how many of its members these diagnoses are about. */
function countByObject(diagnoses: readonly Diagnosis[]): Map<DataNode, number> {
  const counts = new Map<DataNode, number>();
  for (const { parent } of new Set(diagnoses.map(subjectOf))) {
    if (parent) counts.set(parent, (counts.get(parent) ?? 0) + 1);
  }
  return counts;
}

/** Withdraws the removal of each key with a sign that it was meant. */
export const keepMeantKeys: Pass = (diagnoses, context) => {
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
  return diagnoses.map((diagnosis): Diagnosis => {
    const { finding, proposal, choices } = diagnosis;
    const place = subjectOf(diagnosis);
    const isUnknown = finding.kind === "unknown" && !finding.custom && !!place.parent?.isObject;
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
    const mayContinue = continuing.has(place) && !context.keys.declares(place);

    const hint = sign ?? (mayContinue ? "it may be a line of the text above" : undefined);
    // A setting that was left empty says nothing, even as its object's only key. A name of the user's own does.
    const isSetting = !isUnknown && place.depth > 1 && context.keys.declares(place);

    const isNeeded =
      (emptied.has(place.parent!) && !isSetting) || (isUnknown && lacking.has(place.parent));
    return hint === undefined && !isNeeded ? diagnosis : { finding, choices, hint: hint ?? "" };
  });
};
