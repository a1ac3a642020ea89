// Evaluates a rule's paths for one match.
import { origin, type Place } from "../data/place.js";
import { DIRECT } from "../data/read.js";
import { PathMemo, Search, stepsText, type PathOperand, type Scope } from "../evaluator/index.js";

/** The scope in which `@` is a match. */
export interface MatchScope extends Scope {
  readonly current: Place;
  readonly memo: PathMemo;
}

/** The scope of one rule on one document, in which `@` is the root. */
export function scopeOf(root: unknown, onUnquoted: Scope["onUnquoted"]): MatchScope {
  return { root, view: DIRECT, current: origin(root), onUnquoted, memo: new PathMemo() };
}

/** The result for a path, worked out once for all the matches for which it searches the same value. */
export function shared<T>(
  { from, nodes }: PathOperand,
  scope: MatchScope,
  compute: (searched: unknown) => T,
): T {
  return scope.memo.of(nodes, from === "child" ? scope.current.value : scope.root, scope, compute);
}

/** The places that a path matches, or its steps before `end`. */
export function search({ from, nodes }: PathOperand, scope: MatchScope, end?: number): Search {
  return new Search(nodes, scope, from === "child" ? scope.current : origin(scope.root), end);
}

/** The canonical text of a rule's path. */
export function pathText({ from, nodes }: PathOperand): string {
  return from === "child" ? `@${stepsText(nodes, false)}` : stepsText(nodes);
}

/** Why a rule's fix cannot be made for one match. The issue is reported without it. */
export class Unfixable extends Error {}
