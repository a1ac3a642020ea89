// The only code that generates code. What it generates handles the plain case of each step and
// hands over anything else, so results and errors are those of `get` and `set`.
import { isOrdinary, owns } from "../../data/read.js";
import { refuseWrite } from "../../data/write.js";
import { quote } from "../../lexer/quoting.js";
import { readSlowly, type FastKeys } from "./keys.js";

/** A key enters the source only as an escaped string literal or as digits. */
function literal(key: string | number): string {
  return typeof key === "string" ? quote(key) : String(key);
}

// Once a property lookup has shown the engine an object's shape, this test costs nothing.
const isLiteralObject = (t: string): string => `Object.getPrototypeOf(${t}) === Object.prototype`;
const isObject = (t: string): string => `typeof ${t} === "object" && ${t} !== null`;

/** A statement that moves the variable `t<level>` on by one key. */
function readStep(key: FastKeys[number], level: number): string {
  const t = `t${level}`;
  if (typeof key === "object") {
    return `{ ${readSource(key, level + 1)} ${t} = readSlowly(${t}, t${level + 1}); }`;
  }
  const k = literal(key);
  const slowly = `readSlowly(${t}, ${k})`;
  if (typeof key === "number") {
    const isThere = `Array.isArray(${t}) && ${k} >= 0 && ${k} < ${t}.length`;
    return `${t} = ${isThere} ? ${t}[${k}] : ${slowly};`;
  }
  const isMember = `${isObject(t)} && (v = ${t}[${k}], ${isLiteralObject(t)} || isOrdinary(${t}))`;
  return `${t} = ${isMember} ? (typeof v !== "function" || owns(${t}, ${k}) ? v : undefined) : ${slowly};`;
}

/** Statements that leave the path's value, or `undefined`, in the variable `t<level>`. */
function readSource(keys: FastKeys, level: number): string {
  return [`let t${level} = root;`, ...keys.map((key) => readStep(key, level))].join("\n");
}

/** An expression: whether the key is an own member or an element of `t`. `lookUp` comes first. */
function isOwn(key: string | number, lookUp: string): string {
  const k = literal(key);
  if (typeof key === "number")
    return `Array.isArray(t) && ${k} >= 0 && ${k} < t.length && ${lookUp}`;
  const inLiteral = `${isLiteralObject("t")} && !(${k} in Object.prototype)`;
  return `${isObject("t")} && ${lookUp} && (${inLiteral} || isOrdinary(t) && owns(t, ${k}))`;
}

/** Statements that assign a key that exists, and otherwise leave the block named `plain`. */
function writeSource(keys: FastKeys): string {
  const steps = keys.map((key, step) => {
    if (typeof key === "object") return "break plain;";
    const k = literal(key);
    if (step < keys.length - 1)
      return `if (${isOwn(key, `(v = t[${k}])`)}) t = v; else break plain;`;
    const assign = `try { t[${k}] = value; return root; } catch (error) { if (!refuseWrite(t, ${k})) throw error; }`;
    return `if (${isOwn(key, `${k} in t`)}) ${assign}`;
  });
  return ["let t = root, v;", ...steps].join("\n");
}

let mayGenerate = true;

/** An object with `get` and `set` for one path; none where generating code is forbidden. */
export function generate(
  keys: FastKeys,
  setSlowly: (...values: never[]) => unknown,
): object | undefined {
  if (!mayGenerate) return undefined;
  const imports = { isOrdinary, owns, readSlowly, refuseWrite, setSlowly };
  const source = `"use strict"; return {
    get(root, fallback) { let v; ${readSource(keys, 0)} return t0 === undefined ? fallback : t0; },
    set(root, value, options) { plain: { ${writeSource(keys)} } return setSlowly(root, value, options); },
  };`;
  try {
    // eslint-disable-next-line no-new-func
    return new Function(...Object.keys(imports), source)(...Object.values(imports)) as object;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    // A browser reports each refused attempt, so there is only one.
    mayGenerate = false;
    return undefined;
  }
}
