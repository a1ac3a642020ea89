import { Fingerprints } from "../data/fingerprint.js";
import { enter, keysTo, origin, type Place } from "../data/place.js";
import { child, childKeys, isBranch, MISSING } from "../data/read.js";
import { copy, equal, isData, sameClass } from "../data/values.js";
import { hasOwnKey, refuseKey } from "../data/write.js";
import { isKey } from "../lexer/quoting.js";
import { Path } from "../path/path.js";
import { align, displaced } from "./align.js";
import { countIds, ID_MEMBERS, idOf } from "./guards/identity.js";
import { guardFixes } from "./guards/write.js";
import type { Fix } from "./types.js";

class Differ {
  readonly fixes: Fix[] = [];
  readonly #prints = new Fingerprints();

  #shared: ReadonlySet<unknown> | undefined;

  constructor(private readonly root: unknown) {}

  compare(place: Place, after: unknown): void {
    const before = place.value;
    if (Object.is(before, after)) return;
    // An edit inside a container that stands in two places would show in both.
    if (!isEditable(before, after) || (this.#shared ??= sharedIn(this.root)).has(before)) {
      if (!equal(before, after))
        this.fixes.push({ op: "set", path: Path.to(place), value: copy(after) });
      return;
    }
    enter(place, 1);
    if (Array.isArray(before)) this.#lists(place, before, after as unknown[]);
    else this.#members(place, before as object, after as object);
  }

  #members(place: Place, before: object, after: object): void {
    for (const key of childKeys(before)) {
      if (!hasOwnKey(after, key)) this.#delete(place, key);
      else this.compare({ parent: place, key, value: child(before, key) }, child(after, key));
    }
    let added: unknown[] = [];
    for (const next of [...childKeys(after), MISSING]) {
      if (next !== MISSING && !hasOwnKey(before, next)) {
        added.push(next);
        continue;
      }
      for (const key of added) this.#insert(place, key, child(after, key), next);
      added = [];
    }
  }

  #lists(place: Place, before: unknown[], after: unknown[]): void {
    const isUnique = (list: unknown[], member: string): boolean =>
      countIds(list, member).size === list.length;
    const member = ID_MEMBERS.find((name) => isUnique(before, name) && isUnique(after, name));
    const token = (element: unknown): unknown =>
      member ? idOf(element, member) : this.#prints.of(element);
    const descend = (i: number, j: number): void =>
      this.compare({ parent: place, key: i, value: before[i] }, after[j]);

    const [a, b] = [Array.from(before, token), Array.from(after, token)];
    const pairs = align(a, b);
    const sources = new Map(displaced(a, b, pairs).map(([i, j]) => [j, i]));
    const moved = new Set(sources.values());
    const pathTo = (index: number): Path => Path.ofKeys([...keysTo(place), index]);
    /** Brings the element `j` of `after` in, ahead of the element `next` of `before`. */
    const bring = (j: number, next: number): void => {
      const source = sources.get(j);
      if (source === undefined) return this.#insert(place, next, after[j]);
      descend(source, j);
      this.fixes.push({ op: "move", path: pathTo(source), to: pathTo(next) });
    };

    let [i, j] = [0, 0];
    for (const [nextI, nextJ] of [...pairs, [before.length, after.length]]) {
      // Without ids, what stands between two matches is taken to be the same element, edited.
      while (!member && i < nextI && j < nextJ) {
        if (moved.has(i)) i++;
        else if (sources.has(j)) bring(j++, i);
        else descend(i++, j++);
      }
      for (; i < nextI; i++) if (!moved.has(i)) this.#delete(place, i);
      while (j < nextJ) bring(j++, nextI);
      if (i < before.length) descend(i++, j++);
    }
  }

  #delete(place: Place, key: unknown): void {
    this.fixes.push({ op: "delete", path: Path.ofKeys([...keysTo(place), key]) });
  }

  #insert(place: Place, key: unknown, value: unknown, next?: unknown): void {
    const path = Path.ofKeys([...keysTo(place), key]);
    this.fixes.push({
      op: "insert",
      path,
      ...(isKey(next) && { before: next }),
      value: copy(value),
    });
  }
}

/** The containers that a value holds more than once. */
export function sharedIn(root: unknown): Set<unknown> {
  const [seen, shared] = [new Set([root]), new Set()];
  for (const container of seen) {
    for (const key of childKeys(container)) {
      const value = child(container, key);
      if (isBranch(value)) (seen.has(value) ? shared : seen).add(value);
    }
  }
  return shared;
}

/** Whether fixes inside one container can make it the other. No fix can create a `__proto__`. */
function isEditable(before: unknown, after: unknown): boolean {
  if (!sameClass(before, after)) return false;
  if (Array.isArray(before)) return true;
  const keys = childKeys(after);
  return (isData(before) || keys.length > 0) && keys.every((key) => !refuseKey(before, key));
}

/**
 * The fixes that turn one value into another. They are guarded: a second run changes nothing,
 * and on data that has changed since, they are stale rather than wrong. A container that stands in
 * two places of `before` is replaced whole. A list is guarded whole if unnamed elements come or go,
 * or if a fix makes one of its elements equal to another.
 */
export function diff(before: unknown, after: unknown): Fix[] {
  const differ = new Differ(before);
  differ.compare(origin(before), after);
  return guardFixes(before, differ.fixes);
}
