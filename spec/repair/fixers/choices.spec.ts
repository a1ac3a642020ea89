// The choices of issues for which no fix is sure enough.
import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import { applyFixes, check } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { closed, listOf, mapOf, string } from "./structure/schemas.js";

describe("the choices", () => {
  const filters = closed({ tags: listOf(string) });
  const step = {
    ...closed({ uses: string, run: string, cwd: string, with: mapOf(string), cache: closed({}) }),
    oneOf: [{ required: ["uses"] }, { required: ["run"] }],
    dependencies: { cwd: ["run"] },
  };
  const job = {
    anyOf: [closed({ host: {}, steps: {} }, "host"), closed({ uses: {}, with: {} }, "uses")],
  };
  const field = {
    properties: { type: { enum: ["line", "menu"] } },
    if: { properties: { type: { const: "menu" } } },
    then: { properties: { options: listOf(string) } },
    else: closed({ type: {} }),
  };
  /** A title, a schema, the data, and what each choice makes of it. */
  // prettier-ignore
  const cases = [
    ["a key with many places, of which the third is its removal", closed({ a: filters, b: filters, c: filters, id: {} }), { id: 1, tags: [] }, [{ id: 1, a: { tags: [] } }, { id: 1, b: { tags: [] } }, { id: 1 }, { id: 1, c: { tags: [] } }]],
    ["keys that may not stand together", { not: { required: ["a", "b"] } }, { a: 1, b: 2 }, [{ b: 2 }, { a: 1 }]],
    ["the keys of three forms, of which no one is to blame", { oneOf: ["a", "b", "c"].map((key) => ({ required: [key] })) }, { a: 1, b: 2, c: 3 }, []],
    ["the keys of two forms", step, { uses: "a", run: "b" }, [{ run: "b" }, { uses: "a" }]],
    ["a key that only another form has", job, { host: "a", uses: "b", with: 1 }, [{ uses: "b", with: 1 }]],
    ["a key that needs another", step, { uses: "a", cache: {}, cwd: "b", with: {} }, [{ uses: "a", cache: {}, with: { cwd: "b" } }, { uses: "a", cache: {}, with: {} }]],
    ["a key that needs another, where its map is absent", step, { uses: "a", cwd: "b" }, [{ uses: "a", with: { cwd: "b" } }, { uses: "a" }]],
    ["a key that a far object declares", closed({ id: {}, all: mapOf(closed({ a: closed({ b: closed({ size: {}, id: {} }) }) })) }), { size: 1, id: 1, all: { x: { a: { b: { id: 1 } } } } }, [{ id: 1, all: { x: { a: { b: { id: 1, size: 1 } } } } }, { id: 1, all: { x: { a: { b: { id: 1 } } } } }]],
    ["a tag that another form leaves free", { anyOf: [{ properties: { kind: { const: "a" }, key: {} }, required: ["kind"] }, { properties: { kind: { enum: ["b", "c"] } }, required: ["kind"] }] }, { key: 1 }, [{ key: 1, kind: "a" }]],
    ["a known key where one is missing", closed({ about: {}, a: { anyOf: [closed({ value: {} }, "value")] }, b: { required: ["about"] } }), { about: 1, a: { about: 2 } }, [{ about: 1, a: { value: 2 } }, { about: 1, a: {} }]],
    ["a word that starts as a listed one does", { enum: ["input", "textarea"] }, "textfield", ["textarea"]],
    ["the initials of a listed word", { enum: ["print", "pull_request"] }, "pr", ["pull_request"]],
    ["a word that starts as many do", { enum: ["text-a", "text-b", "text-c", "text-d"] }, "textfield", []],
    ["a listed word inside a longer one", { enum: ["push", "pre-push"] }, "onpre-push", ["pre-push", "push"]],
    ["a name with an accent", { propertyNames: { pattern: "^[a-z]+$" } }, { año: 1 }, [{ ano: 1 }]],
    ["a name with a stray quote", { propertyNames: { pattern: "^[a-z-]+$" } }, { 'my-app"': 1 }, [{ "my-app": 1 }]],
    ["a key with two places, of which a variant's comes last", closed({ pull_all: filters, pull: filters, id: {} }), { id: 1, tags: [] }, [{ id: 1, pull: { tags: [] } }, { id: 1, pull_all: { tags: [] } }, { id: 1 }]],
    ["a number for a switch", { type: "boolean" }, 1, [true]],
    ["a key with stray letters before it", closed({ version: string, id: {} }), { id: 1, xxqqzzversion: "3" }, [{ id: 1, version: "3" }, { id: 1 }]],
    ["a key of each of two forms", job, { host: "a", uses: "b" }, [{ host: "a" }, { uses: "b" }]],
    ["a value that is none of a few", { enum: ["all", "none"] }, false, ["all", "none"]],
    ["a longer version than is listed", { enum: ["3.8", "3.9", "3.10", "3.11"] }, "3.8.13", ["3.8"]],
    ["a key that suits another tag", field, { type: "line", options: ["a"] }, [{ type: "menu", options: ["a"] }, { type: "line" }]],
    ["a key above its section's subsection", closed({ pkg: closed({ id: {}, meta: {} }), deps: mapOf(string) }), { pkg: { id: 1, left: "0.3", meta: {} }, deps: {} }, [{ pkg: { id: 1, meta: {} }, deps: { left: "0.3" } }, { pkg: { id: 1, meta: {} }, deps: {} }]],
    ["words for one text", closed({ a: string }), { a: ["b", "c"] }, [{ a: "b\nc\n" }, { a: "b,c" }]],
    ["one key too many", closed({ name: {}, image: string }), { name: 1, image: { name: "a" } }, [{ name: 1, image: "a" }]],
  ];
  for (const [title, schema, data, results] of cases) {
    it(`for ${title}`, () => {
      const choices = check(data, jsonSchema(schema)).find((issue) => issue.choices)?.choices ?? [];
      const made = choices.map(({ fixes }) => applyFixes(structuredClone(data), fixes).value);
      expect(made).to.deep.equal(results);
    });
  }

  it("do not replace a tag that is a placeholder", () => {
    const schema = jsonSchema({ ...field, else: { required: ["size"] } });
    expect(
      check({ type: "${T}" }, schema, { placeholders: true }).flatMap(
        ({ choices = [] }) => choices,
      ),
    ).to.deep.equal([]);
  });

  it("keep the comments of a list that is joined with commas", () => {
    const source = parseDocument("a:\n  # one\n  - b # two\n  - c\nd: 1\n", { format: "yaml" });
    const [{ choices }] = check(source.value, jsonSchema(mapOf({ type: ["string", "number"] })), {
      source,
    });
    source.apply(choices[1].fixes);
    expect(source.toString()).to.equal("# one\n# two\na: b,c\nd: 1\n");
  });
});
