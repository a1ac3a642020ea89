// The elements of an array path.
import { concreteKey, describe, MISSING, read } from "../data/read.js";
import { equal } from "../data/values.js";
import { PathError } from "../errors.js";
import { BaseNode, Filter, isConstant, keyStep, memberIs, Predicate } from "../evaluator/index.js";
import { Wildcard, type Nodes, type PathNode } from "../evaluator/index.js";
import { isKey } from "../lexer/quoting.js";
import { MAX_STEPS } from "../limits.js";
import { join, tooManySteps } from "../parser/builder.js";
import { parse } from "../parser/parse.js";

/** A member's name or an element's index. */
export type Key = string | number;

/** One element of an array path: a plain key, a test of the children, or a node. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a test may declare what it expects
export type Segment = Key | symbol | RegExp | ((value: any, key: any) => unknown) | PathNode;

/** In an array path, every child. */
export const ANY: Wildcard = /* @__PURE__ */ new Wildcard();

/**
 * In an array path, the children that have these members.
 * @example get(app, ["services", where({ name: "api" }), "port"])
 */
export function where(members: Readonly<Record<string, unknown>>): Filter | Predicate {
  const entries = Object.entries(members);
  const parts = entries.flatMap(([key, value]) =>
    isConstant(value) ? [memberIs([keyStep(key)], value)] : [],
  );
  if (parts.length > 0 && parts.length === entries.length) return new Filter(join("&&", parts));
  return new Predicate((child) =>
    entries.every(([key, value]) => {
      const found = read(child, concreteKey(child, key));
      return found !== MISSING && equal(found, value);
    }),
  );
}

/**
 * A node, even if another copy of this package made it. A validator's module has such a copy when
 * the command runs it, and so does a library that depends on another version.
 */
function nodeOf(segment: unknown): PathNode | undefined {
  if (segment instanceof BaseNode) return segment as PathNode;
  const other = segment as Partial<PathNode> | null | undefined;
  if (typeof other?.kind !== "string" || typeof other.print !== "function") return undefined;
  return other.kind === "predicate" ? new Predicate(other.test!) : parse(other.print(true))[0];
}

function toNode(segment: unknown, step: number): PathNode {
  if (isKey(segment) || typeof segment === "symbol") return keyStep(segment);
  if (segment instanceof RegExp || typeof segment === "function") {
    return new Predicate(segment as RegExp);
  }
  const node = nodeOf(segment);
  if (node && (node.kind !== "literal" || step === 0)) return node;
  const what = node ? "a Literal, which can only come first" : `of type ${describe(segment)}`;
  const reason = `step ${step} of the path must be a string or an integer, but is ${what}`;
  throw new PathError("INVALID_PATH", reason, { step });
}

/** The nodes of an array path, or of a `Path` from another copy of this package. */
export function toNodes(path: unknown): Nodes {
  const isPath = typeof (path as { toPointer?: unknown } | null)?.toPointer === "function";
  const segments = isPath ? (path as { nodes: unknown }).nodes : path;
  if (!Array.isArray(segments)) {
    const reason = `a path must be text, a Path or an array of keys, but is of type ${describe(path)}`;
    throw new PathError("INVALID_PATH", reason);
  }
  if (segments.length > MAX_STEPS) throw tooManySteps();
  return Array.from(segments, toNode);
}
