import { copy } from "../data/values.js";
import { checkApplyOptions } from "../fix/apply.js";
import type { Fix } from "../fix/index.js";
import type { CheckOptions } from "./check.js";
import type { Issue } from "./issue.js";
import { Rounds } from "./rounds.js";
import { adapterFor, validate, validateAsync, type Validator } from "./validator.js";

/** Options of {@link repair}. */
export interface RepairOptions extends CheckOptions {
  /** Also apply the fixes that guess or drop data. */
  readonly unsafe?: boolean;
  /** Work out `fixes` and `remaining`, and write nothing. `value` is then the root as it was. */
  readonly dryRun?: boolean;
}

/** What {@link repair} did, and what it could not do. */
export interface RepairResult<T = unknown> {
  /** The root that was passed in, unless a fix had to replace the root itself. */
  readonly value: T;
  /** The fixes that were kept. They replay on the original data in one `applyFixes`. */
  readonly fixes: Fix[];
  /** The issues that are left; empty if the data is now valid. */
  readonly remaining: Issue[];
}

/** The data that a repair may write to. */
function workpiece(root: unknown, options: RepairOptions | undefined): unknown {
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
  const data = workpiece(root, options);
  const findings = validate(adapter, data);
  if (findings.length === 0) return { value: root, fixes: [], remaining: [] };
  const rounds = new Rounds(data, findings, adapter.outline, options);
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
  const data = workpiece(root, options);
  const rounds = new Rounds(data, await validateAsync(adapter, data), adapter.outline, options);
  try {
    while (rounds.advance()) rounds.review(await validateAsync(adapter, rounds.value));
    return resultOf(rounds, root, options);
  } catch (error) {
    rounds.rollBack();
    throw error;
  }
}
