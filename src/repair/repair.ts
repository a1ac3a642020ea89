import { copy } from "../data/values.js";
import { checkApplyOptions } from "../fix/apply.js";
import { checkSkip } from "../repair-ids.js";
import { isClean } from "../validation/adapter.js";
import type { RepairOptions, RepairResult } from "./options.js";
import { type GroupedResult, Rounds } from "./rounds/rounds.js";
import { adapterFor, validate, validateAsync, type Validator } from "./validator.js";

export type { RepairOptions, RepairResult };

/** The data that a repair may write to. */
function dataToRepair(root: unknown, options: RepairOptions | undefined): unknown {
  checkApplyOptions(options);
  checkSkip(options?.skip);
  return options?.dryRun ? copy(root) : root;
}

function resultOf<T>(
  { value, fixes, remaining }: GroupedResult,
  root: T,
  options: RepairOptions | undefined,
): RepairResult<T> {
  return { value: options?.dryRun ? root : (value as T), fixes, remaining };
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
    return resultOf(rounds.finish(), root, options);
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
  return resultOf(await repairInGroups(root, validator, options), root, options);
}

/** @internal As {@link repairAsync}, with the groups of its fixes. */
export async function repairInGroups(
  root: unknown,
  validator: Validator,
  options?: RepairOptions,
): Promise<GroupedResult> {
  const adapter = adapterFor(validator);
  const data = dataToRepair(root, options);
  const rounds = new Rounds(await validateAsync(adapter, data), options);
  try {
    while (rounds.advance()) rounds.review(await validateAsync(adapter, rounds.value));
    return rounds.finish();
  } catch (error) {
    rounds.rollBack();
    throw error;
  }
}
