import { mostAlike } from "./likeness.js";

/** Long lists of allowed values are cut, so that a message stays one readable line. */
const MAX_LISTED = 8;
/** How many values of a list that was cut are shown. */
const NEAREST_LISTED = 5;

/** Joins words as a choice: "a, b or c". */
export function either(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

/** A value as a message spells it. */
export function show(value: unknown): string {
  return typeof value === "string" || typeof value === "object"
    ? JSON.stringify(value)
    : String(value);
}

/** Says what a place accepts: `must be a number or "auto"`. `value` is what it holds now. */
export function mustBe(
  types: readonly string[],
  allowed: readonly unknown[] = [],
  value?: unknown,
): string {
  const named = types.map((type) =>
    type === "null" ? type : `${/^[aeiou]/.test(type) ? "an" : "a"} ${type}`,
  );
  const listed = (
    allowed.length > MAX_LISTED ? mostAlike(allowed, value, NEAREST_LISTED) : allowed
  ).map(show);
  if (listed.length < allowed.length) listed.push(`one of ${allowed.length - listed.length} more`);
  return `must be ${either([...named, ...listed])}`;
}

/** Joins names with commas, and cuts a long list. */
export function listOf(names: readonly string[]): string {
  const more = names.length - MAX_LISTED;
  return names.slice(0, MAX_LISTED).join(", ") + (more > 0 ? ` or ${more} more` : "");
}
