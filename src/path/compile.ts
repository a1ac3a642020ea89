import { generate, type SetOptions } from "../evaluator/index.js";
import { getBy, setBy } from "./operations.js";
import { toParsed } from "./parsed-path.js";
import type { PathLike } from "./path.js";
import type { KeyCheck } from "./types/argument.js";
import type { ValueAt, WritableAt } from "./types/at.js";

/** `get` and `set` for one path. Neither needs `this`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that a bare `Compiled` holds any path's
export interface Compiled<P extends PathLike = any> {
  readonly get: {
    <Root>(root: Root, fallback?: undefined): ValueAt<Root, P>;
    <Root, Fallback>(
      root: Root,
      fallback: Fallback,
    ): Exclude<ValueAt<Root, P>, undefined> | Fallback;
  };
  readonly set: <Root>(
    root: Root & KeyCheck<Root, P>,
    value: WritableAt<Root, P>,
    options?: SetOptions,
  ) => Root;
}

/**
 * `get` and `set` specialised for one path, for hot loops. Where generating code is forbidden,
 * they work as `get` and `set` do.
 * @example const port = compile("hosts[env].port"); apps.map((app) => port.get(app));
 */
export function compile<const P extends PathLike>(path: P): Compiled<P> {
  const parsed = toParsed(path);
  const slow = {
    get: (root: unknown, fallback?: unknown) => getBy(parsed, root, fallback),
    set(root: unknown, value: unknown, options?: SetOptions) {
      setBy(parsed, root, value, options);
      return root;
    },
  };
  return ((parsed.fastKeys && generate(parsed.fastKeys, slow.set)) ?? slow) as Compiled<P>;
}
