import { normalForm } from "../data/digits.js";

const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

/** Whether a number is spelt like `0644`, which is octal to some readers and decimal to others. */
export function hasLeadingZero(spelling: string | undefined): boolean {
  return /^[+-]?0[\d_]/.test(spelling ?? "");
}

/**
 * Whether a number is surely the one that was written. Past 2^53 that cannot be known without
 * the source `spelling`, since neighbouring integers share one double.
 */
export function isExact(value: number, spelling?: string): boolean {
  if (!Number.isFinite(value) || hasLeadingZero(spelling)) return false;
  const huge = Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (spelling === undefined || !/^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(spelling)) return !huge;
  if (huge && /^[+-]?\d+$/.test(spelling) && BigInt(spelling) !== BigInt(value)) return false;
  return normalForm(spelling) === normalForm(String(value));
}

/** The number that text spells in JSON's syntax, if a double holds all of its digits. */
export function parseExact(text: string): number | undefined {
  const value = Number(text);
  return DECIMAL.test(text) && isExact(value, text) ? value : undefined;
}
