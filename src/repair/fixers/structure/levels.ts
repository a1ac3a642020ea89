// Candidates for an entry at the wrong level, or under a parent key that was left out.
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { ListCache } from "../../../validation/list-cache.js";
import { deleteFix, type PlacedFix, moveFix, setFix } from "../../proposal.js";
import { areSurelyEqual } from "../../surely-equal.js";
import { type Candidate, ENOUGH, EVIDENCE, MAX_TRIED_KEYS, WEIGHT } from "./candidate.js";
import { type Destination, Destinations, objectsAbove } from "./destinations.js";
import {
  faultsAt,
  fitAt,
  hasDeclaredKey,
  isAskedFor,
  isDeclared,
  isEmpty,
  isLack,
  objectAt,
  objectOf,
  type SchemaContext,
} from "./fit.js";
import type { Precedents } from "./precedents.js";
import { suitsInOtherForm } from "./regroupings.js";
import type { Suspects } from "./suspects.js";

/** Names a destination as seen from the entry that goes there. */
function nameOf(destination: DataNode, entry: DataNode): string {
  if (!destination.parent) return "at the top level";
  const isInside = destination.withAncestors().includes(entry.parent!);
  return `under ${keysText(destination.keys().slice(isInside ? entry.parent!.depth : 0))}`;
}

/** Weighs the moves of misplaced entries. */
export class Levels {
  readonly #destinations: Destinations;
  /** These two tests read a whole object, and are asked once for each of its stray keys. */
  readonly #declaring = new ListCache<boolean>();
  readonly #allowing = new ListCache<boolean>();

  constructor(
    private readonly suspects: Suspects,
    private readonly precedents: Precedents,
    private readonly context: SchemaContext,
  ) {
    this.#destinations = new Destinations(suspects, context);
  }

  /** Every nearby object that could take this member, as `schedule` could in `{ schedule: null, interval: 1 }`. */
  ofMember(member: DataNode): Candidate[] {
    return this.#destinations.of(member).flatMap((each) => this.#moveTo(member, each) ?? []);
  }

  /** The lists one level in or out that this element would be valid in. */
  ofElement(element: DataNode): Candidate[] {
    const { previous, next } = this.suspects.neighboursOf(element);
    const inner = previous?.isObject ? this.#destinations.lastChild(previous) : undefined;
    const holder = next ? undefined : element.parent!.parent;
    const targets = [
      inner?.isArray && inner.child(inner.length),
      previous && holder?.parent?.isArray && holder.parent.child((holder.key as number) + 1),
    ];
    return targets.flatMap((target) => {
      const trial = target && target.with(element.value);
      if (!trial || !hasDeclaredKey(trial, this.context.info)) return [];
      if (fitAt(trial, this.context) !== "valid") return [];
      const where = `to ${keysText(target.parent!.keys()) || "the top level"}`;
      const placedFixes = [moveFix(element, target.isMissing ? target.with(undefined) : target)];
      const score = EVIDENCE.described + EVIDENCE.adjacent;
      return {
        repair: "move-element" as const,
        score,
        action: `move ${where}`,
        verdict: `belongs ${where}`,
        placedFixes,
      };
    });
  }

