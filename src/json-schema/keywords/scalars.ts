// The keywords that look at a value without going into it.
import { equal } from "../../data/values.js";
import type { Bound } from "../../validation/finding.js";
import { mustBe } from "../../validation/messages.js";
import { formatNamed } from "../formats.js";
import { patternMessage } from "../messages.js";
import type { Check } from "../run.js";
import type { Keywords, Pattern, Subschema } from "../subschema.js";
import { assertion, every, sizeLimits } from "./combine.js";

const NO_VALUE = "is not allowed: the schema lists no value for it";

/** The check of `enum`, and of `const` as a list of one. */
export function enumCheck(allowed: readonly unknown[]): Check {
  // A Set, like JSON Schema, takes 0 and -0 for one number.
  const scalars = new Set(allowed);
  const containers = allowed.filter((each) => typeof each === "object");
  return (value, _, report) => {
    if (scalars.has(value)) return true;
    if (typeof value === "object" && containers.some((each) => equal(each, value))) return true;
    if (allowed.length === 0) return report?.add({ kind: "invalid", message: NO_VALUE }) ?? false;
    return report?.add({ kind: "enum", message: mustBe([], allowed, value), allowed }) ?? false;
  };
}

function boundCheck(
  side: Bound["side"],
  exclusive: boolean,
  limit?: number,
): Check<number> | false {
  if (limit === undefined) return false;
  const [sign, atLimit, pastLimit] =
    side === "min" ? [1, "at least", "more than"] : [-1, "at most", "less than"];
  const message = `must be ${exclusive ? pastLimit : atLimit} ${limit}`;
  return (value, _, report) =>
    sign * value > sign * limit ||
    (value === limit && !exclusive) ||
    (report?.add({ kind: "range", message, bound: { side, limit, exclusive } }) ?? false);
}

/** Allows for decimals that a double only nears, so that 19.99 is a multiple of 0.01. */
function isMultiple(value: number, step: number): boolean {
  if (Number.isInteger(step)) return value % step === 0;
  const times = value / step;
  // A quotient too large for a double is still whole if 1 is a multiple of the step.
  if (!Number.isFinite(times)) return Number.isInteger(1 / step);
  return Math.abs(times - Math.round(times)) <= Math.abs(times) * 2 * Number.EPSILON;
}

function formatCheck<T>(type: string, { keywords, resource }: Subschema): Check<T> | false {
  const { format: name = "" } = keywords;
  const format = formatNamed(name, resource.uri);
  const message = `must match format ${JSON.stringify(name)}`;
  return format?.type === type && assertion(format.test as (value: T) => boolean, message);
}

/** The check of all keywords about numbers. */
export function numberCheck(subschema: Subschema): Check<number> | undefined {
  const { keywords } = subschema;
  const { multipleOf: step } = keywords;
  return every<number>([
    boundCheck("max", false, keywords.maximum),
    boundCheck("min", false, keywords.minimum),
    boundCheck("max", true, keywords.exclusiveMaximum),
    boundCheck("min", true, keywords.exclusiveMinimum),
    !!step && assertion((value) => isMultiple(value, step), `must be multiple of ${step}`),
    formatCheck("number", subschema),
  ]);
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) count++;
  return count;
}

function patternCheck({ text, regExp }: Pattern, keywords: Keywords): Check<string> {
  if (!regExp) return (_, run) => ++run.guesses > 0;
  return (value, _, report) => {
    if (regExp.test(value)) return true;
    if (!report) return false;
    // Under `propertyNames` the text is a key, of which the shapes of its value say nothing.
    const shapes = report.place.value === value ? report.shapes : [];
    const message = patternMessage(text, regExp, [keywords, ...shapes]);
    return report.add({ kind: "invalid", message });
  };
}

const FORMAT_BOUNDS = [
  ["formatMinimum", ">=", (sign: number) => sign < 0],
  ["formatMaximum", "<=", (sign: number) => sign > 0],
  ["formatExclusiveMinimum", ">", (sign: number) => sign <= 0],
  ["formatExclusiveMaximum", "<", (sign: number) => sign >= 0],
] as const;

function formatBounds({ keywords, resource }: Subschema): Check<string>[] {
  const compare = formatNamed(keywords.format ?? "", resource.uri)?.compare;
  return FORMAT_BOUNDS.flatMap(([name, relation, breaks]) => {
    const limit = keywords[name];
    if (limit === undefined || !compare) return [];
    return assertion(
      (value) => !breaks(compare(value, limit) ?? NaN),
      `should be ${relation} ${limit}`,
    );
  });
}

/** The check of all keywords about strings. */
export function stringCheck(subschema: Subschema): Check<string> | undefined {
  const { keywords } = subschema;
  const { minLength, maxLength, pattern } = keywords;
  return every<string>([
    sizeLimits(countCodePoints, "characters", minLength, maxLength),
    pattern && patternCheck(pattern, keywords),
    formatCheck("string", subschema),
    ...formatBounds(subschema),
  ]);
}
