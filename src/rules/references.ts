// The test `refersTo`: each name in a match must be among the keys or values at another path.
import type { Place } from "../data/place.js";
import { child, childKeys, isBranch, MISSING } from "../data/read.js";
import { pathLabel } from "../errors.js";
import { isSelector, type PathOperand } from "../evaluator/index.js";
import { Fingerprints } from "../data/fingerprint.js";
import { ValueIndex } from "../data/value-index.js";
import { type MatchScope, pathText, search, shared } from "./match.js";
import { TypoIndex } from "./typo-index.js";

/** A name that refers to nothing. */
export interface BrokenReference {
  /** The match, one of its elements, or the member whose key is the name. */
  readonly place: Place;
  readonly isKey: boolean;
  readonly message: string;
  /** The names that it may be a typo of. */
  readonly meant: readonly string[];
}

/** What a name may be. */
class Targets {
  readonly #index = new ValueIndex<{ value: unknown }>(new Fingerprints().of);
  #typos: TypoIndex | undefined;

  constructor(
    private readonly values: readonly unknown[],
    readonly areKeys: boolean,
  ) {
    for (const value of values) this.#index.add({ value });
  }

  /** A key is text, so the key "80" and the number 80 name each other. */
  has(name: unknown, isKey: boolean): boolean {
    if (this.#index.find(name)) return true;
    if (typeof name === "number") return this.areKeys && !!this.#index.find(String(name));
    return isKey && String(Number(name)) === name && !!this.#index.find(Number(name));
  }

  nearest(name: unknown): string[] {
    if (typeof name !== "string") return [];
    this.#typos ??= new TypoIndex([...new Set(this.values)].filter((v) => typeof v === "string"));
    return this.#typos.nearest(name);
  }
}

/** The places in a match that hold a name. */
function namesIn(match: Place): Place[] {
  const { value } = match;
  if (!isBranch(value)) return value === null || value === undefined ? [] : [match];
  return childKeys(value).map((key) => ({ parent: match, key, value: child(value, key) }));
}

/** Returns the test for the matches of one validation. */
export function referenceTest(path: PathOperand): (scope: MatchScope) => BrokenReference[] {
  const hasSelector = path.nodes.some(isSelector);
  const label = pathLabel(pathText(path));

  function targetsAt(container: unknown, scope: MatchScope): Targets {
    if (!hasSelector && !Array.isArray(container)) return new Targets(childKeys(container), true);
    if (!hasSelector) return new Targets(container as unknown[], false);
    const values = search(path, scope).all();
    return new Targets(
      values.map(({ value }) => value),
      false,
    );
  }

  return (scope) => {
    const match = scope.current;
    const [container, targets] = shared(
      path,
      scope,
      (searched) => [searched, targetsAt(searched, scope)] as const,
    );
    const isKey = isBranch(match.value) && !Array.isArray(match.value);
    return namesIn(match).flatMap((place) => {
      const name = isKey ? place.key : place.value;
      if (targets.has(name, isKey)) return [];
      const what = targets.areKeys ? "a key" : "among the values";
      const message = `is not ${what} of ${label}${container === MISSING ? ", which is missing" : ""}`;
      return { place, isKey, message, meant: targets.nearest(name) };
    });
  };
}
