import { childKeys } from "../data/read.js";
import type { SetOptions } from "../evaluator/index.js";
import { isKey, keyText, toInteger } from "../lexer/quoting.js";
import { getBy, hasBy, removeBy, setBy } from "../path/operations.js";
import { parseCached, type ParsedPath } from "../path/parsed-path.js";

/** The result of a value's own `toJSON`. `JSON.stringify` calls only the proxy's, so that must call this. */
export function jsonOf(value: unknown): unknown {
  const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  return typeof toJSON === "function" ? toJSON.call(value) : value;
}

/** `v[0]` arrives as "0", which as path text would be a literal and not an index. */
function parseProperty(text: string): ParsedPath {
  return parseCached(toInteger(text) === undefined ? text : `.${text}`);
}

/**
 * A proxy of `root` whose keys are path text. The options apply to its assignments.
 * @example view(app)["hosts[env].port"] = 8080
 */
export function view(root: unknown, options?: SetOptions): Record<string, unknown> {
  const has = (key: string | symbol): boolean =>
    typeof key === "string" && hasBy(parseProperty(key), root);
  const get = (key: string | symbol): unknown =>
    typeof key === "string" ? getBy(parseProperty(key), root) : undefined;
  // Node prints a proxy by looking at its target.
  const target = { [Symbol.for("nodejs.util.inspect.custom")]: () => root };

  return new Proxy<Record<string, unknown>>(target, {
    get: (_, key) => (key === "toJSON" && !has(key) ? () => jsonOf(root) : get(key)),
    has: (_, key) => has(key),
    set(_, key, value) {
      if (typeof key === "string") setBy(parseProperty(key), root, value, options);
      return typeof key === "string";
    },
    deleteProperty(_, key) {
      if (typeof key === "string") removeBy(parseProperty(key), root, { ifExists: true });
      return true;
    },
    ownKeys: () =>
      childKeys(root)
        .filter(isKey)
        .map((key) => keyText(key, true)),
    getOwnPropertyDescriptor: (_, key) =>
      has(key)
        ? { value: get(key), writable: true, enumerable: true, configurable: true }
        : undefined,
    defineProperty: () => false,
  });
}