  /** The elements of a key that interrupts the list above it, as more of that list. */
  ofInterruption(member: DataNode): Candidate[] {
    const { context } = this;
    const elements = member.isArray ? member.children() : [];
    let list = elements.length > 0 ? this.suspects.neighboursOf(member).previous : undefined;
    while (list?.isObject) list = this.#destinations.lastChild(list);
    if (!list?.isArray || list.length === 0) return [];
    const end = list.child(list.length);
    const fits = ({ value }: DataNode): boolean =>
      hasDeclaredKey(end.with(value), context.info) && fitAt(end.with(value), context) === "valid";
    if (!elements.every(fits)) return [];
    const where = `to ${keysText(list.keys())}`;
    return [
      {
        repair: "move-element",
        // Right beside the list, the key more likely starts a list of its own, as `finally` would after `steps`.
        score:
          list.parent === member.parent
            ? EVIDENCE.tolerated
            : EVIDENCE.described + EVIDENCE.adjacent,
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
  ofInnerList(inner: DataNode): Candidate[] {
    const elements = inner.children();
    const fits = ({ value }: DataNode): boolean =>
      fitAt(inner.with(value), this.context) === "valid";
    if (elements.length < 2 || !elements.every(fits)) return [];
    const placedFixes = [...elements.map((each) => moveFix(each, inner)), deleteFix(inner)];
    const [action, verdict] = ["flatten", "its elements belong in the list around it"];
    return [{ repair: "flatten-list", score: EVIDENCE.declared, action, verdict, placedFixes }];
  }

  #moveTo(member: DataNode, destination: Destination): Candidate | undefined {
    const { place, cost, isAdjacent } = destination;
    const { suspects, context } = this;
    const { key, value } = member;
    const slot = objectAt(place).child(key);
    const trial = slot.with(value);
    const supplies = [...suspects.wanting(place), ...suspects.wanting(slot)];
    const isNamed = isDeclared(slot, context.info);
    const isDescribed = !isNamed && hasDeclaredKey(trial, context.info);

    if (!slot.isMissing && (isNamed || place.parent === member.parent))
      return this.#removeCopy(member, slot);
    const isAlike = !isNamed && !isDescribed && this.#isLikeEntriesOf(place, member, trial);
    if (
      !isNamed &&
      !isDescribed &&
      !isAlike &&
      !this.#takesAnyKey(destination, member, trial, supplies.length > 0)
    )
      return undefined;
    // A new parent with the name of the object around it is no correction.
    if (place.isMissing && place.key === place.parent!.key) return undefined;
    // An object that lacks a required key and has no declared one is probably of another kind, and gets no new parent.
    const object = member.parent!;
    const isShell = suspects.wantedIn(object).length > 0 && !this.#hasDeclaredKey(object);
    if (
      !slot.isMissing ||
      (isShell && place.isMissing && place.parent === object && supplies.length === 0)
    )
      return undefined;
    const fit = isEmpty(place)
      ? fitAt(place.with({ [key]: value }), context, isLack)
      : fitAt(trial, context);
    // An empty key was judged with the value inside it, which hides a wrong value. So judge that alone too.
    const isMisfit = fit === "wrong" || (fit === "close" && fitAt(trial, context) === "wrong");
    if (isMisfit && !(isNamed && this.#suitsAfterNextStep(place, member, trial))) return;

    if (isNamed && place.isObject && !this.#allows(slot, value)) return undefined;

    const where = nameOf(place, member);
    const evidence = isNamed ? "declared" : isDescribed ? "described" : "tolerated";
    // A new parent changes only the indentation too, and stands where its first entry stood.
    const isInPlace = isAdjacent || (place.isMissing && place.parent === member.parent);
    // To move an object's only key to a new one beside it would rename that object.
    const isUnasked =
      place.isMissing &&
      supplies.length === 0 &&
      (cost === 0 || member.parent!.memberNames().length === 1);
    // Neither place says anything of the key, so only its position speaks for the move.
    const isUnfounded =
      evidence === "tolerated" && place.value === null && suspects.tolerated.has(member);
    // The key may be another name for the absent one, which would take its value as it is.
    const mayBeRenamed =
      evidence === "tolerated" && place.isMissing && fitAt(place.with(value), context) === "valid";
    const doubts = [isUnasked, isUnfounded, isMisfit, mayBeRenamed].filter(Boolean).length;
    const bySchema =
      EVIDENCE[evidence] +
      (supplies.length > 0 ? EVIDENCE.supplies : 0) +
      (isInPlace ? EVIDENCE.adjacent : 0) -
      WEIGHT.step * (cost + doubts) -
      (fit === "close" ? WEIGHT.faultInside : 0);
    const byLikeness =
      isAlike && fit === "valid"
        ? ENOUGH +
          (place.isObject ? WEIGHT.presentMap : 0) +
          (isAskedFor(trial, context.info) ? WEIGHT.askedFor : 0)
        : -Infinity;
    const score =
      Math.max(bySchema, byLikeness) + (this.precedents.hasEntry(slot) ? WEIGHT.precedent : 0);
    const placedFixes = [...this.#opening(place, member), moveFix(member, slot)];
    const fills = isEmpty(place) ? place : undefined;
    const [action, verdict] = [`move ${where}`, `belongs ${where}`];
    return {
      repair: "move-key",
      score,
      action,
      verdict,
      placedFixes,
      others: [slot],
      supplies,
      fills,
    };
  }

  #hasDeclaredKey(object: DataNode): boolean {
    return this.#declaring.get([object], () => hasDeclaredKey(object, this.context.info));
  }

  /** Whether an object allows a key that it does not have. Of a union's forms, only another one may declare it. */
  #allows(slot: DataNode, value: unknown): boolean {
    const { context, suspects } = this;
    const object = slot.parent!;
    if (
      context.info.certain(slot).length > 0 ||
      context.keys.declaredIn(object).size > MAX_TRIED_KEYS
    )
      return true;
    return this.#allowing.get([slot], () => {
      const trial = object.with(objectOf([...object.children(), slot.with(value)]));
      const isNew = ({ place, kind }: Finding): boolean =>
        kind === "unknown" &&
        place.parent === trial &&
        !suspects.isUnknown(object.child(place.key));
      return !faultsAt(trial, context)?.some(isNew);
    });
  }

  /** Whether a map that takes any key, such as `env`, counts: it is reported missing or empty, or is the entry above. */
  #takesAnyKey(
    { place, isAdjacent }: Destination,
    member: DataNode,
    trial: DataNode,
    isWanted: boolean,
  ): boolean {
    const { info, keys } = this.context;
    const isBeside = place.parent === member.parent;
    const isRightAbove = !!isAdjacent && isBeside;
    const isFreeForm = isRightAbove && place.isObject && keys.declaredIn(place).size === 0;
    const isLetIn = info.likely(trial).length > 0 || isFreeForm;
    if (isWanted && (isAdjacent || place.isMissing || isBeside) && (isLetIn || isEmpty(place)))
      return true;
    // In `{ uses: a, node: 20 }`, a key that the schema has nowhere may lack its parent, such as `with`.
    // The last keys of a top-level section may have lost a heading of their own, such as `[deps]`.
    const isLast =
      place.depth === 1 && member.depth === 2 && !this.suspects.neighboursOf(member).next;
    const isForgotten =
      place.isMissing &&
      (isBeside || isLast) &&
      member.depth > 1 &&
      info.declarationsOf(String(member.key)).length === 0;
    return isLetIn && (isRightAbove || isForgotten);
  }

  /** Whether a later round can make a moved value suit: by changing its form, or by filling it with the strays after it. */
  #suitsAfterNextStep(place: DataNode, member: DataNode, trial: DataNode): boolean {
    const { suspects, context } = this;
    if (!suspects.isStray(member)) return false;
    if (member.value !== null) return place.isObject && suitsInOtherForm(trial, context);
    const { following } = suspects.neighboursOf(member);
    return place.parent === member.parent && !!following && suspects.isUnknown(following);
  }

