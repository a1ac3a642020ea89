// Choices that rename, move or remove a key.
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { isVacant, keyPatternsOf } from "../../key-index.js";
import type { RepairContext } from "../../pass.js";
import { FEW_CHOICES, moveFix, type Proposal, proposalOf, removalOf } from "../../proposal.js";
import { notationsOfName } from "../notations.js";
import { MAX_TRIED_KEYS } from "../structure/candidate.js";
import { fitAt, isLack, type SchemaContext } from "../structure/fit.js";

const isMember = ({ parent, key }: DataNode): boolean =>
  !!parent?.isObject && typeof key === "string";

/** The names that a pattern accepts in place of one that breaks it. Other places may refer to the old one. */
export function renames({ place, kind }: Finding, { info, opacity }: RepairContext): Proposal[] {
  if ((kind !== "unknown" && kind !== "key") || !isMember(place)) return [];
  const [object, key] = [place.parent!, String(place.key)];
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

/** The moves of a key that requires a missing one, into an object beside it that takes it. */
export function moves(
  { kind, causes: [member] = [] }: Finding,
  context: RepairContext,
): Proposal[] {
  if (
    kind !== "missing" ||
    !member ||
    !context.info ||
    member.parent!.memberNames().length > MAX_TRIED_KEYS
  )
    return [];
  const { key, value } = member;
  const takes = (object: DataNode): boolean =>
    object !== member &&
    object.isObject &&
    isVacant(object, key) &&
    fitAt(object.with({ [key]: value }), context as SchemaContext, isLack) === "valid";
  const objects = member.parent!.children().filter(takes);
  return objects.slice(0, FEW_CHOICES - 1).map((object) => ({
    ...proposalOf("restructure", moveFix(member, object.child(key)), false),
    repair: "move-key",
    action: `move ${keysText([key])} under ${keysText([object.key])}`,
  }));
}

/** The removal of a key that is not allowed, or of each key that causes the finding. */
export function removals(
  { place, kind, causes = [], isTolerated }: Finding,
  { opacity }: RepairContext,
): Proposal[] {
  return (kind === "unknown" && !isTolerated && isMember(place) ? [place] : causes)
    .filter((key) => !opacity.coversKey(key) && !opacity.ofTags.touches(key))
    .map((key) => ({ ...removalOf(key), repair: "remove-unknown-key" }));
}
