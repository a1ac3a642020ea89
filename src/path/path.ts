import { keysTo, origin, type Place } from "../data/place.js";
import { describe, DIRECT, MISSING } from "../data/read.js";
import { excerpt, PathError } from "../errors.js";
import {
  isKeyStep,
  Item,
  keyStep,
  Miss,
  missingKeyError,
  stepsText,
  walk,
} from "../evaluator/index.js";
import type { Nodes, PathNode, RemoveOptions, SetOptions, Steps } from "../evaluator/index.js";
import { isKey, toInteger } from "../lexer/quoting.js";
import { checkLength } from "../parser/parse.js";
import { formKeys, jsonPathKeys, jsonPathText, pointerKeys, pointerText } from "./notations.js";
import { untypedStep } from "./notations.js";
import { getBy, getOrThrowBy, hasBy, removeBy, setBy, updateBy } from "./operations.js";
import type { GetOptions } from "./operations.js";
import { fromNodes, parseCached, PathBase, type ParsedPath } from "./parsed-path.js";
import { toNodes, type Key, type Segment } from "./segments.js";

/** A path argument: text, a `Path`, or an array in which every string is a plain key. */
export type PathLike = string | Path | readonly Segment[];

/** A parsed path. It is immutable, and holds no data. */
export class Path extends PathBase {
  /** The steps, in order. */
  readonly nodes: readonly PathNode[];
  #parsed: ParsedPath | undefined;
  #text: string | undefined;

  /** Freezes `nodes` in place, so the caller must pass a list of its own. */
  private constructor(nodes: Nodes, parsed?: ParsedPath) {
    super();
    this.nodes = Object.freeze(nodes);
    this.#parsed = parsed;
    Object.freeze(this);
  }

  /** Parses path text. */
  static parse(text: string): Path {
    const parsed = parseCached(checkText(text));
    return new Path(parsed.nodes.slice(), parsed);
  }

  /** The `Path` of any path argument. */
  static from(path: PathLike): Path {
    if (path instanceof Path) return path;
    return typeof path === "string" ? Path.parse(path) : new Path(toNodes(path));
  }

  /**
   * Splits text into plain keys; nothing in it is syntax.
   * @example Path.split("a/b.c", "/") // a["b.c"]
   */
  static split(text: string, separator: string): Path {
    if (checkText(separator) === "") throw new PathError("INVALID_PATH", "the separator is empty");
    return Path.from(checkText(text) === "" ? [] : text.split(separator));
  }

  /** Reads a JSON Pointer (RFC 6901). `/a/0` becomes `a.0`, which fits an array and an object. */
  static fromPointer(pointer: string): Path {
    return Path.from(pointerKeys(checkText(pointer)).map(untypedStep));
  }

  /** Reads a JSONPath (RFC 9535) that has only names and indices. */
  static fromJSONPath(query: string): Path {
    return Path.from(jsonPathKeys(checkText(query)));
  }

  /** Reads the name of a form field, such as `customer[profile][name]`. */
  static fromFormKey(name: string): Path {
    return Path.from(formKeys(checkText(name)).map(untypedStep));
  }

  /**
   * @internal The path of concrete keys, which in a Map can be of any type. It reuses each index
   * step that `similar` has at the same position, since a new step for a large index costs three objects.
   */
  static ofKeys(keys: readonly unknown[], similar: Steps = []): Path {
    const stepOf = (key: unknown, at: number): PathNode => {
      const step = typeof key === "number" && similar[at];
      return step instanceof Item && step.key === key ? step : keyStep(key);
    };
    return new Path(keys.map(stepOf));
  }

  /** @internal The concrete path of a place that a walk of `nodes` has reached. */
  static to(place: Place, nodes: Nodes = []): Path {
    const steps = keysTo(place).map(keyStep);
    return new Path(nodes[0]?.kind === "literal" ? [nodes[0], ...steps] : steps);
  }

