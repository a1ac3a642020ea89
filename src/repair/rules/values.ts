// The rules that change or add a value.
import { equal } from "../../data/values.js";
import type { DataNode } from "../../validation/data-node.js";
import { hasType, type SchemaInfo } from "../../validation/schema-info.js";
import { WordIndex } from "../../validation/word-index.js";
import { hasLeadingZero, isExact, parseExact } from "../number-spelling.js";
import { type Proposal, proposalOf, setEdit } from "../proposal.js";
import { looksEmbedded, parseEmbedded } from "./embedded-json.js";
import { hasLookalike } from "./lookalikes.js";
import { forEachFinding, type Rule, type Spelling } from "./rule.js";

/** Another way to read a scalar. */
interface Reading {
  readonly value: unknown;
  readonly safe: boolean;
}

const NO_VALUES: readonly unknown[] = [];
const SCALARS = ["string", "number", "integer", "boolean"];

function readingsOfText(text: string): Reading[] {
  const bare = text.trim();
  const number = parseExact(bare);
  // "1.10" is the number 1.1, but the spelling may have mattered.
  if (number !== undefined) return [{ value: number, safe: String(number) === text }];
  if (/^(true|false)$/i.test(bare)) return [{ value: /^t/i.test(bare), safe: true }];
  if (/^(yes|on|no|off)$/i.test(bare)) return [{ value: /^(yes|on)$/i.test(bare), safe: false }];
  const embedded = parseEmbedded(bare);
  return embedded ? [{ value: embedded, safe: false }] : [];
}

function readingsOf(place: DataNode, spelling: Spelling): Reading[] {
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
 * Whether turning the value into text is only one of two fixes. Where an integer would do, 1.5 may
 * be a faulty one; where a list or an object would do, `false` may mean "none".
 */
function hasOtherReading(value: unknown, types: readonly string[]): boolean {
  if (typeof value === "number") return types.includes("integer");
  return typeof value === "boolean" && types.some((type) => !SCALARS.includes(type));
}

function wrap(
  place: DataNode,
  info: SchemaInfo | undefined,
  spelling: Spelling,
): Proposal | undefined {
  const { value } = place;
  if (!hasType(value, SCALARS) || value === "") return undefined;
  const inner = info?.elementTypes(place) ?? [];
  const readings = readingsOf(place, spelling);
  const isEmbedded = typeof value === "string" && looksEmbedded(value);
  // As an element, the text of a list or an object would pass and mean something else.
  const fitting = (isEmbedded ? readings : [{ value }, ...readings]).find(
    (reading) => inner.length === 0 || hasType(reading.value, inner),
  );
  if (!fitting || (typeof fitting.value === "number" && !isExact(fitting.value, spelling(place)))) {
    return undefined;
  }
  return proposalOf("wrap", setEdit(place, [fitting.value]), false);
}

/** Converts or respells a value of the wrong type, or one that is not among those listed. */
export const coerceValue: Rule = forEachFinding(["type", "enum"], (finding, { info, spelling }) => {
  const { place, types = [] } = finding;
  const allowed = WordIndex.of(finding.allowed ?? NO_VALUES);
  const readings = readingsOf(place, spelling);
  const converted = readings.find(({ value }) => hasType(value, types) || allowed.has(value));
  const text = [place, ...readings].find(({ value }) => typeof value === "string")?.value;
  const [near, rival] = text === undefined ? [] : allowed.nearest(text as string);
  const respelt = near && !rival ? near : undefined;

  if (respelt?.exact && !allowed.has(converted?.value)) {
    return proposalOf("respell", setEdit(place, respelt.word), !converted);
  }
  // Where a list would do, a conversion that leaves the value invalid is not what was meant.
  const isInVain =
    converted &&
    !Array.isArray(converted.value) &&
    types.includes("array") &&
    info?.validate(place.with(converted.value))?.length;
  if (converted && !isInVain) {
    const isSure = allowed.has(converted.value) || !hasOtherReading(place.value, types);
    return proposalOf("convert", setEdit(place, converted.value), converted.safe && isSure);
  }
  if (respelt && text === place.value) {
    return proposalOf("respell", setEdit(place, respelt.word), false);
  }
  const related = !near && typeof place.value === "string" ? allowed.related(place.value) : [];
  if (related.length === 1) {
    return proposalOf("replace", setEdit(place, related[0]), false);
  }
  return types.includes("array") ? wrap(place, info, spelling) : undefined;
});

/** Moves a number to the nearest one inside its bound. Only integers have one by an open bound. */
export const clampNumber: Rule = forEachFinding(
  ["range"],
  ({ place, bound }, { info, spelling }) => {
    if (!bound || hasLeadingZero(spelling(place))) return undefined;
    const { side, limit, exclusive } = bound;
    const whole = info?.accepted(place).types.includes("integer");
    if (exclusive && !whole) return undefined;
    const [inwards, outwards, step] =
      side === "min" ? [Math.ceil, Math.floor, 1] : [Math.floor, Math.ceil, -1];
    const value = !whole ? limit : exclusive ? outwards(limit) + step : inwards(limit);
    if (Number.isNaN(place.value) || !isExact(value)) return undefined;
    return proposalOf("clamp", setEdit(place, value + 0), false);
  },
);

/** Whether a value from a schema holds a number that may have been rounded when that was read. */
function mayBeRounded(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !isExact(value);
  return typeof value === "object" && value !== null && Object.values(value).some(mayBeRounded);
}

/** Fills in a missing member's default, or its only possible value, if the schema has just one. */
export const fillDefault: Rule = forEachFinding(["missing"], ({ place, scope }, { info, keys }) => {
  if (keys.renamesTo(place).length > 0) return undefined;
  const shapes = [info, scope].flatMap((each) => each?.certain(place) ?? []);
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
  const safe = !hasLookalike(place, keys.declaredIn(place.parent!));
  return proposalOf("fill", setEdit(place, value, "default"), safe);
});
