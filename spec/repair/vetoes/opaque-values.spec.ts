import { expect } from "chai";
import * as v from "valibot";
import { z } from "zod";
import { parseDocument } from "../../../src/entries/document.js";
import { check, checked, repair } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { inFreshFolder, run } from "../../cli/run.js";
import { expectRepairs, issuesOf } from "../promises.js";

const number = { type: "number" };
const SCHEMA = {
  additionalProperties: false,
  properties: {
    port: number,
    access: { enum: ["private", "public"] },
    mode: { type: "integer", maximum: 511 },
    modes: { type: "array", items: number },
    label: { type: "string" },
    set: { uniqueItems: true },
    db: { required: ["port"], properties: { port: { ...number, default: 1 } } },
    either: { anyOf: [{ type: "string" }, { type: "object", additionalProperties: number }] },
    job: {
      if: { properties: { on: { const: true } } },
      else: { properties: { at: { type: "string" } } },
    },
  },
};

const OPAQUE = { placeholders: true };
const opaqueIssues = (data, validator) => issuesOf(data, validator, OPAQUE);

describe("a template placeholder", () => {
  const schema = jsonSchema(SCHEMA);
  // prettier-ignore
  const placeholders = [
    "${PORT}", "${PORT:-80}", "${{ inputs.port }}", "{{ .Values.port }}", "{% if a %}1{% endif %}",
    "<%= port %>", "$(PORT)", "$PORT", "80${N}", "$[[ inputs.port ]]", "#{port}", "%{port}",
    "<< parameters.port >>", "((port))", "%PORT%", "%env(int:PORT)%", "@app.port@",
  ];
  for (const text of placeholders) {
    it(`${text} has no issue and no fix`, () => {
      const data = { port: text, access: text, modes: text, db: text, either: { a: text } };
      expect(opaqueIssues(data, schema)).to.deep.equal([]);
      expectRepairs(data, schema, data, data, OPAQUE);
    });
  }

  for (const text of ["$5", "$port", "US$A", "${", "${}", '{"a":{"b":1}}', "5%", "a@b@", "(1)"]) {
    it(`${text} is none`, () => expect(opaqueIssues({ port: text }, schema)).to.eql(["type port"]));
  }

  it("passes a union that fails for no other reason", () => {
    const tagged = z.discriminatedUnion("is", [z.object({ is: z.literal("a") })]);
    expect(opaqueIssues({ is: "${IS}" }, tagged)).to.deep.equal([]);
    const plain = v.union([v.null(), v.object({ a: v.number(), b: v.number() })]);
    expect(opaqueIssues({ a: "${A}", b: 1 }, plain)).to.deep.equal([]);
    const fixed = { a: "${A}", b: 1 };
    expectRepairs({ a: "${A}", b: "1" }, plain, fixed, fixed, OPAQUE);
  });

  it("may be a key", () => expect(opaqueIssues({ "${KEY}": 1 }, schema)).to.deep.equal([]));

  it("leaves a rule that it chose without a fix", () => {
    expect(opaqueIssues({ job: { on: "${ON}", at: 1 } }, schema)).to.deep.equal(["type job.at"]);
  });

  it("is plain text unless there is a source", () => {
    const [data, order] = [{ qty: "$USD" }, z.object({ qty: z.number() })];
    const source = parseDocument("qty: $USD");
    expect(issuesOf(data, order)).to.deep.equal(["type qty"]);
    expect(repair(data, order).remaining).to.have.length(1);
    expect(issuesOf(data, order, { source })).to.deep.equal([]);
    expect(repair(data, order, { source }).remaining).to.deep.equal([]);
    expect(issuesOf(data, order, { source, placeholders: false })).to.deep.equal(["type qty"]);
  });

  it("is plain text on request, in a checked write, and through the standard interface", () => {
    const data = { port: "${PORT}" };
    expect(check(data, schema, { placeholders: false })).to.have.length(1);
    expect(repair(data, schema, { placeholders: false }).remaining).to.have.length(1);
    expect(checked({}, schema, { errors: [] }).set("port", data.port)).to.equal(false);
    expect(schema["~standard"].validate(data)).to.have.property("issues");
  });
});

