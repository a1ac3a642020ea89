import { excerpt } from "../errors.js";
import { CommandError } from "./failure.js";

/** A JSON number's significant digits and its power of ten: the same for `1.10` and `11e-1`. */
function normalize(spelling: string): string {
  const [mantissa = "", exponent = "0"] = spelling.replace(/^-/, "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const digits = (whole + fraction).replace(/^0+/, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return end === 0
    ? "0"
    : `${digits.slice(0, end)}e${Number(exponent) + digits.length - fraction.length}`;
}

/** Whether a JSON number would be written back as another number, as `9007199254740993` would. */
export function isRounded(spelling: string): boolean {
  const value = Number(spelling);
  return !Number.isFinite(value) || normalize(spelling) !== normalize(String(value));
}

/** The refusal to write such a number. */
export function wouldRound(spelling: string): CommandError {
  return new CommandError(`the number ${excerpt(spelling)} cannot be written without rounding it`);
}
