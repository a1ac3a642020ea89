// What a path parameter takes besides a literal.
import { ANY, get, getAll, has, Path, pluck, removeAll, removeIn, set } from "pathmend";
import type { PathLike, ValueAt } from "pathmend";
import { config, typeOf, type Config } from "./model.js";

declare const anyPath: PathLike;
declare const textOrKeys: "net.port" | readonly ["name"];
declare const issuePath: PropertyKey[];
declare const index: number;

typeOf(get(config, anyPath)).is<unknown>();
typeOf(get(config, textOrKeys)).is<number | string>();
typeOf(get(config, issuePath)).is<unknown>();
typeOf(get<Config, "name">(config, "name")).is<string>();
typeOf(removeIn<Config>(config, "legacy")).is<Config>();
set(config, issuePath, 1);
set(config, JSON.parse(""), 1);
has(null, index ? Path.parse("a") : ["a", /b/]);
getAll(config, ["servers", (server) => server.tls, ANY]);
removeAll(config, ["servers", (server, key) => server.tls && key > 0]);
// @ts-expect-error -- a misspelt key after a hole
set(config, `servers[${index}].prot`, 1);
// @ts-expect-error -- a number is no path
has(config, 1);

export function setting<const P extends string>(path: P): ValueAt<Config, P> {
  return get(config, path);
}

export function probe<Root, P extends PathLike>(
  root: Root,
  path: P,
  key: keyof Root & string,
): unknown[] {
  return [
    has(root, path),
    has(root, "a.b"),
    has(root, key),
    pluck(root, `${key}.a`),
    removeIn(root, path),
  ];
}

export const untyped: ((root: unknown, path: PathLike) => unknown)[] = [get, has, pluck, removeAll];
["a", "b"].filter(has.bind(null, config));

export function byKey<Root extends Config, Key extends keyof Config>(
  root: Root,
  key: Key,
): unknown[] {
  return [
    get(root, key),
    get(config, key),
    get(config, `${key}.a`),
    get(root, [key, 0]),
    get(root, "name"),
  ];
}

// Made from the functions, as a program may
get.bind(null, config)("name", 1);
set.bind(null, config)("name", 1);
has.call(null, config, ["name"]);
export const setter: (root: object, path: PathLike, value: unknown) => object = set;
export const forward = (...values: Parameters<typeof has>): boolean => has(...values);
export const forwardSet = (...values: Parameters<typeof set>): unknown => set(...values);
export class Store<Data> {
  constructor(readonly data: Data) {}
  holds(path: Parameters<typeof has>[1]): boolean {
    return has(this, "data") && has(this.data, path) && has(set(this.data, anyPath, 1), "a.b");
  }
}
