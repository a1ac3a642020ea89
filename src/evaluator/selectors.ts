import { placeholderText } from "../lexer/quoting.js";
import { conditionText, holds, type Condition } from "./conditions.js";
import { Step } from "./nodes.js";
import type { Scope } from "../data/place.js";

/** Every child: `*`. */
export class Wildcard extends Step {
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
export class Descend extends Step {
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
export class Filter extends Step {
  readonly kind = "filter";
  readonly #condition: Condition;

  /** @internal */
  constructor(condition: Condition) {
    super();
    this.#condition = condition;
    Object.freeze(this);
  }

  /** @internal */
  get condition(): Condition {
    return this.#condition;
  }

  /** @internal */
  accepts(value: unknown, _key: unknown, scope: Scope): boolean {
    return holds(this.#condition, value, scope);
  }

  /** @internal */
  print(): string {
    return `[?${conditionText(this.#condition)}]`;
  }
}

/** The children that pass a RegExp or a function of an array path. It has no path text. */
export class Predicate extends Step {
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
