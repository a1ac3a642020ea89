// Evaluates a rule's paths for one match.
import { origin, type Place } from "../data/place.js";
import { DIRECT } from "../data/read.js";
import { operandText, PathMemo, Search, startOf, stepsText } from "../evaluator/index.js";
import type { PathOperand, Scope } from "../evaluator/index.js";

/** The scope in which `@` is a match. */
export interface MatchScope extends Scope {
  readonly current: Place;
  readonly memo: PathMemo;
  /** Where a path from the root starts, if not at the root. */
  readonly base: Place | undefined;
}

/** The scope of one rule on one document, in which `@` is the root. */
export function scopeOf(root: unknown, onUnquoted: Scope["onUnquoted"]): MatchScope {
  // With every member present, a copy for each match keeps this shape, and is many times as fast.
  const [current, memo] = [origin(root), new PathMemo()];
  return { root, view: DIRECT, current, base: undefined, onUnquoted, memo };
}

function startIn(scope: MatchScope, path: PathOperand): Place {
  return (path.from === "root" && scope.base) || startOf(path, scope);
}

/** The result for a path, worked out once for all the matches for which it searches the same value. */
export function shared<T>(
  path: PathOperand,
  scope: MatchScope,
  compute: (searched: unknown) => T,
): T {
  return scope.memo.of(path.nodes, startIn(scope, path), scope, compute);
}

/** The places that a path matches, or its steps before `end`. */
export function search(path: PathOperand, scope: MatchScope, end?: number): Search {
  return new Search(path.nodes, scope, startIn(scope, path), end);
}

/** The canonical text of a rule's path. */
export function pathText(path: PathOperand): string {
  return path.from === "root" ? stepsText(path.nodes) : operandText(path);
}

/** Why a rule's fix cannot be made for one match. The issue is reported without it. */
export class Unfixable extends Error {}
