import { jsonSchema } from "../../../src/entries/json-schema.js";
import { expectRepairs } from "../promises.js";

const declaring = (...names: string[]) => Object.fromEntries(names.map((name) => [name, {}]));
const closed = (...names: string[]) => ({
  properties: declaring(...names),
  additionalProperties: false,
});
const needs = (name: string, schema: object) => ({
  required: [name],
  properties: { [name]: schema },
});
const matching = (pattern: string) => ({
  patternProperties: { [pattern]: {} },
  additionalProperties: false,
});

/** A title, a schema, data, the safe result ("same" if there is none) and the unsafe one. */
// prettier-ignore
const CASES: [string, object, object, object | "same", object?][] = [
  ["renames in place", closed("a", "maxAge", "z"), { a: 1, "max-age": 2, z: 3 }, { a: 1, maxAge: 2, z: 3 }],
  ["renames, not removes, a misspelt key", closed("timeout"), { timout: 1 }, "same", { timeout: 1 }],
  ["prefers a swap to another slip", closed("form", "frog"), { from: 1 }, "same", { form: 1 }],
  ["takes no key for its opposite", closed("secure", "maxSize", "exclude"), { insecure: true, minSize: 1, include: [] }, "same"],
  ["takes no key for its negation", closed("insecure"), { secure: true }, "same"],
  ["keeps a key with two readings", closed("cat", "car"), { cap: 1 }, "same"],
  ["does not choose between two claims", closed("port"), { Port: 1, PORT: 2 }, "same"],
  ["lets a plain claim beat a guess", needs("port", {}), { Port: 1, prot: 2 }, { port: 1, prot: 2 }],
  ["never overwrites", closed("port"), { port: 1, Port: 2 }, "same"],
  ["keeps a misspelt key beside the right one", closed("timeout"), { timeout: 1, timeuot: 2 }, "same"],
  ["removes it if it says the same", closed("port"), { port: 1, Port: 1 }, "same", { port: 1 }],
  ["only guesses between like spellings", closed("max-age", "maxAge"), { MaxAge: 1 }, "same", { maxAge: 1 }],
  ["does not take a declared key for a missing one", { required: ["port"], properties: declaring("sort") }, { sort: 1 }, "same"],
  ["fits a pattern by case", matching("^[a-z]+$"), { Abc: 1 }, "same", { abc: 1 }],
  ["fits a pattern by a swap", matching("^(mac|linux)$"), { linxu: 1 }, "same", { linux: 1 }],
  ["follows propertyNames", { propertyNames: { enum: ["dev"] } }, { DEV: 1, other: 2 }, { dev: 1, other: 2 }],
  ["follows a propertyNames pattern", { propertyNames: { pattern: "^[A-Z]+$" } }, { home: 1 }, "same", { HOME: 1 }],
  ["never makes a __proto__", JSON.parse('{"required":["__proto__"]}'), { __PROTO__: 1 }, "same"],
  ["keeps a key that one rule needs and another bars", { required: ["a"], additionalProperties: false }, { a: 1 }, "same"],
  ["renames what fell to a catch-all", { properties: { enabled: {} }, additionalProperties: { type: "string" } }, { Enabled: true }, "same", { enabled: true }],
  ["fixes a catch-all's own values", { properties: { name: {} }, additionalProperties: { type: "number" } }, { game: "1" }, { game: 1 }],
  ["keeps a catch-all's key where its name is not the fault", { properties: { main: { items: { type: "number" } } }, additionalProperties: { items: { type: "number" } } }, { Main: ["1"] }, "same", { Main: [1] }],
  ["fills a default", needs("a", { default: { b: [1] } }), {}, { a: { b: [1] } }],
  ["fills a const", needs("a", { const: null }), {}, { a: null }],
  ["fills a default's own gaps", needs("a", { default: {}, ...needs("b", { default: 1 }) }), {}, { a: { b: 1 } }],
  ["fills nothing optional", { properties: { a: { default: 1 } }, required: ["b"] }, {}, "same"],
  ["fills no invalid default", needs("a", { default: "x", minLength: 2 }), {}, "same"],
  ["fills no number that may have been rounded", needs("a", { default: { max: 2 ** 63 } }), {}, "same"],
  ["fills neither of two defaults", { allOf: [needs("a", { default: 1 }), needs("a", { default: 2 })] }, {}, "same"],
  ["fills no default over a misspelt key", needs("port", { default: 1 }), { prot: 2 }, "same", { port: 2 }],
  ["fills no default beside a longer name for it", needs("port", { default: 1 }), { listen_port: 2 }, "same", { port: 2 }],
  ["is sure of it if that name is declared", { allOf: [needs("port", { default: 1 }), needs("adminPort", {})] }, { adminPort: 2 }, { adminPort: 2, port: 1 }],
  ["is unsure of a default beside the same letters", needs("port", { default: 1 }), { trop: 2 }, "same", { trop: 2, port: 1 }],
];

describe("the rules for keys", () => {
  for (const [title, schema, data, safe, unsafe] of CASES) {
    it(title, () => expectRepairs(data, jsonSchema(schema), safe === "same" ? data : safe, unsafe));
  }
});
