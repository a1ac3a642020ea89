import { addFunction } from "pathmend";
import { field, path, pick, populate, type Field, type FieldOptions, type Spec } from "pathmend";
import { config, typeOf, type Host } from "./model.js";

// Each name has the type of its path
typeOf(
  pick(config, { port: "net.port", db: { host: "hosts[env]" }, first: ["servers", 0, "port"] }),
).is<{ port: number; db: { host: Host }; first: number | undefined }>();
typeOf(pick(config, { a: "net.prot", b: path`name` })).is<{ a: unknown; b: unknown }>();

// A field adds its default, and gives what its functions give
const fields = pick(config, {
  bare: field("net.note"),
  filled: field("net.proxy.url", { default: 0 }),
  notNull: field("net.note", { default: "" }),
  keepsNull: field("net.note", { default: "", strategy: "missing" }),
  last: field("net.port", { strategy: "lastValue" }),
  mapped: field("name", { transform: Number }),
  maybe: field("net.proxy.url", { transform: (url) => `${url}/` }),
  applied: field("pair", { transform: String, apply: Math.max }),
});
typeOf(fields.bare).is<string | null>();
typeOf(fields.filled).is<string | number>();
typeOf(fields.notNull).is<string>();
typeOf(fields.keepsNull).is<string | null>();
typeOf(fields.last).is<unknown>();
typeOf(fields.mapped).is<number>();
typeOf(fields.maybe).is<string | undefined>();
typeOf(fields.applied).is<number>();

// With all, a field is a list
const lists = pick(config, {
  ports: field("servers.*.port", { all: true }),
  filled: field("servers[?@.port in [80, 443]].port", { all: true, default: "none" }),
  top: field("servers.*.port", { all: true, apply: Math.max }),
  one: field("net.port", { all: false }),
});
typeOf(lists).is<{ ports: number[]; filled: number[] | string; top: number; one: number }>();

// The types of a function's arguments follow from its parameters
addFunction("my_repeat", {
  parameters: ["string", "array"],
  call(text, list) {
    typeOf(text).is<string>();
    typeOf(list).is<unknown[]>();
  },
});
// @ts-expect-error -- a name needs a prefix
addFunction("upper", { parameters: ["string"], call: (text) => text.toUpperCase() });
// @ts-expect-error -- no such type
addFunction("my_upper", { parameters: ["text"], call: String });

// @ts-expect-error -- misspelt option
field("name", { default: "", transfrom: String });
// @ts-expect-error -- misspelt strategy
field("name", { strategy: "last" });
// @ts-expect-error -- a number is not a path
pick(config, { port: 80 });

// Specs and options that say nothing
declare const spec: Spec;
declare const options: FieldOptions;
const some: Field = field("name", { default: "" });
typeOf(pick(config, spec).name).is<unknown>();
typeOf(pick(config, { some, open: field("name", options) })).is<{ some: unknown; open: unknown }>();

typeOf(populate([["eu", "us"], ["db"]], () => 0).eu.db).is<number>();
