import type { Place } from "../../data/place.js";
import { DIRECT, isBranch, type View } from "../../data/read.js";

/** The members that can name an element of a list, the best first. */
export const ID_MEMBERS: readonly string[] = ["id", "name", "key"];

/** An element's value for one of those members, if a filter can spell it. */
export function idOf(
  element: unknown,
  member: string,
  view: View = DIRECT,
): string | number | undefined {
  const id = isBranch(element) ? view.read(element, member) : undefined;
  return typeof id === "string" || Number.isFinite(id) ? (id as string | number) : undefined;
}

/** How many elements of a list have each value of a member. */
export function countIds(list: unknown, member: string, view: View = DIRECT): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  for (const key of view.childKeys(list)) {
    const id = idOf(view.child(list, key), member, view);
    if (id !== undefined) counts.set(id, (counts.get(id) ?? 0) + 1);
  }
  return counts;
}

/** The ids that a batch gives to the elements of lists, even if it takes them away again. */
export class GivenIds {
  readonly #counts = new Map<unknown, Map<string, number>>();

  /** Takes note of a value that has been written to a write target: a whole element, or a member of one. */
  note({ parent, key }: Pick<Place, "parent" | "key">, value: unknown, view: View): void {
    if (Array.isArray(parent?.value)) {
      for (const member of ID_MEMBERS) this.#add(parent.value, member, idOf(value, member, view));
    } else if (Array.isArray(parent?.parent?.value) && ID_MEMBERS.includes(key as string)) {
      this.#add(parent.parent.value, key as string, idOf(parent.value, key as string, view));
    }
  }

  count(list: unknown, member: string, id: unknown): number {
    return this.#counts.get(list)?.get(JSON.stringify([member, id])) ?? 0;
  }

  #add(list: unknown, member: string, id: unknown): void {
    if (id === undefined) return;
    const counts = this.#counts.get(list) ?? new Map<string, number>();
    counts.set(JSON.stringify([member, id]), this.count(list, member, id) + 1);
    this.#counts.set(list, counts);
  }
}
