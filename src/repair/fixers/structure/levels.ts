// Candidates for an entry at the wrong level, or under a parent key that was left out.
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import { describesObject, keysDeclaredBy } from "../../../validation/shape.js";
import { KeyTakers } from "../../key-takers.js";
import { deleteFix, type PlacedFix, moveFix, setFix } from "../../proposal.js";
import { areSurelyEqual } from "../../surely-equal.js";
import { type Candidate, ENOUGH, EVIDENCE, WEIGHT } from "./candidate.js";
import { fitAt, hasDeclaredKey, isAskedFor, isDeclared, type SchemaContext } from "./fit.js";
import { suitsInOtherForm } from "./forms.js";
import type { Precedents } from "./precedents.js";

import type { Suspects } from "./suspects.js";

/** An object that could take a key. It may be empty, or not be there yet. */
interface Destination {
  readonly place: DataNode;
  /** The steps that the move takes, beyond one level. */
  readonly cost: number;
  readonly isAdjacent?: boolean;
}

/** The steps that a move to any other place counts as. */
const FAR = 3;

const isEmpty = ({ value }: DataNode): boolean => value === undefined || value === null;

/** The objects above a place, innermost first. Lists in between do not count as levels. */
const objectsAbove = (place: DataNode): DataNode[] =>
  place
    .withAncestors()
    .slice(1)
    .filter(({ isObject }) => isObject);

/** Names a destination as seen from the entry that goes there. */
function nameOf(destination: DataNode, entry: DataNode): string {
  if (!destination.parent) return "at the top level";
  const isInside = destination.withAncestors().includes(entry.parent!);
  return `under ${keysText(destination.keys().slice(isInside ? entry.parent!.depth : 0))}`;
}

/** Finds the nearby places for misplaced entries. Each object's surroundings are listed once. */
export class Levels {
  readonly #deeper = new Map<DataNode, KeyTakers>();
  readonly #inside = new Map<DataNode, KeyTakers>();
  readonly #asObject = new Map<DataNode, DataNode>();
  readonly #last = new Map<DataNode, DataNode | undefined>();

  constructor(
    private readonly suspects: Suspects,
    private readonly precedents: Precedents,

    private readonly context: SchemaContext,
  ) {}

  /** Every nearby object that could take this member, as `schedule` could in `{ schedule: null, interval: 1 }`. */
  ofMember(member: DataNode): Candidate[] {
    const nearest = new Map<DataNode, Destination>();
    for (const each of [
      ...this.#adjacentTo(member),
      ...this.#surroundings(member.parent!, member.key),
      ...this.#soleWanting(member),
    ]) {
      const isOwn = each.place === member || each.place.parent === member;
      if (!isOwn && !nearest.has(each.place)) nearest.set(each.place, each);
    }
    return [...nearest.values()].flatMap((each) => this.#moveTo(member, each) ?? []);
  }

  /** The lists one level in or out that this element would be valid in. */
  ofElement(element: DataNode): Candidate[] {
    const { previous, next } = this.suspects.neighboursOf(element);
    const inner = previous?.isObject ? this.#lastChild(previous) : undefined;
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

  /** The objects that the member joins by a change of indentation alone. */
  #adjacentTo(member: DataNode): Destination[] {
    const { previous, next } = this.suspects.neighboursOf(member);
    const inward: DataNode[] = [];
    for (let at = previous; at && inward.length < 3; at = this.#lastChild(at)) {
      if (at.isObject || (at.value === null && at.parent!.isObject)) inward.push(at);
    }
    const outward = next ? [] : objectsAbove(member.parent!).slice(0, 1);
    return [inward, outward].flatMap((places) =>
      // An empty key right above is the likeliest of all, however deep it lies.
      places.map((place, cost) => ({ place, cost: isEmpty(place) ? 0 : cost, isAdjacent: true })),
    );
  }

  #surroundings(object: DataNode, key: unknown): Destination[] {
    const [parent, grandparent] = objectsAbove(object);
    const [children, below] = [this.#declaredIn(object).of(key), this.#below(object).of(key)];
    const groups: [DataNode[], number][] = [
      [[...children, ...(parent ? [parent] : [])], 0],
      [
        [
          ...below,
          ...(grandparent ? [grandparent] : []),
          ...(parent ? this.#declaredIn(parent).of(key) : []),
        ],
        1,
      ],
    ];
    return (
      groups
        .flatMap(([places, cost]) => places.map((place) => ({ place, cost })))
        .filter(({ place }) => place !== object && (place.isObject || isEmpty(place)))
        // A parent that is absent and not required is created only inside the member's object, or beside it.
        .filter(
          ({ place, cost }) =>
            cost === 0 ||
            place.parent === object.parent ||
            !place.isMissing ||
            this.suspects.wanting(place).length > 0,
        )
    );
  }

  /** The one object, however far, that lacks this very key. */
  #soleWanting(member: DataNode): Destination[] {
    const [slot, rival] = this.suspects.isUnknown(member) ? this.suspects.missing(member.key) : [];
    return slot && !rival ? [{ place: slot.parent!, cost: FAR }] : [];
  }

  /** The places two levels into an object. */
  #below(object: DataNode): KeyTakers {
    if (!this.#deeper.has(object)) {
      const children = this.#declaredIn(object).places.filter(({ isObject }) => isObject);
      const places = children.flatMap((child) => {
        const only = child.memberNames().length === 1 ? child.children() : [];
        return [...only, ...this.#declaredIn(child).places];
      });
      this.#deeper.set(object, new KeyTakers(places, this.#keysTakenBy));
    }
    return this.#deeper.get(object)!;
  }

  /** The only keys that can move to a place that is not adjacent; `undefined` if any can. */
  readonly #keysTakenBy = (place: DataNode): unknown[] | undefined => {
    const { suspects, context } = this;
    const shapes = context.info.likely(this.#objectAt(place));
    const isOpen = shapes.some(({ rest, patterns }) => rest || patterns?.length);
    if (isOpen || suspects.wanting(place).length > 0) return undefined;
    return [...keysDeclaredBy(shapes), ...suspects.wantedIn(place).map(({ key }) => key)];
  };

  /** The place itself, or the object that it would become if it is empty. */
  #objectAt(place: DataNode): DataNode {
    if (isEmpty(place) && !this.#asObject.has(place)) this.#asObject.set(place, place.with({}));
    return this.#asObject.get(place) ?? place;
  }

  /** The places of an object's declared keys that hold an object, or could. */
  #declaredIn(object: DataNode): KeyTakers {
    const known = this.#inside.get(object);
    if (known) return known;
    const { info } = this.context;
    const takesKeys = (node: object): boolean => info.shapesOf(node).some(describesObject);
    const members = info.likely(object).flatMap((shape) => [...(shape.members ?? [])]);
    const keys = new Set(members.filter(([, node]) => takesKeys(node)).map(([key]) => key));
    keys.delete("__proto__");
    const takers = new KeyTakers(
      [...keys].map((key) => object.child(key)),
      this.#keysTakenBy,
    );
    this.#inside.set(object, takers);
    return takers;
  }