  /** @internal */
  override get parsed(): ParsedPath {
    return (this.#parsed ??= fromNodes([...this.nodes]));
  }

  /** @internal Whether path text can spell every step. */
  get isPrintable(): boolean {
    return this.nodes.every((node) => unprintablePart(node) === MISSING);
  }

  /** The value here; `fallback` if it is missing or `undefined`. */
  get(root: unknown, fallback?: unknown, options?: GetOptions): unknown {
    return getBy(this.parsed, root, fallback, options);
  }

  /** The value here, or a `PathError` that says where the walk stopped. */
  getOrThrow(root: unknown, options?: GetOptions): unknown {
    return getOrThrowBy(this.parsed, root, options);
  }

  /** Whether this place exists. */
  has(root: unknown): boolean {
    return hasBy(this.parsed, root);
  }

  /** Assigns this place, and returns `root`. */
  set<Root>(root: Root, value: unknown, options?: SetOptions): Root {
    setBy(this.parsed, root, value, options);
    return root;
  }

  /** Assigns this place from its old value, and returns `root`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the caller knows the old value's type
  update<Root>(root: Root, change: (old: any) => unknown, options?: SetOptions): Root {
    updateBy(this.parsed, root, change, options);
    return root;
  }

  /** Removes this place, and returns its value. */
  delete(root: unknown, options?: RemoveOptions): unknown {
    return removeBy(this.parsed, root, options);
  }

  /** This path without its last step; `undefined` for the root. */
  get parent(): Path | undefined {
    return this.nodes.length === 0 ? undefined : new Path(this.nodes.slice(0, -1));
  }

  /** This path and one more step. A string is a plain key. */
  child(key: Segment): Path {
    return Path.from([...this.nodes, key]);
  }

  /**
   * The key of each step. A computed key needs `root`. With `root`, keys are as the data holds
   * them for as far as it goes: `[-1]` becomes an index from the start.
   */
  keys(root?: unknown): Key[] {
    const { nodes } = this;
    const scope = { root, view: DIRECT };
    let at: Place | Miss = origin(root);
    return nodes.map((node, step) => {
      if (!isKeyStep(node)) throw this.#invalid("has a step that is not a key", step);
      if (root === undefined && node.key === MISSING)
        throw this.#invalid("needs a root for its computed key", step);
      if (!(at instanceof Miss)) at = walk(nodes, scope, at, step, step + 1);
      const key = at instanceof Miss ? node.key : at.key;
      const computed = key === MISSING ? node.newKey(scope) : key;
      if (computed === MISSING)
        throw missingKeyError(nodes, new Miss((at as Miss).place, step), scope);
      return computed as Key;
    });
  }

  /** Whether both are the same steps. `a.b` equals `a["b"]`. */
  equals(other: PathLike): boolean {
    const path = Path.from(other);
    return path.nodes.length === this.nodes.length && this.startsWith(path);
  }

  /** Whether this path begins with all the steps of another. */
  startsWith(prefix: PathLike): boolean {
    return Path.from(prefix).nodes.every((node, step) => sameStep(node, this.nodes[step]));
  }

  /** The canonical text, on one line. Parsing it gives an equal path. */
  override toString(): string {
    return (this.#text ??= stepsText(this.nodes));
  }

  /** The canonical text. Refuses a path that has none, so that nothing unreadable is saved. */
  toJSON(): string {
    const step = this.nodes.findIndex((node) => unprintablePart(node) !== MISSING);
    if (step >= 0) throw this.#invalid("has a step that path text cannot spell", step);
    return this.toString();
  }

  /** The JSON Pointer. A computed key or an index from the end needs `root`. */
  toPointer(root?: unknown): string {
    const keys = this.#portableKeys(root);
    const step = keys.findIndex((key) => typeof key === "number" && key < 0);
    if (step >= 0) throw this.#invalid("counts from the end, which a JSON Pointer cannot", step);
    return pointerText(keys);
  }

  /** The normalized JSONPath. A computed key needs `root`. */
  toJSONPath(root?: unknown): string {
    return jsonPathText(this.#portableKeys(root));
  }

  /** The keys for another notation. Where no data says otherwise, `.0` is an index. */
  #portableKeys(root: unknown): Key[] {
    return this.keys(root).map((key, step) => {
      if (!isKey(key)) throw this.#invalid("has a key that is not a string or an integer", step);
      const isUntyped = root === undefined && this.nodes[step]!.kind === "attr";
      return isUntyped ? (toInteger(key as string) ?? key) : key;
    });
  }

  #invalid(reason: string, step: number): PathError {
    const path = this.toString();
    return new PathError("INVALID_PATH", `${excerpt(path)} ${reason}`, { path, step });
  }
}

function checkText(text: string): string {
  if (typeof text !== "string") {
    throw new PathError("INVALID_PATH", `expected text, but got a value of type ${describe(text)}`);
  }
  checkLength(text);
  return text;
}

/** The function, RegExp or Map key of a step that has no path text; otherwise `MISSING`. */
function unprintablePart(node: PathNode): unknown {
  if (node.kind === "predicate") return node.test;
  return node.kind === "item" && !isKey(node.key) ? node.key : MISSING;
}

function sameStep(a: PathNode, b: PathNode | undefined): boolean {
  return (
    b !== undefined &&
    a.print(false) === b.print(false) &&
    Object.is(unprintablePart(a), unprintablePart(b))
  );
}
