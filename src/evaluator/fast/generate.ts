// The only code that generates code. What it generates handles the plain case of each step and
// hands over anything else, so results and errors are those of `get` and `set`.
import { isOrdinary, owns } from "../../data/read.js";
import { refuseWrite } from "../../data/write.js";
import { quote } from "../../lexer/quoting.js";
import type { SetOptions } from "../mutate.js";
import { readComputed, readSlowly, type FastKeys } from "./keys.js";

/** `get` for one path. */
export type Getter = (root: unknown, fallback?: unknown) => unknown;

/** `set` for one path. */
export type Setter = (root: unknown, value: unknown, options?: SetOptions) => unknown;

/** A key enters the source only as an escaped string literal or as digits. */
function literal(key: string | number): string {
  return typeof key === "string" ? quote(key) : String(key);
}

// Once a property lookup has shown the engine an object's shape, this test costs nothing.
const isLiteralObject = (t: string): string => `Object.getPrototypeOf(${t}) === Object.prototype`;
const isObject = (t: string): string =>
  `typeof ${t} === "object" && ${t} !== null && !Array.isArray(${t})`;

/** A statement that moves the variable `t<level>` on by one key. */
function readStep(key: FastKeys[number], level: number): string {
  const t = `t${level}`;
  if (typeof key === "object") {
    return `{ ${readSource(key, level + 1)} ${t} = readComputed(${t}, t${level + 1}); }`;
  }
  const k = literal(key);
  const slowly = `${t} = readSlowly(${t}, ${k});`;
  if (typeof key === "number") {
    return `if (Array.isArray(${t}) && ${k} >= 0) ${t} = ${k} < ${t}.length ? ${t}[${k}] : undefined;
      else ${slowly}`;
  }
  // The lookup precedes the test, so it may hit a getter of a Map or the like. Its error does not count.
  return `if (${isObject(t)}) {
      try { v = ${t}[${k}]; } catch (error) { if (isOrdinary(${t})) throw error; }
      if (${isLiteralObject(t)} || isOrdinary(${t})) ${t} = typeof v !== "function" || owns(${t}, ${k}) ? v : undefined;
      else ${slowly}
    } else ${slowly}`;
}

/** Statements that leave the path's value, or `undefined`, in the variable `t<level>`. */
function readSource(keys: FastKeys, level: number): string {
  const steps = keys.map(
    (key) => `if (t${level} === undefined) break read${level}; ${readStep(key, level)}`,
  );
  return `let t${level} = root; read${level}: { ${steps.join("\n")} }`;
}

/**
 * An expression: whether the key is an own member or an element of `t`. It reads no value, as a write
 * must not follow one that a Proxy makes up for a key that it lacks.
 */
function isOwn(key: string | number): string {
  const k = literal(key);
  if (typeof key === "number") return `Array.isArray(t) && ${k} >= 0 && ${k} < t.length`;
  const inLiteral = `${isLiteralObject("t")} && !(${k} in Object.prototype)`;
  return `${isObject("t")} && ${k} in t && (${inLiteral} || isOrdinary(t) && owns(t, ${k}))`;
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

let mayGenerate = true;

/** An object with `get` and `set` for one path; none where generating code is forbidden. */
export function generate(
  keys: FastKeys,
  setSlowly: Setter,
): { get: Getter; set: Setter } | undefined {
  if (!mayGenerate) return undefined;
  const imports = { isOrdinary, owns, readComputed, readSlowly, refuseWrite, setSlowly };
  const source = `"use strict"; return {
    get(root, fallback) { let v; ${readSource(keys, 0)} return t0 === undefined ? fallback : t0; },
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
