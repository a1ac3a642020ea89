// What the rest of the data shows: which keys its objects have, and what those hold.
import { addTo } from "../../../add-to.js";
import type { DataNode } from "../../../validation/data-node.js";
import { lookOf, styleOfKey } from "../../looks.js";
import { someWithin } from "../../opaque.js";
import type { SchemaContext } from "./fit.js";
import type { Suspects } from "./suspects.js";

/** The uses of one key that are consulted, and the entries of each. */
const MAX_EXAMPLES = 20;

/** Whether two entries have keys of one style, and both hold a scalar, a list, or a map with a key in common. */
function areLikeEntries(a: DataNode, b: DataNode): boolean {
  if (styleOfKey(a) !== styleOfKey(b) || a.isArray !== b.isArray || a.isObject !== b.isObject)
    return false;
  return (
    !a.isObject ||
    b
      .memberNames()
      .slice(0, MAX_EXAMPLES)
      .some((name) => !a.child(name).isMissing)
  );
}

/** The keys of the data that stand in their right place, indexed on first use. */
export class Precedents {
  #byKey: Map<unknown, DataNode[]> | undefined;

  constructor(
    private readonly suspects: Suspects,
    private readonly context: SchemaContext,
  ) {}

  /** The uses of a place's key in other objects of the same kind, such as the other steps of a job. */
  ofKey(place: DataNode): DataNode[] {
    return this.#named(place).filter(({ parent }) => this.#areAlike(parent!, place.parent!));
  }

  /** Whether a container of the same name or kind, or one beside it, has this key or lists it. */
  hasEntry(slot: DataNode): boolean {
    const holds = (container: DataNode): boolean =>
      container.isArray
        ? (container.value as unknown[]).slice(0, MAX_EXAMPLES).includes(slot.key)
        : container.isObject && !container.child(slot.key).isMissing;
    const isCousin = ({ parent }: DataNode): boolean => parent!.parent === slot.parent!.parent;
    return (
      this.#named(slot.parent!).some(holds) ||
      this.#named(slot).some(isCousin) ||
      this.ofKey(slot).length > 0
    );
  }

  /** Whether a value is more than a word, and looks like most that its key has in objects of that kind. */
  looksUsual(place: DataNode): boolean {
    const [look, examples] = [lookOf(place), this.ofKey(place)];
    const alike = examples.filter((each) => lookOf(each) === look);
    return look !== "word" && alike.length > examples.length / 2;
  }

  /** Whether a value is a mere word, though its key never holds one in other objects of that kind. */
  looksUnusual(place: DataNode): boolean {
    const looks = this.ofKey(place).map(lookOf);
    return lookOf(place) === "word" && looks.length > 0 && !looks.includes("word");
  }

  /** Whether an entry is like most of those in a map that takes any key, or else in that map's precedents. */
  suits(entry: DataNode, map: DataNode): boolean {
    const entries = (map.isObject ? [map] : this.ofKey(map)).flatMap((each) =>
      each.isObject
        ? each
            .memberNames()
            .slice(0, MAX_EXAMPLES)
            .map((name) => each.child(name))
        : [],
    );
    const alike = entries.filter((each) => areLikeEntries(each, entry));
    return alike.length > entries.length / 2;
  }

  /** Objects are alike if the same part of the schema describes them, and they have the same of its telling keys. */
  #areAlike(a: DataNode, b: DataNode): boolean {
    const { info } = this.context;
    const shapes = info.likely(b);
    if (a === b || shapes.length === 0 || info.likely(a).at(-1) !== shapes.at(-1)) return false;
    // A union may tell its forms apart by the key that each requires, as `uses` or `run`.
    const forms = shapes.flatMap(({ unions = [] }) => unions.flat());
    const telling = forms.flatMap((form) => info.shapesOf(form).flatMap(({ names = [] }) => names));
    return telling.every((key) => b.child(key).isMissing || !a.child(key).isMissing);
  }

  #named(place: DataNode): DataNode[] {
    if (!this.#byKey) {
      const byKey = (this.#byKey = new Map<unknown, DataNode[]>());
      someWithin(place.withAncestors().at(-1)!, (each) => {
        const isSound =
          each.parent?.isObject && each.value !== null && !this.suspects.faulty.has(each);
        if (isSound && (byKey.get(each.key)?.length ?? 0) < MAX_EXAMPLES)
          addTo(byKey, each.key, each);
        return false;
      });
    }
    return place.parent?.isObject ? (this.#byKey.get(place.key) ?? []) : [];
  }
}
