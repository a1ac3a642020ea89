// Some values stand for others that only a later tool knows, so a validator cannot judge them.
import { childKeys, isUnquotedTemplate } from "../data/read.js";
import type { DataNode } from "../validation/data-node.js";

/** What opens and closes a placeholder that may hold any expression. */
const BRACKETS = [
  ["${", "}"],
  ["{{", "}}"],
  ["{%", "%}"],
  ["<%", "%>"],
  ["$(", ")"],
  ["$[", "]"],
] as const;

/** These marks are common in ordinary text, so they count only around a name, or outside prose. */
const NAMED = [
  /^(?![^]*\s)(\S*[^\s\w$])?\$[A-Z_][A-Z\d_]*\b/, // $PORT
  /^[^\s#%]*[#%]\{[^}]+\}\S*$/, // #{port}, %{port}
  /<< ?[a-z]+\.[\w.-]+ ?>>/, // << parameters.port >>
  /^\(\([\w./:-]+\)\)$/, // ((port))
  /^%([A-Z_][A-Z\d_]*|env\([\w:]+\))%$/, // %PORT%, %env(PORT)%
  /^@[\w.-]+@$/, // @project.version@
];

/** Whether a value is text with a template placeholder in it, or is an unquoted `{{ x }}`. */
export function hasPlaceholder(value: unknown): boolean {
  if (isUnquotedTemplate(value)) return true;
  if (typeof value !== "string") return false;
  const isBracketed = BRACKETS.some(([open, close]) => {
    const start = value.indexOf(open);
    return start >= 0 && value.includes(close, start + open.length + 1);
  });
  return isBracketed || NAMED.some((pattern) => pattern.test(value));
}

/** Whether `test` holds at a place or anywhere inside it. A shared container is entered once. */
export function someWithin(top: DataNode, test: (place: DataNode) => boolean): boolean {
  const entered = new Set<unknown>();
  const open = [top];
  for (let place = open.pop(); place; place = open.pop()) {
    if (test(place)) return true;
    if (!(place.isArray || place.isObject) || entered.has(place.value)) continue;
    entered.add(place.value);
    for (const key of childKeys(place.value)) if (place.canHold(key)) open.push(place.child(key));
  }
  return false;
}

/** Tells which places of one validation are opaque: under a custom tag, or placeholders. */
export class Opacity {
  readonly #covered = new WeakMap<DataNode, boolean>();
  #ofTags: Opacity | undefined;

  constructor(
    readonly isTagged: (place: DataNode) => boolean,
    private readonly placeholders: boolean,
  ) {}

  /** The same with placeholders taken for plain text, so that only tags make a place opaque. */
  get ofTags(): Opacity {
    return (this.#ofTags ??= this.placeholders ? new Opacity(this.isTagged, false) : this);
  }

  /** Whether the value at a place is opaque, or lies inside one that is. */
  covers(place: DataNode): boolean {
    let covered = this.#covered.get(place);
    if (covered === undefined) {
      covered =
        (place.parent !== undefined && this.covers(place.parent)) ||
        (this.placeholders && hasPlaceholder(place.value)) ||
        (!place.isMissing && this.isTagged(place));
      this.#covered.set(place, covered);
    }
    return covered;
  }

  /** Whether the key of a place is opaque. A key is not, merely because its value is. */
  coversKey({ parent, key }: DataNode): boolean {
    return !!parent && (this.covers(parent) || (this.placeholders && hasPlaceholder(key)));
  }

  /** Whether a place is covered, or holds one that is. */
  touches(top: DataNode): boolean {
    return someWithin(top, (place) => this.covers(place));
  }
}
