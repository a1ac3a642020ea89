import { get, getOrThrow } from "pathmend";
import { config, typeOf, type Host, type Json, type Tree } from "./model.js";

// Optional and nullable members
typeOf(get(config, "net.proxy.url")).is<string | undefined>();
typeOf(get(config, "net.note")).is<string | null>();
typeOf(get(config, "net.note.length")).is<number | undefined>();
typeOf(get(config, "hosts.prod.tls")).is<boolean | undefined>();

// Records and numeric keys
typeOf(get(config, "regions.eu")).is<Host | undefined>();
typeOf(get(config, "regions.constructor")).is<Host | undefined>();
typeOf(get(config, "regions[7].port")).is<number | undefined>();
typeOf(get(config, "codes.404")).is<"lost">();
typeOf(get(config, "codes[404]")).is<"lost">();
typeOf(get(config, "codes[500]")).is<"broken">();
typeOf(get(config, "byNumber.7")).is<string | undefined>();

// Lists, tuples and strings
typeOf(get(config, "servers.length")).is<number>();
typeOf(get(config, "frozen[0]")).is<Host | undefined>();
typeOf(get(config, "servers.push")).is<unknown>();
typeOf(get(config, "pair[0]")).is<string>();
typeOf(get(config, "pair.1")).is<number>();
typeOf(get(config, "pair[-1]")).is<number>();
typeOf(get(config, "pair[-2]")).is<string>();
typeOf(get(config, "pair[-3]")).is<unknown>();
typeOf(get(config, "pair[2]")).is<unknown>();
typeOf(get(config, "pair.length")).is<2>();
typeOf(get(config, "pair[index]")).is<string | number | undefined>();
typeOf(get(config, "partial[1]")).is<number | undefined>();
typeOf(get(config, "row[0]")).is<string>();
typeOf(get(config, "row[-1]")).is<boolean>();
typeOf(get(config, "bytes[0]")).is<number | undefined>();
typeOf(get(config, "name[0]")).is<string | undefined>();
typeOf(get(config, "name.length")).is<number>();

// Maps
typeOf(get(config, "byName.web.port")).is<number | undefined>();
typeOf(get(config, "byName.size")).is<Host | undefined>();
typeOf(get(config, "byName[7]")).is<unknown>();
typeOf(get(config, "byId[7].port")).is<number | undefined>();
typeOf(get(config, 'byId["7"]')).is<unknown>();
typeOf(get(config, "byId[index].port")).is<number | undefined>();

// Unions
typeOf(get(config, "shape.kind")).is<"circle" | "square">();
typeOf(get(config, "shape.radius")).is<number | undefined>();

// Recursive types
typeOf(get(config, "tree.children[0].parent.children[-1]")).is<Tree | undefined>();
typeOf(get(config, "json.a[0].b")).is<Json | undefined>();

// What the type does not declare
typeOf(get(config, "net.prot")).is<unknown>();
typeOf(get(config, "net.prot.deeper")).is<unknown>();
typeOf(get(config, "net.port.toFixed")).is<unknown>();
typeOf(get(config, "seen.size")).is<unknown>();
typeOf(get(config, "when.getTime")).is<unknown>();
typeOf(get(config, "extra.a")).is<unknown>();
typeOf(get(config, "bag.a")).is<unknown>();
typeOf(get({ b: new ArrayBuffer(8) }, "b.byteLength")).is<unknown>();

// Methods
typeOf(getOrThrow("ab", "toUpperCase", { methods: true })()).is<string>();
typeOf(getOrThrow(config, "when.getTime", { methods: true })()).is<number>();
typeOf(getOrThrow(config, "servers.map", { methods: true })((host) => host.port)).is<number[]>();
typeOf(getOrThrow(config, "byName.has", { methods: true })("web")).is<boolean>();
typeOf(getOrThrow(config, "byName.web.port", { methods: true })).is<number>();
typeOf(get(config, "net.note.trim", undefined, { methods: true })?.()).is<string | undefined>();
typeOf(get(config, "regions.eu.port", undefined, { methods: true })).is<number | undefined>();
typeOf(get(config, "regions.eu.port", 80, { methods: true })).is<number>();
