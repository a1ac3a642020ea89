import { ANY, get, getAll, getOrThrow, has, Path, remove, resolve, select, where } from "pathmend";
import { compile, type PathLike, type ValueAt } from "pathmend";
import { config, typeOf, type Config, type Host } from "./model.js";

declare const text: string;
declare const path: PathLike;
declare const maybe: number | undefined;

// A fallback takes the place of undefined, and not of null
typeOf(get(config, "servers[0].port", 80)).is<number>();
typeOf(get(config, "servers[0].port", text)).is<number | string>();
typeOf(get(config, "servers[0].port", maybe)).is<number | undefined>();
typeOf(get(config, "servers[0].port", undefined, { methods: true })).is<number | undefined>();
typeOf(get(config, "net.note", text)).is<string | null>();
typeOf(get(config, "net.prot", 80)).is<unknown>();

// Calls that give only what exists
typeOf(getOrThrow(config, "servers[0].tls")).is<boolean>();
typeOf(getOrThrow(config, "net.gap")).is<number | undefined>();
typeOf(getOrThrow(config, "shape.radius")).is<number>();
typeOf(getAll(config, "servers[*].port")).is<number[]>();
typeOf(getAll(config, "regions[?@.tls]")).is<Host[]>();
typeOf(getAll(config, "**.port")).is<unknown[]>();
typeOf(has(config, "net.prot")).is<boolean>();
for (const match of select(config, "hosts.*")) typeOf(match.value).is<Host>();
const resolution = resolve(config, "servers[-1]");
if (resolution.found) typeOf(resolution.value).is<Host>();
typeOf(remove(config, "servers[0]", { prune: true })).is<Host>();
typeOf(remove(config, "servers[0]", { ifExists: true })).is<Host | undefined>();

// Selectors in an array path
typeOf(getAll(config, ["servers", ANY, "port"])).is<number[]>();
typeOf(getAll(config, ["regions", /^eu/, "port"])).is<number[]>();
typeOf(getAll(config, ["servers", (host) => host.tls, "port"])).is<number[]>();
typeOf(get(config, ["servers", where({ tls: true }), "port"])).is<number | undefined>();
typeOf(get(config, ["tree", Path.parse("**").nodes[0]!, "id"])).is<unknown>();

// Paths and data that say nothing
typeOf(get(config, text)).is<unknown>();
typeOf(get(config, path)).is<unknown>();
typeOf(get(config, Path.parse("net.port"))).is<unknown>();
typeOf(get(config, text.split("."))).is<unknown>();
typeOf(get(config.extra, "a.b")).is<unknown>();
typeOf(get(JSON.parse(text), "a.b")).is<ReturnType<typeof JSON.parse>>();

// A compiled path keeps its text
const port = compile("servers[0].port");
typeOf(port.get(config)).is<number | undefined>();
typeOf(port.get(config, 80)).is<number>();
typeOf(port.set(config, 80)).is<Config>();
// @ts-expect-error -- a string for a number
port.set(config, "x");
// @ts-expect-error -- misspelt key
compile("net.prot").set(config, 80);

// One of several paths
typeOf(get(config, maybe ? "net.port" : "name")).is<number | string>();

declare function portOf<P extends string>(path: P): ValueAt<Config, P>;
typeOf(portOf("hosts[env].port")).is<number>();
