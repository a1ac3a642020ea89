// The objects that a misplaced key might belong in.
import type { DataNode } from "../../../validation/data-node.js";
import { describesObject, keysDeclaredBy } from "../../../validation/shape.js";
import { ANY_KEY, KeyTakers } from "../../key-takers.js";
import { hasDeclaredKey, isDeclared, isEmpty, objectAt, type SchemaContext } from "./fit.js";
import type { Suspects } from "./suspects.js";

/** An object that could take a key. It may be empty, or not be there yet. */
export interface Destination {
  readonly place: DataNode;
  /** The steps that the move takes, beyond one level. */
  readonly cost: number;
  readonly isAdjacent?: boolean;
}

/** The steps that a move to any other place counts as. */
const FAR = 3;

/** The levels that a key may be indented by. */
const MAX_INWARD = 6;

/** An adjacent object costs one for each level of depth, up to this. */
const MAX_ADJACENT_COST = 2;

/** The objects above a place, innermost first. Lists in between do not count as levels. */
export const objectsAbove = (place: DataNode): DataNode[] =>
  place
    .withAncestors()
    .slice(1)
    .filter(({ isObject }) => isObject);

/** Finds the destinations of members. Each object's surroundings are listed once. */
export class Destinations {
  readonly #deeper = new Map<DataNode, KeyTakers>();
  readonly #inside = new Map<DataNode, KeyTakers>();

  constructor(
    private readonly suspects: Suspects,
    private readonly context: SchemaContext,
  ) {}

  /** Each object that could take a member, by its shortest way. */
  of(member: DataNode): Destination[] {
    const nearest = new Map<DataNode, Destination>();
    for (const each of [
      ...this.#adjacentTo(member),
      ...this.#surroundings(member.parent!, member.key),
      ...this.#soleWanting(member),
      ...this.#entryBelow(member),
    ]) {
      const isOwn = each.place === member || each.place.parent === member;
      if (!isOwn && !nearest.has(each.place)) nearest.set(each.place, each);
    }
    return [...nearest.values()];
  }

  /** The objects that the member joins by a change of indentation alone. */
  #adjacentTo(member: DataNode): Destination[] {
    const { previous, next } = this.suspects.neighboursOf(member);
    const inward: DataNode[] = [];
    for (let at = previous; at && inward.length < MAX_INWARD; at = at.lastChild()) {
      if (at.isObject || (at.value === null && at.parent!.isObject)) inward.push(at);
    }
    const outward = next ? [] : objectsAbove(member.parent!).slice(0, 1);
    return [inward, outward].flatMap((places) =>
      // An empty key right above is the likeliest of all, however deep it lies.
      places.map((place, cost) => ({
        place,
        cost: isEmpty(place) ? 0 : Math.min(cost, MAX_ADJACENT_COST),
        isAdjacent: true,
      })),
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

  /** The first entry of a map, for a key that stands above it, as a job is for `jobs.if`. */
  #entryBelow(member: DataNode): Destination[] {
    const { suspects, context } = this;
    const { following } = suspects.neighboursOf(member);
    if (!following?.isObject || member.parent!.memberNames()[0] !== member.key) return [];
    // If the entry's name is one of an entry's keys too, the map lacks a name above both.
    const isEntry =
      !suspects.isUnknown(following) &&
      hasDeclaredKey(following, context.info) &&
      ![following, following.child(following.key)].some((each) => isDeclared(each, context.info));
    return isEntry ? [{ place: following, cost: 1 }] : [];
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

  /** The only keys that can move to a place that is not adjacent. */
  readonly #keysTakenBy = (place: DataNode): unknown[] => {
    const { suspects, context } = this;
    const shapes = context.info.likely(objectAt(place));
    const isOpen = shapes.some(({ rest, patterns }) => rest || patterns?.length);
    const keys = [...keysDeclaredBy(shapes), ...suspects.wantedIn(place).map(({ key }) => key)];
    return isOpen || suspects.wanting(place).length > 0 ? [...keys, ANY_KEY] : keys;
  };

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
}
