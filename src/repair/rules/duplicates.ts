import { equal } from "../../data/values.js";
import type { Finding } from "../finding.js";
import type { Site } from "../site.js";
import { isExact } from "./numbers.js";
import type { Proposal, Spelling } from "./proposal.js";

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
export function findRepeats(elements: readonly unknown[]): [index: number, first: number][] {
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
export function repeatsIn(list: Site): Finding[] {
  return findRepeats(list.value as unknown[]).map(([index, first]) => ({
    place: list.child(index),
    kind: "duplicate",
    message: `repeats element ${first}`,
    twin: list.child(first),
  }));
}

/** Whether equal values were written as equal: parsing may have rounded or misread a number. */
export function surelyEqual(a: Site, b: Site, spelling: Spelling): boolean {
  if (typeof a.value === "number") {
    const { value } = a;
    return [a, b].every((place) => isExact(value, spelling(place)));
  }
  const keys = a.isList ? [...(a.value as unknown[]).keys()] : a.names();
  return keys.every((key) => surelyEqual(a.child(key), b.child(key), spelling));
}

/** For an element that repeats another: its removal. */
export function dropRepeat({ place, twin }: Finding, spelling: Spelling): Proposal | undefined {
  if (!twin || !surelyEqual(place, twin, spelling)) return undefined;
  return { rule: "drop", place, safe: false };
}
