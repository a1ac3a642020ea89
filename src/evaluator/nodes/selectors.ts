import { origin, type Place } from "../../data/place.js";
import { DIRECT } from "../../data/read.js";
import { refuseRemove, refuseWrite, write } from "../../data/write.js";
import { placeholderText } from "../../lexer/quoting.js";
import { findOne } from "../find.js";
import type { Scope, Step } from "../step.js";
import { Miss } from "../walk.js";
import { assertAllowed } from "../write-target.js";
import { conditionText } from "./condition-text.js";
import type { Condition } from "./condition-types.js";
import { passes } from "./conditions.js";
import { BaseNode, findRemoval, findWrite } from "./node.js";

/**
 * A step that can match many places. In a path, the search asks its `accepts` about each child.
 * `get`, `set` and `delete` act on its one match, and throw `AMBIGUOUS` if there are more.
 */
abstract class Selector extends BaseNode {
  /** Returns the value of the match in `target`, or `undefined`. */
  get(root: unknown, target: unknown): unknown {
    const found = findOne([this as unknown as Step], root, DIRECT, origin(target));
    return found instanceof Miss ? undefined : found.value;
  }

  /** Assigns the match. */
  set(root: unknown, target: unknown, value: unknown, at = findWrite(this, root, target)): void {
    write(assertAllowed(at, refuseWrite), at.key, value);
  }

  /** Removes the match, and returns its value. */
  delete(root: unknown, target: unknown, at = findRemoval(this, root, target)): unknown {
    at.erase(assertAllowed(at, refuseRemove), at.key);
    return at.value;
  }
}

/** Every child: `*`. */
export class Wildcard extends Selector {
  readonly kind = "wildcard";

  constructor() {
    super();
    Object.freeze(this);
  }

  /** @internal */
  accepts(): boolean {
    return true;
  }

  /** @internal */
  print(): string {
    return "[*]";
  }
}

/** The target and everything under it: `**`. */
export class Descend extends Selector {
  readonly kind = "descend";

  constructor() {
    super();
    Object.freeze(this);
  }

  /** @internal */
  print(first: boolean): string {
    return first ? "**" : ".**";
  }
}

/** The children that pass a condition: `[?@.port > 80]`. Parse a path to get one. */
export class Filter extends Selector {
  readonly kind = "filter";
  readonly #condition: Condition;
  readonly #needsMemo: boolean;

  /** @internal */
  constructor(condition: Condition, needsMemo: boolean = false) {
    super();
    this.#condition = condition;
    this.#needsMemo = needsMemo;
    Object.freeze(this);
  }

  /** @internal */
  get condition(): Condition {
    return this.#condition;
  }

  /** @internal */
  get needsMemo(): boolean {
    return this.#needsMemo;
  }

  /** @internal */
  accepts(
    value: unknown,
    key: unknown,
    { root, view, outermost, onUnquoted, memo }: Scope,
    parent: Place | undefined,
  ): boolean {
    return passes(this.#condition, {
      root,
      view,
      outermost,
      onUnquoted,
      memo,
      current: { parent, key, value },
    });
  }

  /** @internal */
  print(): string {
    return `[?${conditionText(this.#condition)}]`;
  }
}

/** The children that pass a RegExp or a function of an array path. It has no path text. */
export class Predicate extends Selector {
  readonly kind = "predicate";

  /** @internal */
  constructor(readonly test: RegExp | ((value: unknown, key: unknown) => unknown)) {
    super();
    Object.freeze(this);
  }

  /** @internal */
  accepts(value: unknown, key: unknown): boolean {
    const { test } = this;
    if (typeof test === "function") return Boolean(test(value, key));
    // Unlike `test`, `search` neither reads nor moves the lastIndex of a global RegExp.
    return (typeof key === "string" || typeof key === "number") && String(key).search(test) >= 0;
  }

  /** @internal */
  print(): string {
    return placeholderText(typeof this.test === "function" ? "function" : "RegExp");
  }
}
