import { childKeys, kindOf, MISSING, read } from "../data/read.js";
import { PathError } from "../errors.js";
import { MAX_DEPTH } from "../limits.js";
import { Path } from "../path/path.js";
import type { Key } from "../path/segments.js";

/** The JSON Schema name of a value's type, or its `typeof` where JSON has none. */
export function typeOf(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** The error for an issue that lies deeper than it can be followed. */
export function tooDeep(cause?: unknown): PathError {
  const reason = "the data or its schema is cyclic, or nested too deep to validate";
  return new PathError("LIMIT_EXCEEDED", reason, cause === undefined ? {} : { cause });
}

/**
 * A place in the data as it stood during one validation. There is one object for each place, so
 * places can be compared with `===`, and each step is read once however many issues share it.
 */
export class DataNode {
  /** An array's length at the time. The array itself may have been edited since. */
  readonly length: number;
  #children: Map<Key, DataNode> | undefined;
  #names: readonly string[] | undefined;

  private constructor(
    /** `undefined` where nothing is there. */
    readonly value: unknown,
    readonly parent: DataNode | undefined,
    readonly key: Key,
    readonly depth: number,
  ) {
    if (depth > MAX_DEPTH) throw tooDeep();
    this.length = Array.isArray(value) ? value.length : 0;
  }

  static root(value: unknown): DataNode {
    return new DataNode(value, undefined, "", 0);
  }

  /** Most validators cannot tell a member that is `undefined` from one that is not there. */
  get isMissing(): boolean {
    return this.value === undefined;
  }

  get isArray(): boolean {
    return kindOf(this.value) === "array";
  }

  /** Whether the value has named members. */
  get isObject(): boolean {
    const kind = kindOf(this.value);
    return kind === "object" || kind === "map";
  }

  canHold(key: unknown): key is Key {
    if (this.isArray) return (typeof key === "number" || typeof key === "string") && isIndex(key);
    return this.isObject && (typeof key === "string" || Number.isSafeInteger(key));
  }

  /** Validators disagree on whether `1` and `"1"` are indices or names; the data decides. */
  child(reported: Key): DataNode {
    const kind = kindOf(this.value);
    const key = kind === "map" ? reported : kind === "array" ? Number(reported) : String(reported);
    let child = (this.#children ??= new Map()).get(key);
    if (!child) {
      const value = this.canHold(key) ? read(this.value, key) : MISSING;
      child = new DataNode(value === MISSING ? undefined : value, this, key, this.depth + 1);
      this.#children.set(key, child);
    }
    return child;
  }

  /** This place as it would be with another value. The data, and the places around it, stay as they are. */
  with(value: unknown): DataNode {
    return new DataNode(value, this.parent, this.key, this.depth);
  }

  /** The place that several keys lead to. */
  descendant(keys: readonly Key[]): DataNode {
    return keys.reduce<DataNode>((place, key) => place.child(key), this);
  }

  /** The names of the value's members. */
  memberNames(): readonly string[] {
    return (this.#names ??= this.isObject
      ? childKeys(this.value).filter((key) => typeof key === "string")
      : []);
  }

  /** An array's elements, or an object's named members. */
  children(): DataNode[] {
    const keys = this.isArray ? [...Array(this.length).keys()] : this.memberNames();
    return keys.map((key) => this.child(key));
  }

  /** An array's last element, or an object's last named member. */
  lastChild(): DataNode | undefined {
    const key = this.isArray ? this.length - 1 : this.memberNames().at(-1);
    return key === undefined || key === -1 ? undefined : this.child(key);
  }

  /** This place and those that hold it, innermost first. */
  withAncestors(): DataNode[] {
    const places: DataNode[] = [this];
    for (let above = this.parent; above; above = above.parent) places.push(above);
    return places;
  }

  keys(): Key[] {
    const keys = this.withAncestors().map((place) => place.key);
    keys.pop();
    return keys.reverse();
  }

  path(): Path {
    return Path.ofKeys(this.keys());
  }
}

function isIndex(key: Key): boolean {
  return /^\d+$/.test(String(key));
}
