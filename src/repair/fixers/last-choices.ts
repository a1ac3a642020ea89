// A key that no repair is sure of still gets choices, for a person to take or leave.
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
} from "../proposal.js";
import { notationsOfName } from "./notations.js";

/** The names that a pattern accepts in place of one that breaks it. Other places may refer to the old one. */
function renames(place: DataNode, { info, opacity }: RepairContext): Proposal[] {
  const object = place.parent!;
  const patterns = keyPatternsOf(object, info);
  const fits = (name: string): boolean => patterns.some((pattern) => pattern.test(name));
  if (patterns.length === 0 || fits(String(place.key)) || opacity.coversKey(place)) return [];
  const names = notationsOfName(String(place.key), (name) => fits(name) && isVacant(object, name));
  return names.map((name) => ({
    ...proposalOf("rename", moveFix(place, object.child(name)), false),
    repair: "rename-key",
    action: `rename to ${keysText([name])}`,
  }));
}

/** The key whose removal would end a finding: one that is not allowed, or one that requires the missing key. */
function keysToRemove({ place, kind, requiredBy, isTolerated }: Finding): DataNode[] {
  if (kind === "unknown") return isTolerated ? [] : [place];
  return requiredBy ? [requiredBy] : [];
}

/** Adds a new name for a key that breaks a pattern, and the removal of a key that is not allowed. */
export const offerLastChoices: Pass = (diagnoses, context) =>
  diagnoses.map((diagnosis) => {
    const { finding, proposal, choices = [] } = diagnosis;
    const { place, kind, custom } = finding;
    if (proposal || custom || !place.parent?.isObject || typeof place.key !== "string")
      return diagnosis;
    const names = kind === "unknown" || kind === "key" ? renames(place, context) : [];
    const mayRemove =
      names.length === 0 && choices.length < FEW_CHOICES && !choices.some(isTypoOrTypeFix);
    const removals = (mayRemove ? keysToRemove(finding) : [])
      .filter((key) => !context.opacity.touches(key))
      .map((key): Proposal => ({ ...removalOf(key), repair: "remove-unknown-key" }));
    if (names.length + removals.length === 0) return diagnosis;
    return { ...diagnosis, choices: [...choices, ...names, ...removals] };
  });
