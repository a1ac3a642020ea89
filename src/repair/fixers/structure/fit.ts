// Judges how well a value suits a place, by validating it against the schema's nodes for that place.
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { ListCache } from "../../../validation/list-cache.js";
import type { SchemaInfo } from "../../../validation/schema-info.js";
import { keysDeclaredBy } from "../../../validation/shape.js";
import { hasPlaceholder } from "../../opaque.js";
import type { RepairContext } from "../../pass.js";
import { isTypoOrTypeFix } from "../../proposal.js";
import { SCALARS } from "../coercions.js";

/** The context of the passes that need to know the schema. */
export type SchemaContext = RepairContext & { readonly info: SchemaInfo };

/**
 * `"valid"`: it passes. `"close"`: it is the right sort of value, with typos or with faults deeper
 * inside. `"wrong"`: it is not what belongs there.
 */
export type Fit = "valid" | "close" | "wrong";

/** An object of these members, to try at a place. */
export const objectOf = (members: readonly DataNode[]): object =>
  Object.fromEntries(members.map(({ key, value }) => [key, value]));

/** Whether a place is absent or `null`. */
export const isEmpty = ({ value }: DataNode): boolean => value === undefined || value === null;

const emptyObjects = new ListCache<DataNode>();

/** The place itself, or the object that it would become if it is empty. */
export const objectAt = (place: DataNode): DataNode =>
  isEmpty(place) ? emptyObjects.get([place], () => place.with({})) : place;

/** Whether the schema names this key where it stands, as opposed to letting any key in. */
export function isDeclared({ parent, key }: DataNode, info: SchemaInfo): boolean {
  return keysDeclaredBy(info.likely(parent!)).has(String(key));
}

/** Whether an object has a key that the schema names. That is evidence; to be let in is not. */
export function hasDeclaredKey(object: DataNode, info: SchemaInfo): boolean {
  return object.isObject && object.children().some((member) => isDeclared(member, info));
}

/** Whether an object passes only because its place does not look at its keys, which the schema knows elsewhere. */
export function escapesSchema(object: DataNode, info: SchemaInfo): boolean {
  const isUnseen = (member: DataNode): boolean =>
    info.likely(member).length === 0 && info.declarationsOf(String(member.key)).length > 0;
  return object.memberNames().length > 0 && object.children().every(isUnseen);
}

/** Whether a place takes its text, and not just any text of that length: a pattern or a format has asked for it. */
export function isAskedFor(place: DataNode, info: SchemaInfo): boolean {
  const isValid = (text: string): boolean => info.validate(place.with(text))?.length === 0;
  const { value } = place;
  return typeof value === "string" && isValid(value) && !isValid("?".repeat(value.length));
}

/** Whether a finding only says that a key is missing, or one of several. */
export const isLack = ({ kind, wanted }: Finding): boolean => kind === "missing" || !!wanted;

/** Whether a finding says that `holder` is the wrong sort of value, not merely that a member is. */
export function isOwnFault({ place, kind }: Finding, holder: DataNode, info: SchemaInfo): boolean {
  const { parent } = place;
  if (place === holder) return true;
  if (!parent || kind === "duplicate") return false;
  // What is wrong with an element itself is wrong with its list.
  const isHeld = (node: DataNode): boolean =>
    node === holder || (holder.isArray && node.parent === holder);
  if (parent.isArray) return parent === holder;
  const isAboutKey = kind === "unknown" || kind === "key" || kind === "missing";
  return isHeld(parent) && (isAboutKey || !isDeclared(place, info));
}

/** What is left wrong with the value at a place once its typos and types are fixed. */
export function faultsAt(place: DataNode, context: SchemaContext): Finding[] | undefined {
  const findings = context.info.validate(place);
  const diagnoses = findings && context.diagnoseTrial(findings);
  return diagnoses
    ?.filter(({ proposal }) => !isTypoOrTypeFix(proposal))
    .map(({ finding }) => finding);
}

/** How well the value at a place suits it. `isExcused` names the faults that do not count. */
export function fitAt(
  place: DataNode,
  context: SchemaContext,
  isExcused: (finding: Finding) => boolean = () => false,
): Fit {
  const findings = context.info.validate(place);
  // Text with a placeholder has no issue anywhere, but that is no sign that it belongs where no scalar does.
  const wantsContainer = ({ place: at, kind, types = [] }: Finding): boolean =>
    at === place &&
    kind === "type" &&
    types.length > 0 &&
    !types.some((type) => SCALARS.includes(type));
  if (!findings || (hasPlaceholder(place.value) && findings.some(wantsContainer))) return "wrong";
  const diagnoses = context.diagnoseTrial(findings).filter(({ finding }) => !isExcused(finding));
  if (diagnoses.length === 0) return "valid";
  const isWrong = diagnoses.some(
    ({ finding, proposal }) =>
      !isTypoOrTypeFix(proposal) && isOwnFault(finding, place, context.info),
  );
  return isWrong ? "wrong" : "close";
}
