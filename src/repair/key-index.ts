import { addTo } from "../add-to.js";
import type { TextPattern } from "../regexp/bounded.js";
import type { DataNode } from "../validation/data-node.js";
import type { SchemaInfo } from "../validation/schema-info.js";
import type { SchemaScope } from "../validation/shape.js";
import type { NearWord } from "../validation/typos.js";
import { WordIndex } from "../validation/word-index.js";
import { moveFix, type Proposal, proposalOf } from "./proposal.js";

/** Whether a key could be added to an object. */
export function isVacant(object: DataNode, key: unknown): key is string {
  return typeof key === "string" && key !== "__proto__" && object.child(key).isMissing;
}

/** The patterns that the keys of an object may have to match. */
export function keyPatternsOf(object: DataNode, info: SchemaScope | undefined): TextPattern[] {
  return (info?.possible(object) ?? []).flatMap((shape) => [
    ...(shape.patterns ?? []).map(([pattern]) => pattern),
    ...(shape.keyPatterns ?? []),
  ]);
}

/** The proposal to rename a key. It is safe if the two differ only in case or separators. */
export function rename(place: DataNode, { word, exact }: Omit<NearWord, "distance">): Proposal {
  const proposal = proposalOf("rename", moveFix(place, place.parent!.child(word)), exact);
  return { ...proposal, repair: "rename-typo" };
}

/** The absent keys among some candidates that a key is nearest to. */
export function vacantKeysNear(
  name: string,
  object: DataNode,
  candidates: Iterable<unknown> & object,
): NearWord[] {
  return WordIndex.of(candidates).nearest(name, (key) => isVacant(object, key));
}

const NO_KEYS: ReadonlySet<string> = new Set();

/** The declared keys and the likely typos of each object, worked out once in a validation. */
export class KeyIndex {
  readonly #typos = new Map<DataNode, Map<string, NearWord[]>>();
  readonly #renames = new Map<DataNode, Map<unknown, Proposal[]>>();

  constructor(private readonly info: SchemaInfo | undefined) {}

  /** The keys that the schema declares by name for an object. */
  declaredIn(object: DataNode): ReadonlySet<string> {
    return this.info?.declaredKeys(object) ?? NO_KEYS;
  }

  /** Whether the schema declares a member's key by name for its object. */
  declares(member: DataNode): boolean {
    return this.declaredIn(member.parent!).has(String(member.key));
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
    if (!this.info) {
      const names = WordIndex.of(object.memberNames()).around(String(place.key));
      return (
        this.#renamesOf(object, this.#findTypos(object, [place.key], names)).get(place.key) ?? []
      );
    }
    if (!this.#renames.has(object))
      this.#renames.set(object, this.#renamesOf(object, this.typosIn(object)));
    // Each finding gets a proposal of its own.
    return (this.#renames.get(object)!.get(place.key) ?? []).map((each) => ({ ...each }));
  }

  /** The renames for an object's typos, by their new key. */
  #renamesOf(object: DataNode, typos: Map<string, NearWord[]>): Map<unknown, Proposal[]> {
    const renames = new Map<unknown, Proposal[]>();
    for (const [name, near] of typos) {
      for (const { word, exact } of near) {
        const isSure = exact && near.length === 1 && this.info !== undefined;
        const proposal = rename(object.child(name), { word, exact: isSure });
        addTo(renames, word, proposal);
      }
    }
    return renames;
  }

  #findTypos(
    object: DataNode,
    candidates: Iterable<unknown> & object,
    among = object.memberNames(),
  ): Map<string, NearWord[]> {
    const declared = this.declaredIn(object);
    const names = among.filter((name) => !declared.has(name));
    const near = names.map((name) => [name, vacantKeysNear(name, object, candidates)] as const);
    return new Map(near.filter(([, words]) => words.length > 0));
  }
}
