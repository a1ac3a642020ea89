import { concreteKey, isIndexed } from "../../data/read.js";
import { refuseRemove, refuseWrite, write } from "../../data/write.js";
import { keyText, toInteger } from "../../lexer/quoting.js";
import { TextCache } from "../../text-cache.js";
import type { Cursor } from "../step.js";
import { readKey } from "../walk.js";
import { assertAllowed } from "../write-target.js";
import { BaseNode, findRemoval, findWrite } from "./node.js";

/** A member by name: `.port`. A name in digits also indexes an array. */
export class Attr extends BaseNode {
  readonly kind = "attr";

  constructor(readonly name: string) {
    super();
    Object.freeze(this);
  }

  /** Returns the member of `target`, or `undefined`. */
  get(_root: unknown, target: unknown, cursor?: Cursor): unknown {
    return readKey(target, this.keyIn(target), cursor);
  }

  /** Assigns the member. Throws a `PathError` if `target` cannot take it. */
  set(root: unknown, target: unknown, value: unknown, at = findWrite(this, root, target)): void {
    assertAllowed(at, refuseWrite);
    write(target as object, this.keyIn(target), value);
  }

  /** Removes the member, and returns its value. Throws `MISSING_KEY` if there is none. */
  delete(root: unknown, target: unknown, at = findRemoval(this, root, target)): unknown {
    assertAllowed(at, refuseRemove);
    at.erase(target as object, this.keyIn(target));
    return at.value;
  }

  /** @internal */
  get key(): string {
    return this.name;
  }

  /** @internal */
  keyIn(target: unknown): unknown {
    const index = toInteger(this.name);
    return index !== undefined && isIndexed(target) ? concreteKey(target, index) : this.name;
  }

  /** @internal */
  newKey(): unknown {
    return this.name === "0" ? 0 : this.name;
  }

  /** @internal */
  print(first: boolean): string {
    return toInteger(this.name) === undefined ? keyText(this.name, first) : `.${this.name}`;
  }
}

// Names recur from path to path, and nodes are immutable, so they are shared.
const attrs = /* @__PURE__ */ new TextCache((name) => new Attr(name));

/** The step of a name. */
export function attr(name: string): Attr {
  return attrs.entries.get(name) ?? attrs.add(name);
}
