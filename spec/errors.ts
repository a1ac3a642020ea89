import { expect } from "chai";
import { inspect } from "node:util";
import { PathError } from "../src/entries/index.js";

/** The PathError that a call throws. */
export function errorOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof PathError) return error;
    throw error;
  }
  return expect.fail("nothing was thrown");
}

/** Everything about a value that a write could change, key order included. */
export function picture(value) {
  return inspect(value, { depth: null, showHidden: true, getters: true, maxArrayLength: null });
}

/** Asserts that a write is refused with this code, and that the data is exactly as it was. */
export function refuses(code, root, write) {
  const before = picture(root);
  const error = errorOf(() => write(root));
  expect(error.code, error.message).to.equal(code);
  expect(picture(root)).to.equal(before);
  return error;
}
