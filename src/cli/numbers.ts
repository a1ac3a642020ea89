import { excerpt } from "../errors.js";
import { normalForm } from "../repair/rules/numbers.js";
import { CommandError } from "./failure.js";

/** Whether a JSON number would be written back as another number, as `9007199254740993` would. */
export function isRounded(spelling: string): boolean {
  const value = Number(spelling);
  return !Number.isFinite(value) || normalForm(spelling) !== normalForm(String(value));
}

/** The refusal to write such a number. */
export function wouldRound(spelling: string): CommandError {
  return new CommandError(`the number ${excerpt(spelling)} cannot be written without rounding it`);
}
