import { isBranch } from "../evaluator/containers.js";
import { DIRECT, type View } from "../evaluator/place.js";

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
