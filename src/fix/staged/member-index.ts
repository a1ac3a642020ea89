// Lets many fixes that each pick a child by `[?@.name == "x"]` share one pass over the container.
import { MISSING } from "../../data/read.js";
import { isKeyStep, valueAt, type Condition, type Constant } from "../../evaluator/index.js";
import type { Scope, Steps } from "../../evaluator/index.js";

/** A member of the child, and the value that a condition requires of it. */
export interface Equality {
  readonly member: Steps;
  readonly value: Constant;
}

/** An equality that every child that passes the condition must meet. */
export function requiredEquality(condition: Condition): Equality | undefined {
  if (condition.op === "&&") return condition.parts.map(requiredEquality).find(Boolean);
  if (condition.op !== "==") return undefined;
  const { left, right } = condition;
  const [path, constant] = left.from === "constant" ? [right, left] : [left, right];
  if (path.from !== "child" || constant.from !== "constant") return undefined;
  const isFixed = path.nodes.every((node) => isKeyStep(node) && node.key !== MISSING);
  return isFixed ? { member: path.nodes, value: constant.value } : undefined;
}

/** The keys of a container's children, by the value of one member. It may list too many, never too few. */
export class MemberIndex {
  readonly #keys = new Map<unknown, unknown[]>();
  /** The children that have not been read since they last changed. */
  #unread: unknown[];

  constructor(
    private readonly container: unknown,
    private readonly member: Steps,
    private readonly scope: Scope,
  ) {
    this.#unread = [...scope.view.childKeys(container)];
  }

  touch(key: unknown): void {
    this.#unread.push(key);
  }

  keysWith(value: Constant): unknown[] {
    for (const key of this.#unread) {
      const found = this.#valueOf(key);
      const keys = this.#keys.get(found);
      if (keys) keys.push(key);
      else if (found !== MISSING) this.#keys.set(found, [key]);
    }
    this.#unread = [];
    const keys = [...new Set(this.#keys.get(value))].filter((key) => this.#valueOf(key) === value);
    this.#keys.set(value, keys);
    return [...keys];
  }

  #valueOf(key: unknown): unknown {
    const child = this.scope.view.read(this.container, key);
    return child === MISSING ? MISSING : valueAt(this.member, this.scope, child);
  }
}
