// What the keys around a stray one say of its move.
import { expect } from "chai";
import { check } from "../../../../src/entries/fix.js";
import { jsonSchema } from "../../../../src/entries/json-schema.js";
import { expectRepairs } from "../../promises.js";
import { closed, listOf, mapOf, open, string } from "./schemas.js";

describe("a stray key among others", () => {
  const many = Object.fromEntries([..."abcdefghijkl"].map((name) => [name, {}]));
  const env = mapOf(string);
  const job = {
    anyOf: [
      closed({ host: string, env, environment: closed({ name: string }, "name") }, "host"),
      closed({ uses: string, id: string, with: mapOf(string) }, "uses"),
    ],
  };
  const flow = closed({ env, jobs: mapOf(job) });
  const tools = {
    ...open({ ...many, lint: closed({ width: {} }), pack: closed({ mode: {} }) }),
    additionalProperties: { type: "object" },
  };
  const project = closed({
    meta: closed({ name: string }),
    tool: closed({ kit: closed({ name: string, by: string, deps: {} }) }),
  });
  const steps = listOf(closed({ run: string }));
  const nested = closed({ id: {}, name: string, inner: closed({ size: {} }) });
  /** A title, a schema, the data, and what `unsafe` makes of it, if anything. */
  // prettier-ignore
  const cases = [
    ["a key alone", nested, { inner: { name: "a", size: 1 } }, { inner: { size: 1 }, name: "a" }],
    ["the same key beside one that nothing explains", nested, { inner: { name: "a", home: "https://a.test", size: 1 } }],
    ["keys in a row, which go to the one place that takes all", project, { name: "a", by: "b", tool: { kit: { deps: 1 } } }, { tool: { kit: { deps: 1, name: "a", by: "b" } } }],
    ["a key of another form of its object", flow, { jobs: { a: { uses: "x", id: "y", env: { A: "b" }, with: {} } } }],
    ["a key of a table that is not there, where any name is allowed", closed({ tool: tools }), { tool: { lint: { mode: "a", width: 1 } } }],
    ["a key that would start one of many sections beside its own", closed({ on: closed({ ...many, push: closed({ tags: {} }), release: closed({ types: {} }) }) }), { on: { push: { tags: 1, types: 2 } } }],
    ["a key with a quote in it", closed({ id: {}, env: {} }), { id: 1, 'echo "env file': "https://a.test" }],
    ["a name inside itself, where any name is allowed", closed({ groups: mapOf(closed({ size: {} })) }), { groups: { groups: { a: { size: 1 } } } }, { groups: { a: { size: 1 } } }],
    ["a declared key with the entries of its namesake", flow, { jobs: { a: { host: "x", environment: { A: "b" } } } }, { jobs: { a: { host: "x", env: { A: "b" } } } }],
    ["a declared key with plain keys, which any map would take", closed({ "dev-deps": closed({ a: {} }), deps: env }), { "dev-deps": { foo: "x" } }],
    ["an empty key that may be the name of the next object", mapOf(closed({ a: {}, b: {} })), { one: { a: 1, two: null, b: 2 } }],
    ["a name that is allowed, above elements that the list before it would take", mapOf(closed({ steps, more: steps }, "steps")), { a: { steps: [{ run: "x" }] }, b: [{ run: "y" }, { run: "z" }] }, { a: { steps: [{ run: "x" }] }, b: { steps: [{ run: "y" }, { run: "z" }] } }],
    ["an element below an empty key that is not its list's", listOf(closed({ run: string, all: {}, when: listOf(string) })), [{ all: null, when: ["a", { run: "b" }] }]],
    ["an empty key above a value that does not fit", mapOf(closed({ id: {} })), { a: { id: 1 }, b: null, size: 1 }],
  ];
  for (const [title, schema, before, after = before] of cases) {
    it(`${after === before ? "leaves" : "mends"} ${title}`, () =>
      expectRepairs(before, jsonSchema(schema), before, after));
  }

  it("is not renamed on the evidence of a placeholder", () => {
    const schema = closed({ env: { type: ["object", "string"] }, jobs: mapOf(job) });
    const [issue] = check({ environment: "${A}", jobs: {} }, jsonSchema(schema), {
      placeholders: true,
    });
    expect(issue).to.include({ kind: "unknown" }).and.not.to.have.property("repair");
  });

  it("is offered only the parents that its form of the object may have", () => {
    const [{ choices }] = check(
      { jobs: { a: { uses: "x", id: "y", size: "b" } } },
      jsonSchema(flow),
    );
    expect(choices.map(({ description }) => description)).to.deep.equal([
      "move under with",
      "remove it",
    ]);
  });
});