describe("pathmend fix --unsafe", () => {
  inFreshFolder();

  // The text, the exit code, and the result if it differs.
  const cases: [string, number, string?][] = [
    ["access: !Ref Private", 0],
    ["port: !secret 8080", 0],
    ["modes: !Ref 1", 0],
    ["db: !include { Port: x }", 0],
    ["either: { a: !Ref x }", 0],
    ["set: [!Ref a, a, { b: 1 }, { b: !Ref '1' }]", 0],
    ["label: &a !Ref x\nport: *a", 0],
    ["port: ${PORT}", 0],
    ["Access: !Ref Private\nport: '1'", 0, "access: !Ref Private\nport: 1"],
    ["port: !!str 80", 0, "port: 80"],
    ["other: [!Ref a]", 1],
    ["other: ${A}", 1],
    ["lable: a\nlabel: !Ref a", 1],
    ["mode: 0644", 1],
    ["Mode: +0644", 1, "mode: +0644"],
    ["modes: 0644", 1],
    ["set: [0644, 644]", 1],
    ["mdoe: 0400\nmode: 400", 1],
    ["label: 0644", 0, 'label: "0644"'],
    ["mode: 644", 0, "mode: 511"],
  ];
  for (const [text, code, result = text] of cases) {
    it(JSON.stringify(text), async () => {
      const files = { "s.json": JSON.stringify(SCHEMA), "a.yaml": `${text}\n` };
      const done = await run("fix --unsafe -s s.json a.yaml", { files });
      expect([done.code, done.out]).to.deep.equal([code, `${result}\n`]);
    });
  }
});

describe("a hand-written validator, on opaque values", () => {
  /** Repairs text by fixes that fall due one after another, each while the data is as it says. */
  function mend(text: string, ...turns: [string, object][]): string {
    const source = parseDocument(text);
    const validator = (root) =>
      turns
        .filter(([due]) => JSON.stringify(root) === due)
        .map(([due, fix]) => ({ path: "", message: due, fix }) as never);
    source.apply(repair(structuredClone(source.value), validator, { source }).fixes);
    return source.toString();
  }

  const text = "l: [!Ref a, b]\nm: 0644\n";
  const start = '{"l":["a","b"],"m":644}';
  for (const fix of [
    { op: "set", path: "l[0]", value: 1 },
    { op: "set", path: "l[*]", value: 1, all: true },
    { op: "set", path: "l", value: [] },
    { op: "delete", path: "l" },
    { op: "set", path: "m", value: 511 },
  ]) {
    it(`may not ${fix.op} ${fix.path}`, () => expect(mend(text, [start, fix])).to.equal(text));
  }

  it("may insert beside one, and does not lose sight of it then", () => {
    const insert = { op: "insert", path: "l[0]", value: "x" };
    const set = (path: string) => ({ op: "set", path, value: "z" });
    const next = '{"l":["x","a","b"],"m":644}';
    expect(mend(text, [start, insert], [next, set("l[1]")])).to.equal(text.replace("[", "[x, "));
    expect(mend(text, [start, insert], [next, set("l[2]")])).to.equal(
      "l: [x, !Ref a, z]\nm: 0644\n",
    );
  });

  it("keeps a tag through a move and a later fix with a selector", () => {
    const rename = { op: "move", path: "a", to: "b" };
    const every = { op: "set", path: "l[*]", value: 2, all: true };
    const turns: [string, object][] = [
      ['{"a":"x","l":[1]}', rename],
      ['{"b":"x","l":[1]}', every],
    ];
    expect(mend("a: !Ref x\nl: [1]\n", ...turns)).to.equal("b: !Ref x\nl: [2]\n");
  });
});

describe("what counts as a placeholder", () => {
  it("is also an unquoted template, which YAML reads as a map", () => {
    const o = { required: ["k"], properties: { k: { default: 1 } }, additionalProperties: false };
    const validator = jsonSchema({ properties: { o, list: { type: "array" } } });
    const { value } = parseDocument("o: {{ opts }}\nlist: {{ .Values.args }}\n");
    expect(check(value, validator, { placeholders: true })).to.deep.equal([]);
  });

  it("is not prose that has a dollar or a hash in it", () => {
    const texts = ["costs 5 $USD", "admin #{x}", "$HOST:80", "a/#{x}"];
    const issues = check(texts, jsonSchema({ items: { enum: ["user"] } }), { placeholders: true });
    expect(issues.map(({ path }) => String(path))).to.deep.equal(["[0]", "[1]"]);
  });
});
