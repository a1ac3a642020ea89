// The only code that generates code. What it generates handles the plain case of each step and
// hands over anything else, so results and errors are those of `get` and `set`.
import { isOrdinary, owns } from "../../data/read.js";
import { refuseWrite } from "../../data/write.js";
import { quote } from "../../lexer/quoting.js";
import type { SetOptions } from "../mutate.js";
import { fastGet, readComputed, readSlowly, type FastKeys } from "./keys.js";

/** `get` for one path. */
export type Getter = (root: unknown, fallback?: unknown) => unknown;

/** `set` for one path. */
export type Setter = (root: unknown, value: unknown, options?: SetOptions) => unknown;

/** A key enters the source only as an escaped string literal or as digits. */
function literal(key: string | number): string {
  return typeof key === "string" ? quote(key) : String(key);
}

const IS_OBJECT = `typeof t === "object" && t !== null && !isArray(t)`;

// Once a property lookup has shown the engine an object's shape, this test costs nothing.
const IS_LITERAL_OBJECT = "getPrototypeOf(t) === objectPrototype";

/** The value of a key in any target. If the target is ordinary, a lookup has given `value`. */
function checkLookup(target: unknown, key: string, value: unknown): unknown {
  if (!isOrdinary(target)) return readSlowly(target, key);
  return typeof value === "function" && !owns(target, key) ? undefined : value;
}

/** A statement that moves `t` on by one key. It is short, since the engine inlines only short code. */
function readStep(key: FastKeys[number], level: number): string {
  if (typeof key === "object")
    return `{ const target = t; ${readSource(key, level + 1)} t = readComputed(target, t); }`;
  const k = literal(key);
  if (typeof key === "number")
    return `t = isArray(t) && ${k} >= 0 ? (${k} < t.length ? t[${k}] : undefined) : readSlowly(t, ${k});`;
  const isPlain = `${IS_OBJECT} && (v = t[${k}], ${IS_LITERAL_OBJECT}) && typeof v !== "function"`;
  return `t = ${isPlain} ? v : checkLookup(t, ${k}, v);`;
}

/** Statements that leave the path's value, or `undefined`, in `t`. */
function readSource(keys: FastKeys, level: number): string {
  const steps = keys.map(
    (key) => `if (t === undefined) break read${level}; ${readStep(key, level)}`,
  );
  return `t = root; read${level}: { ${steps.join("\n")} }`;
}

/**
 * An expression: whether the key is an own member or an element of `t`. It reads no value, as a write
 * must not follow one that a Proxy makes up for a key that it lacks.
 */
function isOwn(key: string | number): string {
  const k = literal(key);
  if (typeof key === "number") return `isArray(t) && ${k} >= 0 && ${k} < t.length`;
  const inLiteral = `${IS_LITERAL_OBJECT} && !(${k} in objectPrototype)`;
  return `${IS_OBJECT} && ${k} in t && (${inLiteral} || isOrdinary(t) && owns(t, ${k}))`;
}

/** Statements that assign a key that exists, and otherwise leave the block named `plain`. */
function writeSource(keys: FastKeys): string {
  const steps = keys.map((key, step) => {
    if (typeof key === "object") return "break plain;";
    const k = literal(key);
    if (step < keys.length - 1) return `if (${isOwn(key)}) t = t[${k}]; else break plain;`;
    const assign = `try { t[${k}] = value; return root; } catch (error) { if (!refuseWrite(t, ${k})) throw error; }`;
    return `if (${isOwn(key)}) ${assign}`;
  });
  return ["let t = root;", ...steps].join("\n");
}

/** What all generated code can use. */
const IMPORTS = {
  getPrototypeOf: Object.getPrototypeOf,
  objectPrototype: Object.prototype,
  isArray: Array.isArray,
  isOrdinary,
  owns,
  checkLookup,
  fastGet,
  readComputed,
  readSlowly,
  refuseWrite,
};

let mayGenerate = true;

/** An object with `get` and `set` for one path; none where generating code is forbidden. */
export function generate(
  keys: FastKeys,
  setSlowly: Setter,
): { get: Getter; set: Setter } | undefined {
  if (!mayGenerate) return undefined;
  const imports = { ...IMPORTS, keys, setSlowly };
  // A lookup precedes the test of its target, so it may hit a getter of a Map or the like. If that
  // throws, the loop decides.
  const source = `"use strict"; return {
    get(root, fallback) {
      let t, v;
      try { ${readSource(keys, 0)} } catch (error) { if (isOrdinary(t)) throw error; t = fastGet(keys, root, ${keys.length}); }
      return t === undefined ? fallback : t;
    },
    set(root, value, options) { plain: if (!options?.dryRun) { ${writeSource(keys)} } return setSlowly(root, value, options); },
  };`;
  try {
    // eslint-disable-next-line no-new-func
    return new Function(...Object.keys(imports), source)(...Object.values(imports)) as never;
  } catch (error) {
    // A syntax error would be our own fault. Hosts refuse with errors of several types.
    if (error instanceof SyntaxError) throw error;
    // A browser reports each refused attempt, so there is only one.
    mayGenerate = false;
    return undefined;
  }
}
