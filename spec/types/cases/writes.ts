import { merge, Path, remove, removeAll, removeIn, set, setAll, setDefault, setIn } from "pathmend";
import { ANY, update, updateAll, updateIn, type PathLike } from "pathmend";
import { config, typeOf, type Config, type Host } from "./model.js";

declare const text: string;
declare const index: number;
declare const host: Host;

// The value and the key fit
typeOf(set(config, "net.port", 80)).is<Config>();
typeOf(setIn(config, "env", "dev")).is<Config>();
set(config, "net.proxy.url", "x", { create: true });
set(config, "net.note", null);
set(config, "hosts[env]", { port: 1 });
set(config, "regions.eu", host);
set(config, "byName.web.tls", true);
set(config, "pair[-1]", 1);
set(config, "shape.radius", 1);
set(config, `servers[${index}].port`, 1);
set(config, ["servers", index, "port"], 1);
set(config, "json.a[0].b", [1, { c: null }]);
setDefault(config, "hosts[env].tls", true);
setAll(config, "servers[*].tls", true);
setAll(config, ["servers", ANY, "tls"], true);

// The value does not fit
// @ts-expect-error -- a string for a number
set(config, "net.port", "x");
// @ts-expect-error -- a place that may be missing still holds no undefined
set(config, "servers[0].port", undefined);
// @ts-expect-error -- not one of the union
setIn(config, "env", "test");
// @ts-expect-error -- a member is missing
set(config, "regions.eu", { tls: true });
// @ts-expect-error -- the tuple's other element
set(config, ["pair", 0], 1);
// @ts-expect-error -- a number for a boolean
setDefault(config, "hosts[env].tls", 1);
// @ts-expect-error -- a number for a boolean
setAll(config, "servers[*].tls", 1);

// The key does not fit
// @ts-expect-error -- misspelt last key
set(config, "net.prot", 1);
// @ts-expect-error -- misspelt parent
setIn(config, "nett.port", 1, { create: true });
// @ts-expect-error -- misspelt key in an array path
set(config, ["net", "prot"], 1);
// @ts-expect-error -- misspelt key after a selector
setAll(config, "servers[*].prot", 1);
// @ts-expect-error -- misspelt key, whatever the value
set(config, "net.prot", JSON.parse(text));
// @ts-expect-error -- one of two paths is misspelt
set(config, index ? "net.port" : "net.prot", 1);
// @ts-expect-error -- past the end of a tuple
set(config, "pair[2]", 1);
// @ts-expect-error -- an array's length cannot be written
set(config, "servers.length", 0);
// @ts-expect-error -- nor a string's character
set(config, "name[0]", "x");
// @ts-expect-error -- nor a literal
set(config, "0", 1);

// Callbacks
update(config, "servers[0].port", (port) => (typeOf(port).is<number>(), port + 1));
update(config, "regions.eu", (old) => (typeOf(old).is<Host | undefined>(), old ?? host));
updateIn(config, "hosts.prod.tls", (tls) => (typeOf(tls).is<boolean | undefined>(), !tls));
update(config, "regions.eu.port", (port) => (typeOf(port).is<number | undefined>(), 1), {
  create: true,
});
updateAll(config, "servers[*].port", (port) => (typeOf(port).is<number>(), port + 1));
update(config, "env", () => "dev");
update(config, "shape", () => ({ kind: "circle", radius: 1 }));
updateIn(config, "pair", () => ["a", 1]);
updateAll(config, "servers", () => [{ port: 1 }]);
update(config, "servers", (servers) => [...servers, host]);
update(config, "env", (env) => (env === "dev" ? "prod" : "dev"));
update(config, text, () => [1]);
// @ts-expect-error -- gives a string for a number
update(config, "net.port", (port) => `${port}`);
// @ts-expect-error -- misspelt key
updateIn(config, "net.prot", () => 1);
// @ts-expect-error -- gives a string for a number
updateAll(config, "servers[*].port", () => "x");

// Merging
merge(config, "net", { port: 1 });
merge(config, "", { name: "x" });
merge(config, "byName", { web: host });
merge(config, "byId", new Map([[1, host]]));
merge(config, "regions", new Map([["eu", host]]));
merge(config, text, { anything: 1 });
// @ts-expect-error -- a string for a number
merge(config, "net", { port: "x" });
// @ts-expect-error -- misspelt key
merge(config, "net", { prot: 1 });
// @ts-expect-error -- a list has no entries
merge(config, "servers", {});

// Removing a key that the type lacks is how old data comes to fit it
remove(config, "legacy", { ifExists: true });
removeAll(config, "servers[*].legacy");
typeOf(removeIn(config, "legacy")).is<Config>();

// Roots and members that leave their keys open
set({}, "car.make", "x", { create: true });
set([], "[0].make", "x", { create: true });
set({ car: {} }, "car.make", "x");
set({ car: null }, "car.make", "x", { create: true });
set({ cars: [] }, "cars[0]", "x");
set(new Map(), "car", "x");
set(config.bag, "car.make", "x");
set(config.extra, "car.make", "x");
set(JSON.parse(text), "car.make", "x");
merge({}, "car", { make: "x" }, { create: true });

// Paths that say nothing
set(config, text, 1);
set(config, Path.parse("net.port"), "x");
set(config, text.split("."), 1);
set(config, "**.port", "x");
set(config, `regions.${text}`, 1);
export function assign<Root>(root: Root, path: PathLike, value: unknown): Root {
  merge(root, path, { value });
  return updateIn(set(root, path, value), path, (old) => old);
}

// A copy with every match changed
typeOf(setIn(config, "servers[*].tls", true, { all: true })).is<Config>();
typeOf(updateIn(config, "servers[*].port", (port) => port + 1, { all: true })).is<Config>();
typeOf(removeIn(config, "servers[?@.tls]", { all: true, prune: true })).is<Config>();
// @ts-expect-error -- a string for a number
setIn(config, "servers[*].port", "x", { all: true });
// @ts-expect-error -- with create, the old value may be undefined
updateIn(config, "servers[*].port", (port) => port + 1, { all: true, create: true });
