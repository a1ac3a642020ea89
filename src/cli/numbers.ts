import { excerpt } from "../errors.js";
import { CommandError } from "./failure.js";

export { isRounded } from "../document/numbers.js";

/** The refusal to write a number that `isRounded`. */
export function wouldRound(spelling: string): CommandError {
  return new CommandError(`the number ${excerpt(spelling)} cannot be written without rounding it`);
}
