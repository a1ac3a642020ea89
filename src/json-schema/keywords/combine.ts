// What the keywords' checks are built from.
import { ACCEPT, type Check } from "../run.js";

/** One check that passes if all of these do. */
export function every<T>(all: readonly (Check<T> | undefined | false)[]): Check<T> | undefined {
  const checks = all.filter((check): check is Check<T> => !!check && check !== ACCEPT);
  if (checks.length <= 1) return checks[0];
  return (value, run, report, evaluated) => {
    let passes = true;
    for (let index = 0; index < checks.length; index++) {
      if (checks[index]!(value, run, report, evaluated)) continue;
      if (!report) return false;
      passes = false;
    }
    return passes;
  };
}

/** The check for a keyword that says only yes or no. */
export function assertion<T>(test: (value: T) => boolean, message: string): Check<T> {
  return (value, _, report) => test(value) || (report?.add({ kind: "invalid", message }) ?? false);
}

/** The checks for a pair of keywords such as `minItems` and `maxItems`. */
export function sizeLimits<T>(
  sizeOf: (value: T) => number,
  unit: string,
  min: number | undefined,
  max: number | undefined,
): Check<T> | undefined {
  return every<T>([
    max !== undefined &&
      assertion((value) => sizeOf(value) <= max, `must not have more than ${max} ${unit}`),
    !!min && assertion((value) => sizeOf(value) >= min, `must not have fewer than ${min} ${unit}`),
  ]);
}
