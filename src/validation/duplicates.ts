import { equal } from "../data/values.js";
import type { DataNode } from "./data-node.js";
import type { Finding } from "./finding.js";

/** How deep a digest looks. Elements that agree so far are then compared in full. */
const DIGEST_DEPTH = 8;

/** Text that is the same for equal values, and nearly always differs for others. */
export function digest(value: unknown, depth = DIGEST_DEPTH): string {
  if (typeof value !== "object" || value === null) return `${typeof value} ${String(value)}`;
  if (depth === 0) return "";
  const entries = Object.entries(value).map(([key, each]) => `${key}:${digest(each, depth - 1)}`);
  return entries.sort().join();
}

/** The index of each element that repeats an earlier one, with the index of the first. */
export function findDuplicates(elements: readonly unknown[]): [index: number, first: number][] {
  const repeats: [number, number][] = [];
  // A Map takes 0 and -0 for one key, as JSON Schema takes them for one number.
  const firsts = new Map<unknown, number[]>();
  for (const [index, element] of elements.entries()) {
    const key = typeof element === "object" ? digest(element) : element;
    const alike = firsts.get(key) ?? [];
    const first = alike.find((at) => elements[at] === element || equal(elements[at], element));
    if (first === undefined) firsts.set(key, [...alike, index]);
    else repeats.push([index, first]);
  }
  return repeats;
}

/** A finding for each element that repeats an earlier one. Validators name only the first. */
export function duplicateFindings(list: DataNode): Finding[] {
  return findDuplicates(list.value as unknown[]).map(([index, first]) => ({
    place: list.child(index),
    kind: "duplicate",
    message: `repeats element ${first}`,
    duplicateOf: list.child(first),
  }));
}
