// The documents that a rule's `across` names, and what has been worked out about them.
import { keysTo, type Place } from "../data/place.js";
import type { Key } from "../path/segments.js";

/** A document of a set. Its value must not change. */
export interface SetDocument {
  /** Its file's path, as the globs see it. */
  readonly file: string;
  readonly value: unknown;
  /** Names a place for a message, as in `k8s/web.yaml:3:9`. */
  locate(keys: readonly Key[]): string;
  /** What a copy of the value at a place would lose. */
  lossAt?(keys: readonly Key[]): "tag" | "spelling" | undefined;
}

/** A place, and its document unless that is the one being checked. */
export interface Occurrence {
  readonly place: Place;
  readonly document?: SetDocument | undefined;
}

export const keysOf = (place: Place): Key[] => keysTo(place) as Key[];

/** The documents of some files, in their order. */
export class DocumentSet {
  readonly documents: readonly SetDocument[];
  readonly #ranks: ReadonlyMap<SetDocument, number>;
  readonly #indexes = new Map<string, unknown>();

  /** A file that has two paths has the same documents under both. */
  constructor(private readonly byFile: ReadonlyMap<string, readonly SetDocument[]>) {
    this.documents = [...new Set([...byFile.values()].flat())];
    this.#ranks = new Map(this.documents.map((document, rank) => [document, rank]));
  }

  inFile(file: string): readonly SetDocument[] {
    return this.byFile.get(file) ?? [];
  }

  /** Whether one document comes before another. One from outside the set comes last. */
  precedes(one: SetDocument, other: SetDocument | undefined): boolean {
    return !other || this.#ranks.get(one)! < this.#ranks.get(other)!;
  }

  /** Returns the index that `build` makes, once for each key. */
  index<T>(key: string, build: () => T): T {
    if (!this.#indexes.has(key)) this.#indexes.set(key, build());
    return this.#indexes.get(key) as T;
  }
}

/** A set, as it is seen from the document that is being checked. */
export interface SetView {
  readonly set: DocumentSet;
  /** The path of the checked document's file. */
  readonly file?: string | undefined;
  /** Whether the checked document counts as one of the set. */
  readonly isMember: boolean;
  /** The set's copy of the checked document, which may be out of date and is never used. */
  readonly own?: SetDocument | undefined;
  /** The name of a file of the set that could not be read. */
  readonly unread?: string | undefined;
}

/** The view of a rule that sees only the checked document. */
export const alone = (): SetView => ({ set: new DocumentSet(new Map()), isMember: true });
