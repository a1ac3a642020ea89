import type { Place } from "../../data/place.js";
import { child, childKeys, read, type View } from "../../data/read.js";
import { copy, isData } from "../../data/values.js";
import { Filter, stepsText, type Scope, type Step } from "../../evaluator/index.js";
import type { Edits } from "./edits.js";
import { KeyEdits } from "./key-edits.js";
import { ListEdits } from "./list-edits.js";
import { MemberIndex, requiredEquality } from "./member-index.js";

/**
 * The data as a batch of fixes sees it: pending edits on top of the unchanged
 * containers. A batch that fails, or a dry run, has nothing to take back.
 */
export class StagedData implements View, Scope {
  readonly view: View = this;
  readonly edits: Map<unknown, Edits> = new Map();
  /** The containers that the batch has made, which are not part of the data until it commits. */
  readonly #made = new Set<unknown>();
  /** By container and member. An index is built on the second use, since one scan is cheaper. */
  readonly #indexes = new Map<unknown, Map<string, MemberIndex | undefined>>();

  /** Without `forCommit`, read-only data may be edited too. */
  constructor(
    public root: unknown,
    readonly forCommit: boolean = true,
  ) {}

  read(target: unknown, key: unknown): unknown {
    const edits = this.edits.get(target);
    return edits ? edits.read(key) : read(target, key);
  }

  child(target: unknown, key: unknown): unknown {
    const entry = this.edits.get(target)?.pending.get(key);
    return entry ? entry.value : child(target, key);
  }

  childKeys(target: unknown): readonly unknown[] {
    return this.edits.get(target)?.keys() ?? childKeys(target);
  }

  end(target: unknown): number | undefined {
    return Array.isArray(target) ? (this.list(target)?.end ?? target.length) : undefined;
  }

  candidates(target: unknown, filter: Step): readonly unknown[] | undefined {
    const equality = filter instanceof Filter && requiredEquality(filter.condition);
    if (!equality) return undefined;
    const name = stepsText(equality.member);
    const indexes = this.#indexes.get(target) ?? new Map<string, MemberIndex | undefined>();
    this.#indexes.set(target, indexes);
    if (!indexes.has(name)) return void indexes.set(name, undefined);

    const index = indexes.get(name) ?? new MemberIndex(target, equality.member, this);
    indexes.set(name, index);
    const keys = index.keysWith(equality.value);
    if (!Array.isArray(target)) return keys;
    return keys.sort(
      (a, b) => (this.keyNow(target, a) as number) - (this.keyNow(target, b) as number),
    );
  }

  /** The pending edits of a value, if it is an array that has some. */
  list(target: unknown): ListEdits | undefined {
    const edits = this.edits.get(target);
    return edits instanceof ListEdits ? edits : undefined;
  }

  /** Whether the batch has assigned or removed this key. */
  isTouched(target: unknown, key: unknown): boolean {
    return this.edits.get(target)?.pending.has(key) ?? false;
  }

  /** The edits of the container at a place, to add to. Call `touch` afterwards. */
  open(place: Place): Edits {
    let edits = this.edits.get(place.value);
    if (!edits) {
      edits = Array.isArray(place.value) ? new ListEdits(place) : new KeyEdits(place);
      this.edits.set(place.value, edits);
    }
    return edits;
  }

  /** A copy of a value, to put in the data. */
  copyIn(value: unknown): unknown {
    const copied = copy(value);
    this.#noteMade(copied, value);
    return copied;
  }

  /**
   * The edits in the order to commit them. New containers come first: a reactive store copies or
   * wraps what it is given, and would miss a later write to the original.
   */
  commitOrder(): Edits[] {
    const all = [...this.edits.values()];
    const isNew = ({ place }: Edits): boolean => this.#made.has(place.value);
    return [...all.filter(isNew), ...all.filter((edits) => !isNew(edits))];
  }

  #noteMade(copied: unknown, original: unknown): void {
    if (copied === original || !isData(copied)) return;
    this.#made.add(copied);
    for (const key of childKeys(copied)) this.#noteMade(child(copied, key), child(original, key));
  }

  /** Tells the indexes that a key of the container at `parent` has changed. */
  touch(parent: Place, key: unknown): void {
    if (this.#indexes.size === 0) return;
    for (const index of this.#indexes.get(parent.value)?.values() ?? []) index?.touch(key);
    if (parent.parent) this.touch(parent.parent, parent.key);
  }

  /** A key as it would be if the staged data were committed now. */
  keyNow(target: unknown, key: unknown): unknown {
    return this.list(target)?.position(key) ?? key;
  }

  /** The concrete keys of a place, as they would be if the staged data were committed now. */
  keysNow(place: Pick<Place, "parent" | "key">): unknown[] {
    const keys: unknown[] = [];
    for (let at = place; at.parent; at = at.parent) keys.push(this.keyNow(at.parent.value, at.key));
    return keys.reverse();
  }
}
