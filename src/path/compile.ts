// The only code that generates code. What it generates takes the plain case of each step, and
// hands anything else to the walk, so the results and the errors are the walk's own.
import { isOrdinary, owns } from "../data/read.js";
import type { SetOptions } from "../evaluator/edit.js";
import { readSlowly, type Plan } from "../evaluator/plan.js";
import { refuseWrite } from "../data/write.js";
import { quote } from "../lexer/quoting.js";
import { getBy, setBy } from "./operations.js";
import type { PathLike } from "./path.js";
import { routeOf } from "./route.js";
import type { KeyCheck, ValueAt, WritableAt } from "./types/at.js";

/** `get` and `set` for one path. Neither needs `this`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that a bare `Compiled` holds any path's
export interface Compiled<P extends PathLike = any> {
  readonly get: {
    <Root>(root: Root, fallback?: undefined): ValueAt<Root, P>;
    <Root, Fallback>(
      root: Root,
      fallback: Fallback,
    ): Exclude<ValueAt<Root, P>, undefined> | Fallback;
  };
  readonly set: <Root>(
    root: Root & KeyCheck<Root, P>,
    value: WritableAt<Root, P>,
    options?: SetOptions,
  ) => Root;
}

/** A key enters the source only as an escaped string literal or as digits. */
function literal(key: string | number): string {
  return typeof key === "string" ? quote(key) : String(key);
}

// Once a property lookup has shown the engine an object's shape, this test costs nothing.
const isLiteralObject = (t: string): string => `Object.getPrototypeOf(${t}) === Object.prototype`;
const isObject = (t: string): string => `typeof ${t} === "object" && ${t} !== null`;

/** A statement that moves the variable `t<level>` on by one key. */
function readStep(key: Plan[number], level: number): string {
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

/** Statements that leave the plan's value, or `undefined`, in the variable `t<level>`. */
function readSource(plan: Plan, level: number): string {
  return [`let t${level} = root;`, ...plan.map((key) => readStep(key, level))].join("\n");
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
function writeSource(plan: Plan): string {
  const steps = plan.map((key, step) => {
    if (typeof key === "object") return "break plain;";
    const k = literal(key);
    if (step < plan.length - 1)
      return `if (${isOwn(key, `(v = t[${k}])`)}) t = v; else break plain;`;
    const assign = `try { t[${k}] = value; return root; } catch (error) { if (!refuseWrite(t, ${k})) throw error; }`;
    return `if (${isOwn(key, `${k} in t`)}) ${assign}`;
  });
  return ["let t = root, v;", ...steps].join("\n");
}

function generate<P extends PathLike>(plan: Plan, slow: Compiled<P>): Compiled<P> {
  const imports = { isOrdinary, owns, readSlowly, refuseWrite, setSlowly: slow.set };
  const source = `"use strict"; return {
    get(root, fallback) { let v; ${readSource(plan, 0)} return t0 === undefined ? fallback : t0; },
    set(root, value, options) { plain: { ${writeSource(plan)} } return setSlowly(root, value, options); },
  };`;
  // eslint-disable-next-line no-new-func
  return new Function(...Object.keys(imports), source)(...Object.values(imports)) as Compiled<P>;
}

let mayGenerate = true;

/**
 * `get` and `set` specialised for one path, for hot loops. Where generating code is forbidden,
 * they use the ordinary walk.
 * @example const port = compile("hosts[env].port"); apps.map((app) => port.get(app));
 */
export function compile<const P extends PathLike>(path: P): Compiled<P> {
  const route = routeOf(path);
  const slow = {
    get: (root: unknown, fallback?: unknown) => getBy(route, root, fallback),
    set(root: unknown, value: unknown, options?: SetOptions) {
      setBy(route, root, value, options);
      return root;
    },
  } as Compiled<P>;
  try {
    if (route.plan && mayGenerate) return generate(route.plan, slow);
  } catch (error) {
    // A browser reports each refused attempt, so one is enough.
    if (!(error instanceof EvalError)) throw error;
    mayGenerate = false;
  }
  return slow;
}