  /** Whether a key that is not allowed looks like the entries of a map beside it that takes any key. */
  #isLikeEntriesOf(map: DataNode, member: DataNode, trial: DataNode): boolean {
    const { info, keys } = this.context;
    return (
      map.parent === member.parent &&
      this.suspects.isUnknown(member) &&
      this.#hasDeclaredKey(member.parent!) &&
      // An object that lacks a key may be of another kind than its neighbours.
      (map.isObject || this.suspects.wantedIn(member.parent!).length === 0) &&
      info.likely(trial).length > 0 &&
      // A key that an object around it declares was more likely meant as that.
      objectsAbove(member).every((object) => !keys.declaredIn(object).has(String(member.key))) &&
      (this.precedents.suits(member, map) || isAskedFor(trial, info))
    );
  }

  /** Removes a member whose right place, straight above or below it, holds all that it does. */
  #removeCopy(member: DataNode, slot: DataNode): Candidate | undefined {
    const isInLine =
      member.withAncestors().includes(slot.parent!) || slot.parent!.parent === member.parent;
    const isCopy = member.value === null || areSurelyEqual(slot, member, this.context);
    if (!isInLine || !isCopy || !this.suspects.isUnknown(member)) return undefined;
    const verdict = `is there already ${nameOf(slot.parent!, member)}`;
    return {
      repair: "remove-copy",
      score: ENOUGH,
      action: "remove",
      verdict,
      placedFixes: [deleteFix(member)],
      drops: true,
    };
  }

  /** The fix that makes an empty or absent key an object, if it is not one. */
  #opening(place: DataNode, member: DataNode): PlacedFix[] {
    if (!isEmpty(place)) return [];
    if (place.value === null) return [{ ...setFix(place, {}, "default"), isShared: true }];
    const before = place.parent === member.parent ? { before: member.key } : {};
    return [
      { fix: { op: "insert", path: place.keys(), value: {}, ...before }, place, isShared: true },
    ];
  }
}
