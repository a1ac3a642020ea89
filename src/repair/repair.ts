import { copy } from "../data/values.js";
import { checkApplyOptions } from "../fix/apply.js";
import { isClean } from "../validation/adapter.js";
import type { RepairOptions, RepairResult } from "./options.js";
import { Rounds } from "./rounds/rounds.js";
import { adapterFor, validate, validateAsync, type Validator } from "./validator.js";

export type { RepairOptions, RepairResult };

/** The data that a repair may write to. */
function dataToRepair(root: unknown, options: RepairOptions | undefined): unknown {
  checkApplyOptions(options);
  return options?.dryRun ? copy(root) : root;
}

function resultOf<T>(rounds: Rounds, root: T, options: RepairOptions | undefined): RepairResult<T> {
  const result = rounds.finish() as RepairResult<T>;
  return options?.dryRun ? { ...result, value: root } : result;
}

/**
 * Fixes data in place, validates it again, and repeats until nothing improves. Valid data is never
 * touched, a fix that does not remove its issue is not kept, and if the call throws, the data is
 * as it was.
 *
 * @example
 * const { fixes, remaining } = repair(config, schema);
 */
export function repair<T>(root: T, validator: Validator, options?: RepairOptions): RepairResult<T> {
  const adapter = adapterFor(validator);
  const data = dataToRepair(root, options);
  const validation = validate(adapter, data);
  if (isClean(validation) && !options?.strict) return { value: root, fixes: [], remaining: [] };
  const rounds = new Rounds(validation, options);
  try {
    while (rounds.advance()) rounds.review(validate(adapter, rounds.value));
    return resultOf(rounds, root, options);
  } catch (error) {
    rounds.rollBack();
    throw error;
  }
}

/** As {@link repair}, for a validator that may be asynchronous. Leave the data alone meanwhile. */
export async function repairAsync<T>(
  root: T,
  validator: Validator,
  options?: RepairOptions,
): Promise<RepairResult<T>> {
  const adapter = adapterFor(validator);
  const data = dataToRepair(root, options);
  const rounds = new Rounds(await validateAsync(adapter, data), options);
  try {
    while (rounds.advance()) rounds.review(await validateAsync(adapter, rounds.value));
    return resultOf(rounds, root, options);
  } catch (error) {
    rounds.rollBack();
    throw error;
  }
}
