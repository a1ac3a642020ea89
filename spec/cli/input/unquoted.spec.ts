import { expect } from "chai";
import { expectRun, fails, folder, inFreshFolder, run, table } from "../run.js";

const files = {
  "l.yaml": "l:\n  - { env: dev, tags: [a] }\n  - { env: prod, tags: [example.com] }\n",
  "s.yaml": "kind: Service\n---\nkind: Secret\n",
  "r.yaml": "prod: dev\nl: [dev, prod]\n",
};
const hint = (name) =>
  `${name} is read as a path, which the root lacks; for the text, write "${name}"`;
const refusal = (where, name) => fails(2, `${where}: not changed: ${hint(name)}`);

describe("a bare name that is meant as text", () => {
  inFreshFolder();

  // prettier-ignore
  table({ files }, [
    [["delete", "l[?@.env != prod]", "--all", "l.yaml"], refusal("l.yaml", "prod")],
    [["set", "l[?!(prod == @.env)].n", "1", "--all", "l.yaml"], refusal("l.yaml", "prod")],
    [["delete", "l[?@.tags[?@ != example.com]]", "--all", "l.yaml"], refusal("l.yaml", "example.com")],
    [["delete", "l[?!(a in @.tags)]", "--all", "l.yaml"], refusal("l.yaml", "a")],
    [["delete", "l[?count(@[?@ == prod]) == 0]", "--all", "l.yaml"], refusal("l.yaml", "prod")],
    [["get", "l[?@.env != prod].env", "l.yaml"], { out: "dev\nprod\n", err: `l.yaml: warning: ${hint("prod")}\n` }],
    [["get", "kind", "--where", "kind != Secret", "s.yaml"], { out: "Service\nSecret\n", err: `s.yaml: warning: ${hint("Secret")}\n` }],
    [["get", "l[?@.env != test].env", "l.yaml"], "dev\nprod\n"],
    [["delete", "l[?@ == prod]", "r.yaml"], "prod: dev\nl: [prod]\n"],
  ]);

  it("keeps --where from saving any document of the file", async () => {
    const line = ["set", "n", "1", "--where", "kind != Secret", "-w", "s.yaml"];
    await expectRun(line, { files }, refusal("s.yaml:2", "Secret"));
    expect(folder()).to.deep.equal(files);
  });

  it("stops a fix file", async () => {
    const fixes = [{ op: "delete", path: "l[?@.env != prod]", all: true }];
    const all = { ...files, "f.json": JSON.stringify({ version: 1, fixes }) };
    await expectRun("apply f.json l.yaml -w", { files: all }, refusal("l.yaml", "prod"));
    expect(folder()).to.deep.equal(all);
  });

  it("gets a warning in a rule, whose fixes are not made", async () => {
    const rule = { id: "r", each: "l[?@.env != prod]", fix: [{ op: "delete", path: "@" }] };
    const all = { ...files, "c.json": JSON.stringify({ version: 1, rules: [rule] }) };
    const { err } = await run("fix --config c.json --catalog none --unsafe -w l.yaml", {
      files: all,
    });
    expect(err).to.include(`warning: the root: the rule has no fixes here: ${hint("prod")} [r]`);
    expect(folder()).to.deep.equal(all);
  });
});
