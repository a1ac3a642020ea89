import { MAX_WORD } from "../nearest.js";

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

/** The pairs of neighbouring characters in a scalar's text, with its two ends. */
function pairsOf(value: unknown): Set<string> {
  const text = Object(value) === value ? "" : ` ${String(value).slice(0, MAX_WORD)} `.toLowerCase();
  return new Set(Array.from({ length: text.length - 1 }, (_, at) => text.slice(at, at + 2)));
}

/** The few of many values that are most like one, the nearest first. */
function nearestFew(allowed: readonly unknown[], value: unknown): unknown[] {
  const own = pairsOf(value);
  const likeness = (other: unknown): number => {
    if (typeof value === "number" && typeof other === "number")
      return 1 / (1 + Math.abs(value - other)) || 0;
    const pairs = [...pairsOf(other)];
    return pairs.filter((pair) => own.has(pair)).length / (own.size + pairs.length || 1);
  };
  return allowed
    .map((other) => ({ other, likeness: likeness(other) }))
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, NEAREST_LISTED)
    .map(({ other }) => other);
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
  const listed = (allowed.length > MAX_LISTED ? nearestFew(allowed, value) : allowed).map(show);
  if (listed.length < allowed.length) listed.push(`one of ${allowed.length - listed.length} more`);
  return `must be ${either([...named, ...listed])}`;
}

/** Joins names with commas, and cuts a long list. */
export function listOf(names: readonly string[]): string {
  const more = names.length - MAX_LISTED;
  return names.slice(0, MAX_LISTED).join(", ") + (more > 0 ? ` or ${more} more` : "");
}
