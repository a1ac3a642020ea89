import type { DataNode } from "../../validation/data-node.js";
import type { SchemaInfo } from "../../validation/schema-info.js";
import { nearestWords, type NearWord } from "../../validation/typos.js";
import { moveEdit, type Proposal, proposalOf } from "../proposal.js";

/** Whether a key could be added to an object. */
export function isVacant(object: DataNode, key: unknown): key is string {
  return typeof key === "string" && key !== "__proto__" && object.child(key).isMissing;
}

/** The proposal to rename a key. It is safe if the two differ only in case or separators. */
export function rename(place: DataNode, { word, exact }: Omit<NearWord, "distance">): Proposal {
  return proposalOf("rename", moveEdit(place, place.parent!.child(word)), exact);
}

/** The declared keys and the likely typos of each object, worked out once in a validation. */
export class KeyIndex {
  readonly #declared = new Map<DataNode, Set<string>>();
  readonly #typos = new Map<DataNode, Map<string, NearWord[]>>();

  constructor(private readonly info: SchemaInfo | undefined) {}

  /** The keys that the schema declares by name for an object. */
  declaredIn(object: DataNode): Set<string> {
    let declared = this.#declared.get(object);
    if (!declared)
      this.#declared.set(object, (declared = new Set(this.info?.declaredKeys(object))));
    return declared;
  }

  /** An object's undeclared keys that are near some absent declared keys, each with those. */
  typosIn(object: DataNode): Map<string, NearWord[]> {
    let typos = this.#typos.get(object);
    if (!typos) this.#typos.set(object, (typos = this.#findTypos(object, this.declaredIn(object))));
    return typos;
  }

  /** The renames of the undeclared keys that may be typos of an absent one. */
  renamesTo(place: DataNode): Proposal[] {
    const object = place.parent;
    if (!object?.isObject || !place.isMissing) return [];
    // Without schema info, any neighbour may be a declared key in its own right.
    const typos = this.info ? this.typosIn(object) : this.#findTypos(object, [place.key]);
    return [...typos].flatMap(([name, near]) => {
      const match = near.find(({ word }) => word === place.key);
      const exact = match?.exact === true && near.length === 1 && this.info !== undefined;
      return match ? [rename(object.child(name), { ...match, exact })] : [];
    });
  }

  #findTypos(object: DataNode, candidates: Iterable<unknown>): Map<string, NearWord[]> {
    const declared = this.declaredIn(object);
    const names = object.memberNames().filter((name) => !declared.has(name));
    const vacant = names.length > 0 ? [...candidates].filter((key) => isVacant(object, key)) : [];
    const near = names.map((name) => [name, nearestWords(name, vacant)] as const);
    return new Map(near.filter(([, words]) => words.length > 0));
  }
}
