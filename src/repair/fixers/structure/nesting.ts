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

/** The entries of a stray key as those of its object: `{ on: { on: { push: x } } }` without one `on`. */
export function withoutWrapper(wrapper: DataNode, context: SchemaContext): Candidate[] {
  const object = wrapper.parent!;
  const members = isPlain(wrapper.value) ? wrapper.children() : [];
  const slots = members.map(({ key }) => object.child(key));
  const isRepeat = wrapper.key === object.key;
  const fits = (slot: DataNode, at: number): boolean =>
    slot.isMissing &&
    (isRepeat || isDeclared(slot, context.info)) &&
    fitAt(slot.with(members[at]!.value), context) === "valid";
  if (members.length === 0 || context.opacity.covers(wrapper) || !slots.every(fits)) return [];

  const key = keysText([wrapper.key]);
  return [
    {
      repair: "unwrap-key",
      score: isRepeat ? ENOUGH : EVIDENCE.tolerated,
      action: `move the entries out of ${key}`,
      verdict: "its entries belong one level up",
      placedFixes: [...members.map((each, at) => moveFix(each, slots[at]!)), deleteFix(wrapper)],
      others: slots,
    },
  ];
}

/**
 * The entries after an empty key as its own, where some of them are also allowed beside it:
 * `{ with: null, name: a, path: b }`. Strays alone move one by one.
 */
export function intoEmptyKey(
  empty: DataNode,
  suspects: Suspects,
  context: SchemaContext,
): Candidate[] {
  const object = empty.parent!;
  if (object.memberNames().length > MAX_KEYS) return [];
  const members = object.children();
  const start = members.indexOf(empty) + 1;
  // An object that has too many keys says of none that it is the stray.
  const isCrowded = suspects.at(object).length > 0;
  const last = isCrowded
    ? members.length - 1
    : members.findLastIndex((each) => suspects.isUnknown(each));
  const run = members.slice(start, last + 1);
  if (run.every((each) => suspects.isUnknown(each))) return [];

  const filled = empty.with(objectOf(run));
  const rest = [...members.slice(0, start - 1), filled, ...members.slice(last + 1)];
  if (fitAt(filled, context) !== "valid" || fitAt(object.with(objectOf(rest)), context) === "wrong")
    return [];
  const moves = run.map((each) => moveFix(each, filled.child(each.key).with(undefined)));
  const names = run.map(({ key }) => keysText([key])).join(", ");
  return [
    {
      repair: "move-key",
      // It does all that the best move of one stray would, and more.
      score: EVIDENCE.declared + EVIDENCE.supplies + EVIDENCE.adjacent + WEIGHT.step,
      action: `move ${names} under it`,
      verdict: `is empty, and ${names} belong under it`,
      placedFixes: [setFix(empty, {}, "default"), ...moves],
      others: run,
      supplies: [...suspects.at(object), ...run.flatMap((each) => suspects.within(each))],
    },
  ];
}
