// What the tests that compare places share: a rule's matches, their groups, and the other documents.
import { origin, type Place } from "../data/place.js";
import { PathError, pathLabel } from "../errors.js";
import { operandValue, passes, type Condition } from "../evaluator/index.js";
import { Fingerprints } from "../data/fingerprint.js";
import { keysText } from "../lexer/quoting.js";
import type { DataNode } from "../validation/data-node.js";
import { locate } from "../validation/finding.js";
import type { CompiledRule } from "./compile.js";
import { keysOf, type Occurrence, type SetDocument, type SetView } from "./document-set.js";
import { type MatchScope, scopeOf, search } from "./match.js";
import { Others, Tally } from "./tally.js";

/** Adds the values of one document to a tally. `document` is absent for the one being checked. */
export type Collector = (tally: Tally, top: MatchScope, document?: SetDocument) => void;

/** The places that a rule tests in a document; none if the document fails its `when`. */
export function matchesOf({ when, each }: CompiledRule, top: MatchScope): Place[] | undefined {
  return !when || passes(when, top) ? search(each, top).all() : undefined;
}

/** Names a place for a message. */
export function labelOf({ place, document }: Occurrence): string {
  return document ? document.locate(keysOf(place)) : pathLabel(keysText(keysOf(place)));
}

/** One rule's view of one document, for one validation. */
export class Survey {
  /** The bare names of the rule's conditions that the data shows to be meant as text. */
  readonly unquoted: Set<string> = new Set();
  readonly top: MatchScope;
  /** The name of a file of the set that is not known in full. */
  unread: string | undefined;
  readonly #hash = new Fingerprints().of;
  /** The matches of `within`, each with its number. */
  #scopes: Map<DataNode, readonly [Place, number]> | undefined;

  constructor(
    readonly rule: CompiledRule,
    readonly root: DataNode,
    readonly view: SetView,
  ) {
    this.unread = view.unread;
    this.top = scopeOf(root.value, (name) => this.unquoted.add(name));
  }

  /** The node of a place. For one that has none, such as a list's `length`, the nearest above. */
  nodeOf(place: Place): DataNode {
    return locate(this.root, keysOf(place), "", () => ({ kind: "invalid" }))[0]!.place;
  }

  /** The nearest match of `within` that holds a place, and its number. Without `within`, the root. */
  scopeAround(place: Place): readonly [Place, number] | undefined {
    const { within } = this.rule;
    if (!within) return [origin(this.root.value), 0];
    this.#scopes ??= new Map(
      search(within, this.top)
        .all()
        .map((each, number) => [this.nodeOf(each), [each, number]]),
    );
    for (let at = place.parent && this.nodeOf(place.parent); at; at = at.parent)
      if (this.#scopes.has(at)) return this.#scopes.get(at);
    return undefined;
  }

  /** A text that is the same for the places that agree in the values of `by`. */
  groupOf(place: Place, top: MatchScope = this.top): string {
    const values = this.rule.by.map((each) => operandValue(each, { ...top, current: place }));
    return values
      .map((value) =>
        typeof value === "string" ? JSON.stringify(value) : new Fingerprints().of(value),
      )
      .join();
  }

  /** An empty tally for values of this document. */
  newTally(): Tally {
    return new Tally(this.#hash);
  }

  /** What the other documents of the set have, of those that meet `when`. They are searched once for all validations. */
  others(test: string, when: Condition | undefined, collect: Collector): Others {
    const { set, own } = this.view;
    const { source } = this.rule;
    const key = JSON.stringify([test, source.when, source.each, source.by, source.refersTo]);
    const { tally, unquoted, failed } = set.index(key, () => {
      const index = {
        tally: new Tally(),
        unquoted: new Set<string>(),
        failed: [] as SetDocument[],
      };
      for (const document of set.documents) {
        const top = scopeOf(document.value, (name) => index.unquoted.add(name));
        try {
          if (!when || passes(when, top)) collect(index.tally, top, document);
        } catch (error) {
          // It has passed a limit, or has a pattern that is none. That is no fault of this document.
          if (!(error instanceof PathError)) throw error;
          index.failed.push(document);
        }
      }
      return index;
    });
    for (const name of unquoted) this.unquoted.add(name);
    this.unread ??= failed.find((document) => document !== own)?.file;
    return new Others(tally, own);
  }
}
