import type { DataNode } from "./data-node.js";
import type { Finding } from "./finding.js";
import { ValueIndex } from "../data/value-index.js";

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
export function findDuplicateElements(
  elements: readonly unknown[],
): [index: number, first: number][] {
  const seen = new ValueIndex<{ value: unknown; index: number }>((value) => digest(value));
  const repeats: [number, number][] = [];
  for (const [index, value] of elements.entries()) {
    const first = seen.add({ value, index });
    if (first) repeats.push([index, first.index]);
  }
  return repeats;
}

/** A finding for each element that repeats an earlier one. Validators name only the first. */
export function duplicateFindings(list: DataNode): Finding[] {
  return findDuplicateElements(list.value as unknown[]).map(([index, first]) => ({
    place: list.child(index),
    kind: "duplicate",
    message: `repeats element ${first}`,
    duplicateOf: list.child(first),
  }));
}
