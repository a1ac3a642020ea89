// Candidates for elements that stand in the wrong list.
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import { deleteFix, moveFix } from "../../proposal.js";
import { type Candidate, EVIDENCE } from "./candidate.js";
import { fitAt, hasDeclaredKey, type SchemaContext } from "./fit.js";
import type { Suspects } from "./suspects.js";

/** Whether an element would be valid at a place, and has a key that is declared there. */
function suits(element: DataNode, place: DataNode, context: SchemaContext): boolean {
  const trial = place.with(element.value);
  return hasDeclaredKey(trial, context.info) && fitAt(trial, context) === "valid";
}

/** The lists one level in or out that an element would be valid in. */
export function intoOtherList(
  element: DataNode,
  suspects: Suspects,
  context: SchemaContext,
): Candidate[] {
  const { previous, next } = suspects.neighboursOf(element);
  const inner = previous?.isObject ? previous.lastChild() : undefined;
  const holder = next ? undefined : element.parent!.parent;
  // The element may belong under an empty key that stands right before the key of its list.
  const hasEmptyKey = !!holder?.isObject && holder.children().at(-2)?.value === null;
  const targets = [
    inner?.isArray && inner.child(inner.length),
    previous &&
      !hasEmptyKey &&
      holder?.parent?.isArray &&
      holder.parent.child((holder.key as number) + 1),
  ];
  return targets.flatMap((target) => {
    if (!target || !suits(element, target, context)) return [];
    const where = `to ${keysText(target.parent!.keys()) || "the top level"}`;
    return {
      repair: "move-element" as const,
      score: EVIDENCE.described + EVIDENCE.adjacent,
      action: `move ${where}`,
      verdict: `belongs ${where}`,
      placedFixes: [moveFix(element, target.isMissing ? target.with(undefined) : target)],
    };
  });
}

/** The elements of a stray key, as more of the list that ends right above that key. */
export function intoListAbove(
  member: DataNode,
  suspects: Suspects,
  context: SchemaContext,
): Candidate[] {
  const elements = member.isArray && !context.opacity.covers(member) ? member.children() : [];
  let list = elements.length > 0 ? suspects.neighboursOf(member).previous : undefined;
  while (list?.isObject) list = list.lastChild();
  if (!list?.isArray || list.length === 0) return [];
  const end = list.child(list.length);
  if (!elements.every((each) => suits(each, end, context))) return [];
  // Beside the list, the key more likely starts a list of its own, as `finally` would after `steps`.
  // So does a name that is allowed where it stands, and has several elements.
  const isDoubtful =
    list.parent === member.parent || (!suspects.isUnknown(member) && elements.length > 1);
  const where = `to ${keysText(list.keys())}`;
  return [
    {
      repair: "move-element",
      score: isDoubtful ? EVIDENCE.tolerated : EVIDENCE.described + EVIDENCE.adjacent,
      action: `move its elements ${where}`,
      verdict: `its elements belong ${where}`,
      placedFixes: [
        ...elements.map((each) => moveFix(each, end.with(undefined))),
        deleteFix(member),
      ],
      others: [list],
    },
  ];
}

/** A list inside a list, whose elements would all be valid in the outer one: `[[a, b], c]`. */
export function flattened(inner: DataNode, context: SchemaContext): Candidate[] {
  const elements = inner.children();
  const fits = ({ value }: DataNode): boolean => fitAt(inner.with(value), context) === "valid";
  if (elements.length < 2 || !elements.every(fits)) return [];
  const placedFixes = [...elements.map((each) => moveFix(each, inner)), deleteFix(inner)];
  const [action, verdict] = ["flatten", "its elements belong in the list around it"];
  return [{ repair: "flatten-list", score: EVIDENCE.declared, action, verdict, placedFixes }];
}
