// Records where each value stands, for the tests that compare a match with other places.
import { addTo } from "../add-to.js";
import { Fingerprints } from "../data/fingerprint.js";
import { ValueIndex } from "../data/value-index.js";
import { WordIndex } from "../validation/word-index.js";
import type { Occurrence, SetDocument } from "./document-set.js";

/** A value, and where it stands. Those of one document are next to each other. */
export interface Variant {
  readonly group: string;
  readonly value: unknown;
  readonly occurrences: Occurrence[];
}

/** The values that are compared with each other. */
interface Group {
  readonly name: string;
  readonly index: ValueIndex<Variant>;
  readonly variants: Variant[];
  ranked?: readonly Variant[];
  words?: WordIndex;
}

/** Values in named groups. Fill it before asking it anything. */
export class Tally {
  readonly #groups = new Map<string, Group>();
  readonly #byDocument = new Map<SetDocument, Variant[]>();

  /** A tally that outlives a validation must not remember hashes, as a repair changes the values that it is asked for. */
  constructor(
    private readonly hash: (value: unknown) => unknown = (value) => new Fingerprints().of(value),
  ) {}

  /** Returns the value's variant. */
  add(name: string, value: unknown, occurrence: Occurrence): Variant {
    let group = this.#groups.get(name);
    if (!group)
      this.#groups.set(name, (group = { name, index: new ValueIndex(this.hash), variants: [] }));
    const added = { group: group.name, value, occurrences: [occurrence] };
    const known = group.index.add(added);
    if (known) known.occurrences.push(occurrence);
    else group.variants.push(added);
    if (occurrence.document) addTo(this.#byDocument, occurrence.document, known ?? added);
    return known ?? added;
  }

  find(name: string, value: unknown): Variant | undefined {
    return this.#groups.get(name)?.index.find(value);
  }

  /** A group's variants, the most common first. */
  ranked(name: string): readonly Variant[] {
    const group = this.#groups.get(name);
    if (!group) return [];
    return (group.ranked ??= group.variants.toSorted(
      (a, b) => b.occurrences.length - a.occurrences.length,
    ));
  }

  /** The values of a group that a word may be a typo of. */
  nearest(name: string, word: string, isUsable?: (word: string) => boolean): string[] {
    const group = this.#groups.get(name);
    if (!group) return [];
    group.words ??= WordIndex.of(group.variants.map(({ value }) => value));
    return group.words.nearestOfFew(word, isUsable).map((near) => near.word);
  }

  /** How often each variant stands in a document. */
  countsIn(document: SetDocument | undefined): Map<Variant, number> {
    const counts = new Map<Variant, number>();
    for (const variant of (document && this.#byDocument.get(document)) ?? [])
      counts.set(variant, (counts.get(variant) ?? 0) + 1);
    return counts;
  }
}

/** A tally without one of its documents. Making it takes only as long as that document is large. */
export class Others {
  readonly #ownCounts: Map<Variant, number>;

  constructor(
    readonly tally: Tally,
    private readonly own?: SetDocument,
  ) {
    this.#ownCounts = tally.countsIn(own);
  }

  count(variant: Variant | undefined): number {
    return variant ? variant.occurrences.length - (this.#ownCounts.get(variant) ?? 0) : 0;
  }

  *occurrences(variant: Variant | undefined): Generator<Occurrence> {
    const all = variant?.occurrences ?? [];
    for (let at = 0; at < all.length; at++) {
      if (this.own && all[at]!.document === this.own) at += this.#ownCounts.get(variant!)! - 1;
      else yield all[at]!;
    }
  }

  first(variant: Variant | undefined): Occurrence | undefined {
    return this.occurrences(variant).next().value;
  }

  /** Some variants of a group, among which are the `wanted` most common ones. */
  commonest(name: string, wanted: number): Variant[] {
    const found: Variant[] = [];
    for (const variant of this.tally.ranked(name)) {
      if (this.count(variant) > 0) found.push(variant);
      if (!this.#ownCounts.has(variant) && --wanted === 0) break;
    }
    return found;
  }
}
