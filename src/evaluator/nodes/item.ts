import { concreteKey, DIRECT, MISSING } from "../../data/read.js";
import { refuseRemove, refuseWrite, write } from "../../data/write.js";
import { PathError } from "../../errors.js";
import { keyText, toInteger } from "../../lexer/quoting.js";
import { isSelector, stepsText, type Cursor, type Scope } from "../step.js";
import { readKey, valueAt } from "../walk.js";
import { assertAllowed } from "../write-target.js";
import { attr, type Attr } from "./attr.js";
import { Literal } from "./literal.js";
import { BaseNode, findRemoval, findWrite } from "./node.js";
import type { Descend, Filter, Predicate, Wildcard } from "./selectors.js";

/** One step of a path. `kind` tells which. It is declared here because an `Item` holds any of them. */
export type PathNode = Attr | Item | Literal | Wildcard | Descend | Filter | Predicate;

/** The nodes of a path. */
export type Nodes = readonly PathNode[];

/** A key in brackets: the value of the inner path, which is read from the root. */
export class Item extends BaseNode {
  readonly kind = "item";
  /** The inner path. For `[0]` or `["k"]` it is one `Literal`. */
  readonly nodes: Nodes;

  constructor(inner: PathNode | Nodes) {
    super();
    this.nodes = Object.freeze(inner instanceof BaseNode ? [inner] : [...inner]);
    if (this.nodes.length === 0 || this.nodes.some(isSelector)) {
      throw new PathError("INVALID_PATH", "the path in an Item must name exactly one value");
    }
    Object.freeze(this);
  }

  /** Computes the key from `root`, and returns what `target` holds under it, or `undefined`. */
  get(root: unknown, target: unknown, cursor?: Cursor): unknown {
    return readKey(target, this.keyIn(target, cursor?.scope ?? { root, view: DIRECT }), cursor);
  }

  /** Assigns the key. Throws a `PathError` if it cannot be computed, or `target` cannot take it. */
  set(root: unknown, target: unknown, value: unknown, at = findWrite(this, root, target)): void {
    assertAllowed(at, refuseWrite);
    // The inner path may run getters, so the key that was checked is not computed again.
    write(target as object, at.key, value);
  }

  /** Removes the key, and returns its value. An array closes the gap. Throws `MISSING_KEY`. */
  delete(root: unknown, target: unknown, at = findRemoval(this, root, target)): unknown {
    assertAllowed(at, refuseRemove);
    at.erase(target as object, at.key);
    return at.value;
  }

  /** @internal */
  get key(): unknown {
    const head = this.nodes[0]!;
    return head.kind === "literal" && this.nodes.length === 1 ? head.value : MISSING;
  }

  /** @internal Whether the key is read from `@`. */
  get isFromChild(): boolean {
    return false;
  }

  /** @internal */
  keyIn(target: unknown, scope: Scope): unknown {
    return concreteKey(target, this.newKey(scope));
  }

  /** @internal */
  newKey(scope: Scope): unknown {
    const { key } = this;
    if (key !== MISSING) return key;
    const computed = valueAt(this.nodes, scope, scope.root);
    return computed === undefined ? MISSING : computed;
  }

  /** @internal */
  print(first: boolean): string {
    const { key } = this;
    return key === MISSING ? `[${stepsText(this.nodes)}]` : keyText(key, first);
  }
}

/** The one call that can stand in brackets. The lexer reads it as a name there. */
export const CURRENT_KEY = "key(@)";

/**
 * In a condition, a key that is read from `@`: `[@.name]` or `[key(@)]`. The first of its nodes is
 * the name `@` or `key(@)`.
 */
export class CurrentItem extends Item {
  /** @internal */
  override get isFromChild(): boolean {
    return true;
  }

  override newKey(scope: Scope): unknown {
    const [head, ...rest] = this.nodes;
    const { key, value } = scope.current!;
    const computed = valueAt(rest, scope, (head as Attr).name === CURRENT_KEY ? key : value);
    return computed === undefined ? MISSING : computed;
  }

  override print(): string {
    const [head, ...rest] = this.nodes;
    return `[${(head as Attr).name}${stepsText(rest, false)}]`;
  }
}

// Small indices recur from path to path, so their nodes are shared.
const smallIndices = /* @__PURE__ */ new Array<Item | undefined>(256);

/** The step of a number in brackets. */
export function indexStep(index: number): Item {
  const isSmall = (index & 255) === index;
  return isSmall
    ? (smallIndices[index] ??= new Item(new Literal(index | 0)))
    : new Item(new Literal(index));
}

/** The step that takes exactly this key. */
export function keyStep(key: unknown): Attr | Item {
  if (typeof key === "number") return indexStep(key);
  const isName = typeof key === "string" && toInteger(key) === undefined;
  return isName ? attr(key) : new Item(new Literal(key));
}
