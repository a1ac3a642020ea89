// An issue that no repair is sure of still gets choices, for a person to take or leave.
import { keysText } from "../../lexer/quoting.js";
import type { DataNode } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import { isVacant, keyPatternsOf } from "../key-index.js";
import type { Pass, RepairContext } from "../pass.js";
import {
  FEW_CHOICES,
  isTypoOrTypeFix,
  moveFix,
  type Proposal,
  proposalOf,
  removalOf,
  setFix,
} from "../proposal.js";
import { notationsOfName } from "./notations.js";
import { fitAt, isLack, type SchemaContext } from "./structure/fit.js";

/** The names that a pattern accepts in place of one that breaks it. Other places may refer to the old one. */
function renames({ place, kind }: Finding, { info, opacity }: RepairContext): Proposal[] {
  const { parent: object, key } = place;
  if ((kind !== "unknown" && kind !== "key") || !object?.isObject || typeof key !== "string")
    return [];
  const patterns = keyPatternsOf(object, info);
  const fits = (name: string): boolean => patterns.some((pattern) => pattern.test(name));
  if (patterns.length === 0 || fits(key) || opacity.coversKey(place)) return [];
  const names = notationsOfName(key, (name) => fits(name) && isVacant(object, name));
  return names.map((name) => ({
    ...proposalOf("rename", moveFix(place, object.child(name)), false),
    repair: "rename-key",
    action: `rename to ${keysText([name])}`,
  }));
}

/** The letters that two words must start with to be alike. */
const PREFIX = 2;

/** A longer list is not searched for words with the same start. */
const MAX_LISTED = 1000;

/** The listed words that start as an unlisted one does, as `textarea` does for `textfield`, if they are few. */
function replacements({ place, kind, allowed = [] }: Finding): Proposal[] {
  const { value } = place;
  if (
    kind !== "enum" ||
    typeof value !== "string" ||
    value.length < PREFIX ||
    allowed.length > MAX_LISTED
  )
    return [];
  const prefix = value.slice(0, PREFIX);
  const words = allowed.filter((each) => typeof each === "string" && each.startsWith(prefix));
  return (words.length > FEW_CHOICES ? [] : words).map((word) => ({
    ...proposalOf("replace", setFix(place, word), false),
    repair: "replace-value",
  }));
}

/** `true` for `1` and `false` for `0`, which may also be a count that was meant for another key. */
function switches({ place, types = [] }: Finding): Proposal[] {
  if (!types.includes("boolean") || (place.value !== 0 && place.value !== 1)) return [];
  return [
    { ...proposalOf("convert", setFix(place, place.value === 1), false), repair: "convert-type" },
  ];
}

/** The moves of a key that requires a missing one into an object beside it that takes it. */
function moves({ kind, causes: [member] = [] }: Finding, context: RepairContext): Proposal[] {
  if (kind !== "missing" || !member || !context.info) return [];
  const { key, value } = member;
  const takes = (object: DataNode): boolean =>
    object !== member &&
    object.isObject &&
    isVacant(object, key) &&
    fitAt(object.with({ [key]: value }), context as SchemaContext, isLack) === "valid";
  return member
    .parent!.children()
    .filter(takes)
    .slice(0, FEW_CHOICES - 1)
    .map((object) => ({
      ...proposalOf("restructure", moveFix(member, object.child(key)), false),
      repair: "move-key",
      action: `move ${keysText([key])} under ${keysText([object.key])}`,
    }));
}

/** The removals of a key that is not allowed, or of each that causes the finding. */
function removals(
  { place, kind, causes = [], isTolerated }: Finding,
  { opacity }: RepairContext,
): Proposal[] {
  const isStray =
    kind === "unknown" && !isTolerated && place.parent?.isObject && typeof place.key === "string";
  return (isStray ? [place] : causes)
    .filter((key) => !opacity.coversKey(key) && !opacity.ofTags.touches(key))
    .map((key) => ({ ...removalOf(key), repair: "remove-unknown-key" }));
}

/** Adds the choices that have too little evidence ever to be made. */
export const offerLastChoices: Pass = (diagnoses, context) =>
  diagnoses.map((diagnosis) => {
    const { finding, proposal, choices: earlier = [] } = diagnosis;
    if (proposal || finding.custom) return diagnosis;
    const choices = [
      ...earlier,
      ...renames(finding, context),
      ...(earlier.length === 0 ? replacements(finding) : []),
      ...switches(finding),
      ...moves(finding, context),
    ];
    // Where a key has several possible places, its author often wanted it in none.
    if (!choices.some(isTypoOrTypeFix))
      choices.splice(FEW_CHOICES - 1, 0, ...removals(finding, context));
    return choices.length > 0 ? { ...diagnosis, choices } : diagnosis;
  });
