import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { rules } from "../../../src/entries/rules.js";
import { checkDocument, repairDocument } from "../../../src/files/check/data.js";

const closed = (properties) => ({ type: "object", additionalProperties: false, properties });
const task = closed({
  name: { type: "string" },
  port: { type: "integer" },
  label: {},
  retry: closed({ count: { type: "integer" } }),
  tags: { type: "array", items: { type: "string" }, uniqueItems: true },
});
const schema = jsonSchema({
  properties: { id: { type: ["string", "integer"] }, tasks: { additionalProperties: task } },
});
const merged = "tasks:\n  a: { <<: *t, label: 1 }\n  b: *t\n";

async function repaired(text, validator = schema) {
  const document = parseDocument(text, { format: "yaml" });
  const promised = (await checkDocument(document, validator)).filter((one) => "safe" in one);
  const { remaining } = await repairDocument(document, validator, { unsafe: true });
  expect(remaining.filter((one) => "safe" in one)).to.deep.equal([]);
  return { text: document.toString(), promised: promised.length, left: remaining.length };
}

describe("a mistake under an anchor", () => {
  // prettier-ignore
  const mended = [
    ["a typo", "  nmae: x # why\n", "  name: x # why\n"],
    ["a type", '  port: "1"\n', "  port: 1\n"],
    ["a missing parent", "  count: 1 # tries\n", "  retry:\n    count: 1 # tries\n"],
    ["a level", "  retry:\n  count: 1\n", "  retry:\n    count: 1\n"],
    ["a fix inside a renamed key", '  rerty: { count: "1" }\n', "  retry: { count: 1 }\n"],
    ["two equal removals", "  tags: [x, x, x]\n", "  tags: [x]\n"],
  ];
  for (const [title, before, after] of mended) {
    it(`is mended in the template: ${title}`, async () => {
      const { text, promised, left } = await repaired(`x-t: &t\n${before}${merged}`);
      expect([text, left]).to.deep.equal([`x-t: &t\n${after}${merged}`, 0]);
      expect(promised).to.be.above(1);
    });
  }

  it("is mended once where the anchor's own place is a use", async () => {
    const text = (body) => `tasks:\n  a: &t\n${body}  b: { <<: *t }\n`;
    expect(await repaired(text("    count: 1\n"))).to.include({
      text: text("    retry:\n      count: 1\n"),
      left: 0,
    });
  });

  it("is mended through a template that merges another, and past a use that overrides it", async () => {
    const text = (port) =>
      `x-s: &s { port: ${port} }\nx-t: &t { <<: *s }\n${merged}  c: { <<: *s, port: 2 }\n`;
    expect(await repaired(text('"1"'))).to.include({ text: text("1"), left: 0 });
  });

  it("is not taken for that of an element which an earlier fix shifts to the alias's index", async () => {
    const step = { ...closed({ id: {}, run: {}, max: { maximum: 5 } }), required: ["run"] };
    const text = (first, max) =>
      `x: &t { run: t }\nl:\n${first}  - *t\n  - { run: c, max: ${max} }\n`;
    const document = parseDocument(text("  - id: a\n  - run: b\n", 9), { aliases: "shared" });
    await repairDocument(document, jsonSchema({ properties: { l: { items: step } } }), {
      unsafe: true,
    });
    expect(document.toString()).to.equal(text("  - id: a\n    run: b\n", 5));
  });

  const contested = [
    ["a use wants another type", 'x-p: &p "1"\ntasks: { a: { port: *p, name: *p } }\n'],
    ["a use wants nothing", 'x-p: &p "1"\ntasks: { a: { port: *p, label: *p } }\n'],
    ["the anchor's own place wants nothing", 'id: &p "1"\ntasks: { a: { port: *p } }\n'],
  ];
  for (const [title, text] of contested) {
    it(`is neither mended nor promised where ${title}`, async () => {
      expect(await repaired(text)).to.deep.equal({ text, promised: 0, left: 1 });
    });
  }

  it("is mended beside another anchor that is contested", async () => {
    const text = (key) =>
      `x-p: &p "1"\nx-t: &t { ${key}: x }\ntasks: { a: { port: *p, name: *p }, b: *t }\n`;
    expect(await repaired(text("nmae"))).to.deep.equal({
      text: text("name"),
      promised: 1,
      left: 1,
    });
  });

  it("is not promised where the anchor's fix would break an alias", async () => {
    const document = parseDocument('tasks: { a: { port: &p "1", name: *p } }\n');
    const [issue] = await checkDocument(document, schema);
    expect(issue).to.include({ kind: "type" }).and.not.to.have.property("fix");
  });

  describe("that moves out of it", () => {
    const text = "tasks:\n  a:\n    retry: &r { count: 1, port: 5 }\n  b:\n    retry: *r\n";
    const fix = [{ op: "move", path: "@", to: "parent(parent(@)).port" }];
    const rule = rules([{ id: "p", each: "tasks.*.retry.port", fix }]);
    for (const [name, validator] of Object.entries({ schema, rule })) {
      it(`is not mended by a ${name}, as the alias would lose the value`, async () => {
        expect(await repaired(text, validator)).to.deep.equal({ text, promised: 0, left: 2 });
      });

      it(`is mended by a ${name} at each use where aliases are local`, async () => {
        const document = parseDocument(text, { format: "yaml", aliases: "local" });
        await repairDocument(document, validator, { unsafe: true });
        const task = { retry: { count: 1 }, port: 5 };
        expect(document.value).to.deep.equal({ tasks: { a: task, b: task } });
      });
    }

    it("is copied to the place of each use, where a rule sets and deletes", async () => {
      const fix = [
        { op: "set", path: "parent(parent(@)).port", value: "${@}" },
        { op: "delete", path: "@" },
      ];
      expect(
        await repaired(text, rules([{ id: "p", each: "tasks.*.retry.port", fix }])),
      ).to.include({
        text: "tasks:\n  a:\n    retry: &r { count: 1 }\n    port: 5\n  b:\n    retry: *r\n    port: 5\n",
        left: 0,
      });
    });
  });

  describe("that moves under a new parent", () => {
    const fix = [{ op: "move", path: "@", to: "parent(@).limits.memory" }];
    const rule = rules([{ id: "m", each: "tasks.*.memory", fix }]);
    const own = "tasks:\n  a: &t { memory: 1 }\n";
    const template = "x: &t { memory: 1 }\ntasks:\n  a: { <<: *t }\n";
    for (const [title, text] of [
      ["a use overrides that parent", `${own}  b: { <<: *t, limits: { cpu: 2 } }\n`],
      ["each use would get a parent of its own", `${template}  b: { <<: *t }\n`],
      ["a use overrides the value too", `${template}  b: { <<: *t }\n  c: { <<: *t, memory: 2 }\n`],
    ]) {
      for (const aliases of [undefined, "shared"] as const) {
        it(`stays where ${title}, with aliases ${aliases}`, async () => {
          const document = parseDocument(text, { format: "yaml", aliases });
          const { refused, remaining } = await repairDocument(document, rule);
          expect(document.toString()).to.equal(text);
          expect(refused).to.have.length(remaining.length).and.length.above(0);
        });
      }

      it(`reaches each use where ${title}, with aliases local`, async () => {
        const document = parseDocument(text, { format: "yaml", aliases: "local" });
        expect((await repairDocument(document, rule)).remaining).to.deep.equal([]);
        expect(document.value.tasks.b.limits.memory).to.equal(1);
      });
    }

    it("is mended at the anchor where each use sees it", async () => {
      expect(await repaired(`${own}  b: { <<: *t }\n`, rule)).to.include({
        text: "tasks:\n  a: &t { limits: { memory: 1 } }\n  b: { <<: *t }\n",
        left: 0,
      });
    });
  });

  it("is left to the user where a rule asks for the fix", async () => {
    const text = "one: &t { port: 1 }\ntwo: *t\n";
    const fix = [{ op: "set", path: "@", value: 2 }];
    const rule = rules([{ id: "p", each: "two.port", assert: "@ == 2", fix }]);
    expect(await repaired(text, rule)).to.deep.equal({ text, promised: 0, left: 1 });
  });
});
