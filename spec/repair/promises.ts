import { expect } from "chai";
import { inspect } from "node:util";
import { PathError } from "../../src/errors.js";
import { applyFixes, check, repair, type RepairOptions, type Validator } from "../../src/fix.js";

/** A value as text in which the order of keys shows. */
export const shown = (value: unknown): string => inspect(value, { depth: null });

/** Each issue as "kind path", followed by "safe" or "unsafe" if it has a fix. */
export function issuesOf(root: unknown, validator: Validator): string[] {
  const before = shown(root);
  const issues = check(root, validator);
  expect(shown(root), "check changes nothing").to.equal(before);
  return issues.map(({ kind, path, fix, safe }) =>
    `${kind} ${path}${fix ? (safe ? " safe" : " unsafe") : ""}`.trim(),
  );
}

/** Repairs a copy and gives it, having checked what every repair promises. */
export function mended(root: unknown, validator: Validator, options?: RepairOptions): unknown {
  const { value, fixes, remaining } = repair(structuredClone(root), validator, options);
  const replay = applyFixes(structuredClone(root), fixes);
  expect(replay.ok, "the fixes apply to the original").to.equal(true);
  expect(shown(replay.value), "the fixes replay").to.equal(shown(value));
  expect(applyFixes(replay.value, fixes).changes, "a second replay").to.deep.equal([]);
  expect(repair(replay.value, validator, options).fixes, "a second repair").to.deep.equal([]);
  expect(remaining.length > 0, "issues remain").to.equal(check(value, validator).length > 0);
  return value;
}

/** Asserts the whole result, key order included, of a safe repair and of an unsafe one. */
export function expectRepairs(
  root: unknown,
  validator: Validator,
  safe: unknown,
  unsafe = safe,
): void {
  expect(shown(mended(root, validator)), "safe").to.equal(shown(safe));
  expect(shown(mended(root, validator, { unsafe: true })), "unsafe").to.equal(shown(unsafe));
}

/** The `PathError` that a call throws. */
export function errorOf(call: () => unknown): PathError {
  try {
    call();
  } catch (error) {
    if (error instanceof PathError) return error;
    throw error;
  }
  return expect.fail("nothing was thrown");
}
