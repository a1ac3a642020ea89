import { equal } from "../../data/values.js";
import type { Finding } from "../finding.js";
import { hasType, type Outline } from "../outline.js";
import type { Site } from "../site.js";
import { hasLeadingZero, isExact, parseExact } from "./numbers.js";
import type { Proposal, Spelling } from "./proposal.js";
import { isAnagram, nearest, overlaps } from "./spelling.js";

/** Another way to read a scalar. */
interface Reading {
  readonly value: unknown;
  readonly safe: boolean;
}

const SCALARS = ["string", "number", "integer", "boolean"];

function readingsOfText(text: string): Reading[] {
  const bare = text.trim();
  const number = parseExact(bare);
  // "1.10" is the number 1.1, but the spelling may have mattered.
  if (number !== undefined) return [{ value: number, safe: String(number) === text }];
  if (/^(true|false)$/i.test(bare)) return [{ value: /^t/i.test(bare), safe: true }];
  if (/^(yes|on|no|off)$/i.test(bare)) return [{ value: /^(yes|on)$/i.test(bare), safe: false }];
  return [];
}

function readingsOf(place: Site, spelling: Spelling): Reading[] {
  const { value } = place;
  if (typeof value === "string") return readingsOfText(value);
  if (typeof value !== "number" && typeof value !== "boolean" && typeof value !== "bigint") {
    return [];
  }
  const known = typeof value !== "number" || isExact(value);
  const text = spelling(place) ?? (known ? String(value) : undefined);
  return text === undefined ? [] : [{ value: text, safe: true }];
}

/**
 * Whether text may be the wrong cure: 1.5 may be a faulty integer, and `false` may mean that there
 * is none of what the place holds, whereas "false" would be a name.
 */
function hasOtherReading(value: unknown, types: readonly string[]): boolean {
  if (typeof value === "number") return types.includes("integer");
  return typeof value === "boolean" && types.some((type) => !SCALARS.includes(type));
}

function wrap(place: Site, outline: Outline | undefined, spelling: Spelling): Proposal | undefined {
  const { value } = place;
  if (!hasType(value, SCALARS) || value === "") return undefined;
  const inner = outline?.elementTypes(place) ?? [];
  const fitting = [{ value }, ...readingsOf(place, spelling)].find(
    (reading) => inner.length === 0 || hasType(reading.value, inner),
  );
  if (!fitting || (typeof fitting.value === "number" && !isExact(fitting.value, spelling(place)))) {
    return undefined;
  }
  return { rule: "wrap", place, value: [fitting.value], safe: false };
}

/** For a value of the wrong type or outside a list: the accepted value that it was meant to be. */
export function reread(
  { place, types = [], allowed = [] }: Finding,
  outline: Outline | undefined,
  spelling: Spelling,
): Proposal | undefined {
  const readings = readingsOf(place, spelling);
  const converted = readings.find(({ value }) => hasType(value, types) || allowed.includes(value));
  const text = [place, ...readings].find(({ value }) => typeof value === "string")?.value;
  const [near, rival] = text === undefined ? [] : nearest(text as string, allowed);
  const respelt = near && !rival ? near : undefined;

  if (respelt?.exact && !allowed.includes(converted?.value)) {
    return { rule: "respell", place, value: respelt.word, safe: !converted };
  }
  if (converted) {
    const isSure = allowed.includes(converted.value) || !hasOtherReading(place.value, types);
    return { rule: "convert", place, value: converted.value, safe: converted.safe && isSure };
  }
  if (respelt && text === place.value) {
    return { rule: "respell", place, value: respelt.word, safe: false };
  }
  return types.includes("array") ? wrap(place, outline, spelling) : undefined;
}

/** For a number past a bound: the nearest one inside it. Only integers have one by an open bound. */
export function clamp(
  { place, bound }: Finding,
  outline: Outline | undefined,
  spelling: Spelling,
): Proposal | undefined {
  if (!bound || hasLeadingZero(spelling(place))) return undefined;
  const { side, limit, exclusive } = bound;
  const whole = outline?.accepted(place).types.includes("integer");
  if (exclusive && !whole) return undefined;
  const [inwards, outwards, step] =
    side === "min" ? [Math.ceil, Math.floor, 1] : [Math.floor, Math.ceil, -1];
  const value = !whole ? limit : exclusive ? outwards(limit) + step : inwards(limit);
  if (Number.isNaN(place.value) || !isExact(value)) return undefined;
  return { rule: "clamp", place, value: value + 0, safe: false };
}

/** Whether a value from a schema holds a number that may have been rounded when that was read. */
function mayBeRounded(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !isExact(value);
  return typeof value === "object" && value !== null && Object.values(value).some(mayBeRounded);
}

/** For a missing member: its default or its only possible value, if the schema has just one. */
export function fill({ place, scope }: Finding, outline?: Outline): Proposal | undefined {
  const shapes = [outline, scope].flatMap((each) => each?.certain(place) ?? []);
  const [value, ...others] = shapes
    .flatMap((shape) => [shape.default, shape.values?.length === 1 ? shape.values[0] : undefined])
    .filter(
      (candidate) =>
        candidate !== undefined &&
        shapes.every(({ types }) => !types || hasType(candidate, types)) &&
        shapes.every(({ values }) => !values || values.some((each) => equal(each, candidate))),
    );
  if (value === undefined || others.some((other) => !equal(other, value))) return undefined;
  if (mayBeRounded(value)) return undefined;
  // A neighbour may be this very member: one with the same letters even if it is declared itself.
  const [object, key] = [place.parent!, String(place.key)];
  const mayBeIt = (name: string): boolean =>
    isAnagram(name, key) || (overlaps(name, key) && !outline?.declared(object).has(name));
  const safe = !object.names().some((name) => name !== key && mayBeIt(name));
  return { rule: "fill", place, value, safe };
}
