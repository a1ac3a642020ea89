// Choices that rename, move or remove a key.
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { describesObject } from "../../../validation/shape.js";
import { isVacant, keyPatternsOf } from "../../key-index.js";
import type { RepairContext } from "../../pass.js";
import { FEW_CHOICES, moveFix, type Proposal, proposalOf, removalOf } from "../../proposal.js";
import { notationsOfName } from "../notations.js";
import { MAX_TRIED_KEYS } from "../structure/candidate.js";
import { fitAt, isLack, objectAt, type SchemaContext } from "../structure/fit.js";
import { opening } from "../structure/levels.js";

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

const sizeOf = (place: DataNode): number =>
  place.isArray ? place.length : place.memberNames().length;

/** The moves of a member into the first few of some places that take it. An absent one is created. */
function movesInto(
  places: readonly DataNode[],
  member: DataNode,
  context: SchemaContext,
  actionOf: (place: DataNode) => string,
): Proposal[] {
  const { key, value } = member;
  const takes = (place: DataNode): boolean =>
    !place.withAncestors().includes(member) &&
    (place.isMissing || (place.isObject && isVacant(place, key))) &&
    fitAt(place.with({ [key]: value }), context, isLack) === "valid";
  return places
    .filter(takes)
    .slice(0, FEW_CHOICES - 1)
    .map((place) => ({
      kind: "restructure",
      repair: "move-key",
      place: member,
      placedFixes: [...opening(place, member), moveFix(member, objectAt(place).child(key))],
      action: actionOf(place),
      safe: false,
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

  const object = member.parent!;
  const takesKeys = (name: string): boolean =>
    isVacant(object, name) && context.info!.likely(object.child(name)).some(describesObject);
  const absent = [...context.keys.declaredIn(object)].slice(0, MAX_TRIED_KEYS).filter(takesKeys);
  const places = [...object.children(), ...absent.map((name) => object.child(name))];
  return movesInto(
    places,
    member,
    context as SchemaContext,
    (place) => `move ${keysText([member.key])} under ${keysText([place.key])}`,
  );
}

/** The moves of an unknown key to the few objects of the data that declare it, however far they are. */
export function farMoves({ place, kind }: Finding, context: RepairContext): Proposal[] {
  if (kind !== "unknown" || !isMember(place) || !context.info) return [];
  // In the path of a declaration, `*` stands for each child. It is followed only where those are few.
  const step = (at: DataNode, key: string): DataNode[] =>
    key !== "*" ? [at.child(key)] : sizeOf(at) < FEW_CHOICES ? at.children() : [];
  const places = context.info
    .declarationsOf(String(place.key))
    .slice(0, MAX_TRIED_KEYS)
    .flatMap(({ parent }) =>
      parent.reduce(
        (found, key) => found.flatMap((at) => step(at, key)),
        place.withAncestors().slice(-1),
      ),
    )
    .filter((at) => at.isObject && at !== place.parent);
  return movesInto([...new Set(places)], place, context as SchemaContext, (at) =>
    at.parent ? `move under ${keysText(at.keys())}` : "move to the top level",
  );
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
