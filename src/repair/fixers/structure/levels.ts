// Candidates for an entry at the wrong level, or under a parent key that was left out.
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { ListCache } from "../../../validation/list-cache.js";
import { styleOfKey } from "../../looks.js";
import { hasPlaceholder } from "../../opaque.js";
import { deleteFix, type PlacedFix, moveFix, setFix } from "../../proposal.js";
import { areSurelyEqual } from "../../surely-equal.js";
import { type Candidate, ENOUGH, EVIDENCE, MAX_TRIED_KEYS, WEIGHT } from "./candidate.js";
import { type Destination, Destinations, objectsAbove } from "./destinations.js";
import {
  escapesSchema,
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

/** With more declared keys than this, an object is likely to have some section that takes a given key by chance. */
const FEW_SECTIONS = 12;

/** Names a destination as seen from the entry that goes there. */
function nameOf(destination: DataNode, entry: DataNode): string {
  if (!destination.parent) return "at the top level";
  const isInside = destination.withAncestors().includes(entry.parent!);
  return `under ${keysText(destination.keys().slice(isInside ? entry.parent!.depth : 0))}`;
}

/** The fix that makes an empty or absent key an object, if it is not one. */
export function opening(place: DataNode, member: DataNode): PlacedFix[] {
  if (!isEmpty(place)) return [];
  if (place.value === null) return [{ ...setFix(place, {}, "default"), isShared: true }];
  const before = place.parent === member.parent ? { before: member.key } : {};
  return [
    { fix: { op: "insert", path: place.keys(), value: {}, ...before }, place, isShared: true },
  ];
}

/** A member's move to a destination, and what speaks for it. */
interface Move extends Destination {
  readonly member: DataNode;
  /** The member as it would stand there. */
  readonly trial: DataNode;
  readonly evidence: "declared" | "described" | "tolerated";
  /** Whether it looks like the entries that are there. */
  readonly isAlike: boolean;
  /** Whether it supplies what is reported missing or empty. */
  readonly isWanted: boolean;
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

  #moveTo(member: DataNode, destination: Destination): Candidate | undefined {
    const { place } = destination;
    const { suspects, context } = this;
    const slot = objectAt(place).child(member.key);
    const isNamed = isDeclared(slot, context.info);
    if (!slot.isMissing)
      return isNamed || place.parent === member.parent ? this.#removeCopy(member, slot) : undefined;

    const trial = slot.with(member.value);
    const supplies = [...suspects.wanting(place), ...suspects.wanting(slot)];
    const evidence = isNamed
      ? "declared"
      : hasDeclaredKey(trial, context.info)
        ? "described"
        : "tolerated";
    const isAlike = evidence === "tolerated" && this.#isLikeEntriesOf(place, member, trial);
    const move = {
      ...destination,
      member,
      trial,
      evidence,
      isAlike,
      isWanted: supplies.length > 0,
    } as const;
    const score = this.#isPossible(move) ? this.#scoreOf(move) : undefined;
    if (score === undefined) return undefined;
    if (isNamed && place.isObject && !this.#allows(slot, member.value)) return undefined;
    if (place.isMissing && !this.#allows(place, objectOf([member]))) return undefined;

    const where = nameOf(place, member);
    return {
      repair: "move-key",
      score: score + (this.precedents.hasEntry(slot) ? WEIGHT.precedent : 0),
      action: `move ${where}`,
      verdict: `belongs ${where}`,
      placedFixes: [...opening(place, member), moveFix(member, slot)],
      destination: place,
      others: [slot],
      supplies,
      fills: isEmpty(place) ? place : undefined,
    };
  }

  /** Whether anything speaks for a move, before its value is validated in the new place. */
  #isPossible(move: Move): boolean {
    const { place, member, evidence, isAlike, isWanted } = move;
    if (evidence === "tolerated" && !isAlike && !this.#takesAnyKey(move)) return false;
    // An entry whose keys are declared where it stands is not mended by hiding them.
    if (
      !this.suspects.isUnknown(member) &&
      this.#hasDeclaredKey(member) &&
      escapesSchema(move.trial, this.context.info)
    )
      return false;
    if (!place.isMissing) return true;
    // A new parent with the name of the object around it is no correction.
    if (place.key === place.parent!.key) return false;
    // An object that lacks a required key and has no declared one is probably of another kind, and gets no new parent.
    const object = member.parent!;
    const isShell = this.suspects.wantedIn(object).length > 0 && !this.#hasDeclaredKey(object);
    return !isShell || place.parent !== object || isWanted;
  }

  /** A move's score; `undefined` if its value does not suit the new place. */
  #scoreOf(move: Move): number | undefined {
    const { place, cost, isAdjacent, member, trial, evidence, isAlike, isWanted } = move;
    const { context } = this;
    const { key, value } = member;
    const fit = isEmpty(place)
      ? fitAt(place.with({ [key]: value }), context, isLack)
      : fitAt(trial, context);
    // An empty key was judged with the value inside it, which hides a wrong value. So judge that alone too.
    const isMisfit =
      fit === "wrong" ||
      ((fit === "close" || hasPlaceholder(value)) && fitAt(trial, context) === "wrong");
    if (isMisfit && !(evidence === "declared" && this.#suitsAfterNextStep(move))) return undefined;

    const presence = place.isObject && evidence === "tolerated" ? WEIGHT.presentMap : 0;
    // A new parent changes only the indentation too, and stands where its first entry stood.
    const isInPlace = isAdjacent || (place.isMissing && place.parent === member.parent);
    const bySchema =
      EVIDENCE[evidence] +
      (isWanted ? EVIDENCE.supplies : 0) +
      (isInPlace ? EVIDENCE.adjacent : 0) -
      WEIGHT.step * (cost + this.#countDoubts(move) + Number(isMisfit)) -
      (fit === "close" ? WEIGHT.faultInside : 0);
    const byLikeness =
      isAlike && fit === "valid"
        ? ENOUGH + (isAskedFor(trial, context.info) ? WEIGHT.askedFor : 0)
        : -Infinity;
    const score = Math.max(bySchema, byLikeness) + presence;
    return this.#mayFitByChance(move) ? Math.min(score, ENOUGH - WEIGHT.step) : score;
  }

  /** Whether the schema could speak for a move by chance, so that no score is enough for it. */
  #mayFitByChance({ place, member, trial, isAdjacent, isWanted }: Move): boolean {
    const { keys } = this.context;
    const object = member.parent!;
    if (isWanted) return false;
    // If another form of its object declares the key, the key is likely in place, and the object has the wrong form.
    const isOfOtherForm = this.suspects.isUnknown(member) && keys.declares(member);
    if (isOfOtherForm && !isAdjacent) return true;
    if (!place.isMissing) return false;
    if (this.#takesUnderAnyName(place.parent!, member.key)) return true;
    // Among many absent sections beside its own, one may declare the key by chance.
    return (
      !place.withAncestors().includes(object) &&
      keys.declaredIn(place.parent!).size > FEW_SECTIONS &&
      !this.precedents.hasEntry(trial)
    );
  }

  /** How many things a move must assume. */
  #countDoubts({ place, cost, member, evidence, isWanted }: Move): number {
    const isTolerated = evidence === "tolerated";
    return [
      // Nothing asks for the new parent, and to move an object's only key into one beside it would rename that object.
      place.isMissing && !isWanted && (cost === 0 || member.parent!.memberNames().length === 1),
      // Neither place says anything of the key, so only its position speaks for the move.
      isTolerated && place.value === null && this.suspects.tolerated.has(member),
      // The key may be another name for the absent one, which would take its value as it is.
      isTolerated && place.isMissing && fitAt(place.with(member.value), this.context) === "valid",
    ].filter(Boolean).length;
  }

  #hasDeclaredKey(object: DataNode): boolean {
    return this.#declaring.get([object], () => hasDeclaredKey(object, this.context.info));
  }

  /** Whether an object takes entries of any name that have this key. If so, the name of the key's lost parent cannot be known. */
  #takesUnderAnyName(object: DataNode, key: unknown): boolean {
    const { info } = this.context;
    const entries = info.likely(object).flatMap(({ rest }) => (rest ? info.shapesOf(rest) : []));
    return entries.some(({ members }) => members?.has(String(key)));
  }

  /** Whether an absent key could be added to its object. In a union, the key may belong to a form other than the object's. */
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
  #takesAnyKey({ place, isAdjacent, member, trial, isWanted }: Move): boolean {
    const { info, keys } = this.context;
    const isBeside = place.parent === member.parent;
    const isRightAbove = !!isAdjacent && isBeside;
    const isFreeForm = isRightAbove && place.isObject && keys.declaredIn(place).size === 0;
    const isLetIn = info.likely(trial).length > 0 || isFreeForm;
    if (isWanted && (isAdjacent || place.isMissing || isBeside) && (isLetIn || isEmpty(place)))
      return true;
    // In `{ uses: a, node: 20 }`, a key that the schema has nowhere may lack its parent, such as `with`.
    // The last plain keys of a top-level section may have lost a heading of their own, such as `[deps]`.
    const { next } = this.suspects.neighboursOf(member);
    const isLast =
      place.depth === 1 &&
      member.depth === 2 &&
      this.suspects.isUnknown(member) &&
      (!next || next.isObject);
    const isForgotten =
      (isLast || (isBeside && place.isMissing)) &&
      member.depth > 1 &&
      info.declarationsOf(String(member.key)).length === 0;
    return isLetIn && (isRightAbove || isForgotten);
  }

  /** Whether a later round can make a moved value suit: by changing its form, or by filling it with the strays after it. */
  #suitsAfterNextStep({ place, member, trial }: Move): boolean {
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
      info.likely(trial).length > 0 &&
      // A key that an object around it declares was more likely meant as that.
      objectsAbove(member).every((object) => !keys.declaredIn(object).has(String(member.key))) &&
      ((this.#isLikenessEvidence(map, member) && this.precedents.suits(member, map)) ||
        isAskedFor(trial, info))
    );
  }

  /** Whether it counts for anything that a member looks like the entries of a map. */
  #isLikenessEvidence(map: DataNode, member: DataNode): boolean {
    const object = member.parent!;
    if (!map.isObject) {
      // Outside a list, a key that the schema declares elsewhere is more likely meant for that place.
      const isKnown =
        !object.parent?.isArray && this.context.info.declarationsOf(String(member.key)).length > 0;
      // An object that lacks a key may be of another kind than those that have the map.
      return !isKnown && this.suspects.wantedIn(object).length === 0;
    }
    // Most keys are plain words, so in a large section such a key must also stand next to the map.
    const { previous, next } = this.suspects.neighboursOf(member);
    return (
      styleOfKey(member) !== "plain" || !!object.parent?.isArray || map === previous || map === next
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
}
