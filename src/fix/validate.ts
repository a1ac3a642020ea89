// Checks fixes field by field before any is applied, so that a misspelt guard is never dropped.
import { isOrdinary } from "../data/read.js";
import { didYouMean, excerpt, PathError } from "../errors.js";
import { isKeyStep, isSelector, type Nodes } from "../evaluator/index.js";
import { isKey, keysText, quote } from "../lexer/quoting.js";
import { nearest } from "../nearest.js";
import { toParsed } from "../path/parsed-path.js";
import { Path, type PathLike } from "../path/path.js";
import type { Fix } from "./types.js";

/** A fix that has passed its checks, with its paths parsed. */
export interface ParsedFix {
  readonly fix: Fix;
  readonly nodes: Nodes;
  readonly to: Nodes | undefined;
}

/** The keys to a field of a fix file, such as `["fixes", 2, "path"]`. */
export type Field = readonly unknown[];

const COMMON = ["op", "path", "expect", "reason", "all", "guards"];
const FIELDS = new Map<unknown, { known: string[]; required: string[] }>([
  ["set", { known: [...COMMON, "value", "spellings"], required: ["path", "value"] }],
  ["default", { known: [...COMMON, "value", "spellings"], required: ["path", "value"] }],
  ["insert", { known: [...COMMON, "value", "spellings", "before"], required: ["path", "value"] }],
  ["delete", { known: COMMON, required: ["path"] }],
  ["move", { known: [...COMMON, "to"], required: ["path", "to"] }],
]);
/** The operations that JSON Patch names otherwise. By its spelling, `remove` would be a `move`. */
const PATCH_OPS = new Map([
  ["add", "insert"],
  ["replace", "set"],
  ["remove", "delete"],
]);
const TYPES = Object.entries({ reason: "string", all: "boolean" });
const FINGERPRINT = /^[0-9a-f]{16}$/;

/** The error of a malformed field. */
export function invalidFix(
  field: Field,
  reason: string,
  guess?: string,
  cause?: unknown,
): PathError {
  const path = keysText(field);
  const hint = guess === undefined ? "" : `; ${didYouMean(quote(guess))}`;
  const details = { path, suggestion: guess, ...(cause !== undefined && { cause }) };
  return new PathError(
    "INVALID_FIX",
    `${excerpt(path || "the fix file")} ${reason}${hint}`,
    details,
  );
}

/** Checks that a value is an object with the required fields and no unknown one. */
export function checkFields(
  value: unknown,
  field: Field,
  known: readonly string[],
  required: readonly string[],
): asserts value is Record<string, unknown> {
  if (!isOrdinary(value)) throw invalidFix(field, "must be an object");
  for (const key of Object.keys(value)) {
    if (!known.includes(key))
      throw invalidFix([...field, key], "is not a field here", nearest(key, known));
  }
  for (const key of required) if (!(key in value)) throw invalidFix([...field, key], "is missing");
}

function parseField(path: unknown, field: Field, key: string): Nodes {
  try {
    return toParsed(path as PathLike).nodes;
  } catch (error) {
    throw invalidFix(
      [...field, key],
      `is not a path: ${(error as Error).message}`,
      undefined,
      error,
    );
  }
}

function checkGuards(guards: unknown, field: Field): void {
  if (!Array.isArray(guards)) throw invalidFix(field, "must be a list");
  guards.forEach((guard: unknown, index) => {
    const at = [...field, index];
    checkFields(guard, at, ["path", "is", "done"], ["path", "is"]);
    if (typeof guard.path !== "string") throw invalidFix([...at, "path"], "must be a string");
    parseField(guard.path, at, "path");
    for (const key of guard.done === undefined ? ["is"] : ["is", "done"]) {
      const print = guard[key];
      if (print === null || (typeof print === "string" && FINGERPRINT.test(print))) continue;
      throw invalidFix([...at, key], "must be null or 16 hexadecimal digits");
    }
  });
}

function checkSpellings(spellings: unknown, field: Field): void {
  if (!isOrdinary(spellings)) throw invalidFix(field, "must be an object");
  for (const [syntax, texts] of Object.entries(spellings)) {
    if (!isOrdinary(texts)) throw invalidFix([...field, syntax], "must be an object");
    for (const [path, text] of Object.entries(texts)) {
      const at = [...field, syntax, path];
      if (!parseField(path, [...field, syntax], path).every(isPlainKey))
        throw invalidFix(at, "must be named by plain keys");
      if (typeof text !== "string" || !/^.+$/.test(text))
        throw invalidFix(at, "must be one line of text");
    }
  }
}

const isPlainKey = (node: Nodes[number]): boolean => isKeyStep(node) && isKey(node.key);

/** How many steps of a path go up to its last selector. With `all`, a move's `to` shares them. */
export function selectingSteps(nodes: Nodes): number {
  return nodes.findLastIndex(isSelector) + 1;
}

function parseFix(fix: unknown, index: number): ParsedFix {
  const field = ["fixes", index];
  if (!isOrdinary(fix)) throw invalidFix(field, "must be an object");
  const fields = FIELDS.get(fix.op);
  if (!fields) {
    const guess =
      typeof fix.op === "string"
        ? (PATCH_OPS.get(fix.op) ?? nearest(fix.op, FIELDS.keys()))
        : undefined;
    throw invalidFix([...field, "op"], `must be one of ${[...FIELDS.keys()].join(", ")}`, guess);
  }
  checkFields(fix, field, fields.known, fields.required);
  for (const [key, type] of TYPES) {
    const value = fix[key];
    if (value !== undefined && typeof value !== type)
      throw invalidFix([...field, key], `must be a ${type}`);
  }
  if (fix.before !== undefined && !isKey(fix.before))
    throw invalidFix([...field, "before"], "must be a key");
  if (fix.guards !== undefined) checkGuards(fix.guards, [...field, "guards"]);
  if (fix.spellings !== undefined) checkSpellings(fix.spellings, [...field, "spellings"]);

  const nodes = parseField(fix.path, field, "path");
  const to = fix.op === "move" ? parseField(fix.to, field, "to") : undefined;
  if (to && fix.all) {
    const shared = nodes.slice(0, selectingSteps(nodes));
    if (selectingSteps(to) !== shared.length || !Path.from(to).startsWith(shared)) {
      throw invalidFix([...field, "to"], "must begin as the path does, up to its last selector");
    }
  }
  return { fix: fix as unknown as Fix, nodes, to };
}

/** Checks a list of fixes, and names the entry and the field of the first error. */
export function parseFixes(fixes: unknown): ParsedFix[] {
  if (!Array.isArray(fixes)) throw invalidFix(["fixes"], "must be a list");
  return Array.from(fixes, parseFix);
}
