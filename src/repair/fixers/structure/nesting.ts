// Candidates that move several entries by one level: out of a key too many, or into an empty one.
import { isPlain } from "../../../data/read.js";
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import { deleteFix, moveFix, setFix } from "../../proposal.js";
import { type Candidate, ENOUGH, EVIDENCE, WEIGHT } from "./candidate.js";
import { fitAt, isDeclared, objectOf, type SchemaContext } from "./fit.js";
import type { Suspects } from "./suspects.js";

/** An object with more keys is not regrouped. */
const MAX_KEYS = 24;

/** Where the entries of one object go in another. An object that both have is merged in turn. */
function slotsIn(object: DataNode, from: DataNode): [member: DataNode, slot: DataNode][] {
  return from.children().flatMap((member) => {
    const slot = object.child(member.key);
    const isShared = slot !== from && isPlain(slot.value) && isPlain(member.value);
    return isShared ? slotsIn(slot, member) : [[member, slot]];
  });
}

/** The entries of a stray key as those of its object: `{ on: { on: { push: x } } }` without one `on`. */
export function withoutWrapper(wrapper: DataNode, context: SchemaContext): Candidate[] {
  const object = wrapper.parent!;
  const moves = isPlain(wrapper.value) ? slotsIn(object, wrapper) : [];
  const isRepeat = wrapper.key === object.key;
  const fits = ([member, slot]: [DataNode, DataNode]): boolean =>
    slot.isMissing &&
    !context.opacity.covers(member.parent!) &&
    (isRepeat || isDeclared(slot, context.info)) &&
    fitAt(slot.with(member.value), context) === "valid";
  if (moves.length === 0 || !moves.every(fits)) return [];

  const key = keysText([wrapper.key]);
  return [
    {
      repair: "unwrap-key",
      // The unwrapping of a repeated key must score higher than the moves of its entries one by one.
      score: isRepeat ? EVIDENCE.declared + EVIDENCE.adjacent : EVIDENCE.tolerated,
      action: `move the entries out of ${key}`,
      verdict: "its entries belong one level up",
      placedFixes: [...moves.map(([member, slot]) => moveFix(member, slot)), deleteFix(wrapper)],
      others: moves.map(([, slot]) => slot),
    },
  ];
}

/**
 * The entries after a key as its own, where some of them are also allowed beside it. The key is empty, as in
 * `{ with: null, name: a, path: b }`, or the first of an object that has too many. Strays alone move one by one.
 */
export function intoKey(
  key: DataNode,
  suspect: DataNode,
  suspects: Suspects,
  context: SchemaContext,
): Candidate[] {
  const object = key.parent!;
  if (object.memberNames().length > MAX_KEYS || !(key.value === null || isPlain(key.value)))
    return [];
  const members = object.children();
  const start = members.indexOf(key) + 1;
  // An object that has too many keys says of none that it is the stray.
  const isCrowded = suspects.at(object).some(({ finding }) => finding.kind === "invalid");
  const last = isCrowded
    ? members.length - 1
    : members.findLastIndex((each) => suspects.isStray(each));
  const run = members.slice(start, last + 1);
  if (run.every((each) => suspects.isStray(each)) || (key.value !== null && !isCrowded)) return [];

  const filled = key.with(objectOf([...key.children(), ...run]));
  const rest = [...members.slice(0, start - 1), filled, ...members.slice(last + 1)];
  const isFree = run.every((each) => key.child(each.key).isMissing);
  if (
    !isFree ||
    fitAt(filled, context) !== "valid" ||
    fitAt(object.with(objectOf(rest)), context) === "wrong"
  )
    return [];
  // Entries that the key merely takes are more likely the next element of a list.
  const mayLackDash =
    isCrowded && !run.every((each) => isDeclared(filled.child(each.key), context.info));
  const doubtful = key.value === null ? ENOUGH : EVIDENCE.tolerated;
  // Otherwise it does all that the best move of one stray would, and more.
  const score = mayLackDash
    ? doubtful
    : EVIDENCE.declared + EVIDENCE.supplies + EVIDENCE.adjacent + WEIGHT.step;
  const moves = run.map((each) => moveFix(each, filled.child(each.key).with(undefined)));
  const [names, under] = [run.map((each) => keysText([each.key])).join(", "), keysText([key.key])];
  return [
    {
      repair: "move-key",
      score,
      action: `move ${names} under ${under}`,
      verdict: `${names} ${run.length > 1 ? "belong" : "belongs"} under ${under}`,
      placedFixes: [...(key.value === null ? [setFix(key, {}, "default")] : []), ...moves],
      others: suspect === key ? run : [],
      supplies: [...suspects.at(object), ...run.flatMap((each) => suspects.within(each))],
    },
  ];
}

/** The keys of an element that has only strays, as entries of the map that ends the element above. */
export function intoPreviousElement(
  element: DataNode,
  suspects: Suspects,
  context: SchemaContext,
): Candidate[] {
  const members = element.children();
  const map = suspects.neighboursOf(element).previous?.lastChild();
  if (!map || !isPlain(map.value) || members.length === 0 || context.opacity.covers(map)) return [];
  const fits = (member: DataNode): boolean => {
    const slot = map.child(member.key);
    return (
      suspects.isUnknown(member) &&
      slot.isMissing &&
      fitAt(slot.with(member.value), context) === "valid"
    );
  };
  if (
    !members.every(fits) ||
    fitAt(map.with(objectOf([...map.children().slice(0, MAX_KEYS), ...members])), context) ===
      "wrong"
  )
    return [];
  const where = `under ${keysText([map.key])} of the previous element`;
  return [
    {
      repair: "merge-elements",
      score: ENOUGH,
      action: `move ${where}`,
      verdict: `belongs ${where}`,
      placedFixes: [
        ...members.map((each) => moveFix(each, map.child(each.key))),
        deleteFix(element),
      ],
      others: [map],
    },
  ];
}