  #lastChild(place: DataNode): DataNode | undefined {
    if (!this.#last.has(place)) this.#last.set(place, place.children().at(-1));
    return this.#last.get(place);
  }

  #moveTo(member: DataNode, { place, cost, isAdjacent }: Destination): Candidate | undefined {
    const { suspects, context } = this;
    const { key, value } = member;
    const slot = this.#objectAt(place).child(key);
    const trial = slot.with(value);
    const supplies = [...suspects.wanting(place), ...suspects.wanting(slot)];
    const isNamed = isDeclared(slot, context.info);
    const isDescribed = !isNamed && hasDeclaredKey(trial, context.info);

    const isAlike = !isNamed && !isDescribed && this.#isLikeEntriesOf(place, member, trial);

    if (!isNamed && !isDescribed && !isAlike) {
      // A map that takes any key, such as `env`, counts only if it is reported missing or is the entry above.
      const isWanted =
        supplies.length > 0 && (isAdjacent || place.isMissing || place.parent === member.parent);
      // In `{ uses: a, node: 20 }`, a key that the schema has nowhere may lack its parent, such as `with`.
      // The last keys of a top-level section may have lost a heading of their own, such as `[deps]`.
      const isLast = place.depth === 1 && member.depth === 2 && !suspects.neighboursOf(member).next;
      const isForgotten =
        place.isMissing &&
        (place.parent === member.parent || isLast) &&
        member.depth > 1 &&
        context.info.declarationsOf(String(key)).length === 0;
      const isRightAbove = isAdjacent && place.parent === member.parent;

      const isFreeForm =
        isRightAbove && place.isObject && context.keys.declaredIn(place).size === 0;
      const isLetIn = context.info.likely(trial).length > 0 || isFreeForm;
      if (!(isWanted && (isLetIn || isEmpty(place))) && !((isRightAbove || isForgotten) && isLetIn))
        return;
    }
    if (!slot.isMissing) return isNamed ? this.#removeCopy(member, slot) : undefined;
    const fit = isEmpty(place)
      ? fitAt(
          place.with({ [key]: value }),
          context,
          ({ kind, wanted }) => kind === "missing" || !!wanted,
        )
      : fitAt(trial, context);
    // An empty key was judged with the value inside it, which hides a wrong value. So judge that alone too.
    const isMisfit = fit === "wrong" || (fit === "close" && fitAt(trial, context) === "wrong");
    // A later round changes the form.
    const mayChangeForm = isNamed && place.isObject && suspects.isStray(member);
    if (isMisfit && !(mayChangeForm && suitsInOtherForm(trial, context))) return;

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
    const bySchema =
      EVIDENCE[evidence] +
      (supplies.length > 0 ? EVIDENCE.supplies : 0) +
      (isInPlace ? EVIDENCE.adjacent : 0) -
      WEIGHT.step * (cost + Number(isUnasked) + Number(isUnfounded) + Number(isMisfit)) -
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

  /** Whether a key that is not allowed looks like the entries of a map beside it that takes any key. */
  #isLikeEntriesOf(map: DataNode, member: DataNode, trial: DataNode): boolean {
    const { info, keys } = this.context;
    return (
      map.parent === member.parent &&
      this.suspects.isUnknown(member) &&
      hasDeclaredKey(member.parent!, info) &&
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
