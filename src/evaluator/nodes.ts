import { PathError } from "../errors.js";
import { isKey, keyText, quote, toInteger } from "../lexer/quoting.js";
import { isIndexed, MISSING } from "../data/read.js";
import { removeAt, setAt } from "./edit.js";
import { findOne } from "./find.js";
import { DIRECT, origin, type Scope } from "../data/place.js";
import { isSelector, stepsText, type PathNode, type Steps } from "./steps.js";
import { TextCache } from "../text-cache.js";
import { Miss, valueAt } from "./walk.js";

/** What every step can do. `target` is the value that it acts on; brackets read from `root`. */
export abstract class Step {
  /** The value that this step leads to, or `undefined`. */
  get(root: unknown, target: unknown): unknown {
    const found = findOne(alone(this), { root, view: DIRECT }, origin(target));
    return found instanceof Miss ? undefined : found.value;
  }

  /** Assigns the place that this step names. */
  set(root: unknown, target: unknown, value: unknown): void {
    setAt(alone(this), { root, view: DIRECT }, origin(target), value);
  }

  /** Removes the place that this step names, and gives its value. */
  delete(root: unknown, target: unknown): unknown {
    return removeAt(alone(this), { root, view: DIRECT }, origin(target), {});
  }

  /** The canonical text of a path of this one step. */
  toString(): string {
    return this.print(true);
  }

  /** @internal */
  abstract print(first: boolean): string;
}

function alone(step: Step): Steps {
  return [step as PathNode];
}

/** A member by name: `.port`. A name in digits also indexes an array. */
export class Attr extends Step {
  readonly kind = "attr";

  constructor(readonly name: string) {
    super();
    Object.freeze(this);
  }

  /** @internal The key as written. */
  get key(): string {
    return this.name;
  }

  /** @internal The concrete key in this target. */
  keyIn(target: unknown, scope: Scope): unknown {
    if (!isIndexed(target)) return this.name;
    return scope.view.concreteKey(target, toInteger(this.name) ?? this.name);
  }

  /** @internal The key in a container yet to be made. A number calls for an array. */
  newKey(): unknown {
    return this.name === "0" ? 0 : this.name;
  }

  /** @internal */
  print(first: boolean): string {
    return toInteger(this.name) === undefined ? keyText(this.name, first) : `.${this.name}`;
  }
}

/** A key in brackets: the value of the inner path, which is read from the root. */
export class Item extends Step {
  readonly kind = "item";
  /** The inner path. For `[0]` or `["k"]` it is one `Literal`. */
  readonly nodes: Steps;

  constructor(inner: PathNode | Steps) {
    super();
    this.nodes = Object.freeze(inner instanceof Step ? [inner] : [...inner]);
    if (this.nodes.length === 0 || this.nodes.some(isSelector)) {
      throw new PathError("INVALID_PATH", "the path in an Item must name exactly one value");
    }
    Object.freeze(this);
  }

  /** @internal The key as written, or `MISSING` where it is computed. */
  get key(): unknown {
    const head = this.nodes[0]!;
    return head.kind === "literal" && this.nodes.length === 1 ? head.value : MISSING;
  }

  /** @internal */
  keyIn(target: unknown, scope: Scope): unknown {
    return scope.view.concreteKey(target, this.newKey(scope));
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

/** A string or an integer that stands for itself. It can be read, never changed. */
export class Literal extends Step {
  readonly kind = "literal";

  /** `value` is of another type only in the concrete path of a Map entry that has such a key. */
  constructor(readonly value: unknown) {
    super();
    Object.freeze(this);
  }

  /** @internal */
  print(): string {
    if (!isKey(this.value)) return keyText(this.value, true);
    return typeof this.value === "string" ? quote(this.value) : String(this.value);
  }
}

// Names and small indices recur from path to path, and nodes are immutable, so they are shared.
const attrs = /* @__PURE__ */ new TextCache((name) => new Attr(name));
const smallIndices = /* @__PURE__ */ new Array<Item | undefined>(256);

/** The step of a name. */
export function attr(name: string): Attr {
  return attrs.entries.get(name) ?? attrs.add(name);
}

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
