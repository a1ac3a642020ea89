import { expect } from "chai";
import {
  applyFixes,
  check,
  repair,
  type RepairOptions,
  type Validator,
} from "../../src/entries/fix.js";
import { picture } from "../errors.js";

/** Each issue as "kind path", followed by "safe" or "unsafe" if it has a fix. */
export function issuesOf(root: unknown, validator: Validator, options?: RepairOptions): string[] {
  const before = picture(root);
  const issues = check(root, validator, options);
  expect(picture(root), "check changes nothing").to.equal(before);
  return issues.map(({ kind, path, fix, safe }) =>
    `${kind} ${path}${fix ? (safe ? " safe" : " unsafe") : ""}`.trim(),
  );
}

/** Repairs a copy and gives it, having checked what every repair promises. */
export function mended(root: unknown, validator: Validator, options?: RepairOptions): unknown {
  const { value, fixes, remaining } = repair(structuredClone(root), validator, options);
  const replay = applyFixes(structuredClone(root), fixes);
  expect(replay.ok, "the fixes apply to the original").to.equal(true);
  expect(picture(replay.value), "the fixes replay").to.equal(picture(value));
  expect(applyFixes(replay.value, fixes).changes, "a second replay").to.deep.equal([]);
  expect(repair(replay.value, validator, options).fixes, "a second repair").to.deep.equal([]);
  expect(remaining.length > 0, "issues remain").to.equal(
    check(value, validator, options).length > 0,
  );
  return value;
}

/** Asserts the whole result, key order included, of a safe repair and of an unsafe one. */
export function expectRepairs(
  root: unknown,
  validator: Validator,
  safe: unknown,
  unsafe = safe,
  options?: RepairOptions,
): void {
  expect(picture(mended(root, validator, options)), "safe").to.equal(picture(safe));
  expect(picture(mended(root, validator, { ...options, unsafe: true })), "unsafe").to.equal(
    picture(unsafe),
  );
}
