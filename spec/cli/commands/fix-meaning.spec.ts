import { expect } from "chai";
import { inFreshFolder, run } from "../run.js";

const text = { type: "string" };
const step = { type: "object", additionalProperties: false, properties: { run: text } };
const schema = {
  additionalProperties: false,
  properties: {
    title: text,
    color: { ...text, minLength: 4 },
    tags: { type: "array", items: text },
    steps: { type: "array", items: step },
    environment: { oneOf: [{ type: "object" }, { type: "array", items: text, uniqueItems: true }] },
  },
};

const fix = (input, name = "a.yaml") =>
  run(`fix --unsafe --schema s.json ${name}`, {
    files: { "s.json": JSON.stringify(schema), [name]: input },
  });

describe("fix --unsafe keeps the meaning", () => {
  inFreshFolder();

  it("of a script with a tab before a # line", async () => {
    const script = (lead) => `steps:\n  - run: |\n      cd out\n${lead}# note\n      make clean\n`;
    expect(await fix(script("\t"))).to.include({ code: 0, out: script("      ") });
  });

  it("of a key that syntax repair has made, and still removes another", async () => {
    const { code, out, err } = await fix("stray: 1\ntags: [a]\nmake:clean\ncolor: blue\n");
    expect({ code, out }).to.eql({ code: 1, out: "tags: [a]\nmake: clean\ncolor: blue\n" });
    expect(err).to.include(
      "make: is not a known key; it is not removed, as its text was just mended",
    );
  });

  it("of a mended key whose parent is renamed first", async () => {
    const { out } = await fix("Steps:\n  - run: x\n    note: @y\n");
    expect(out).to.equal('steps:\n  - run: x\n    note: "@y"\n');
  });

  it("of a list of assignments that has repeats", async () => {
    const list = (names) => `environment:\n${[...names].map((name) => `  - ${name}=1\n`).join("")}`;
    expect(await fix(list("ABABCDEFGHIJ"))).to.include({ code: 0, out: list("ABCDEFGHIJ") });
  });

  it("of text that starts with #, and of a list that is written as text", async () => {
    expect((await fix("tags:\n  - a\n  - #./old\n")).out).to.equal("tags:\n  - a\n  #./old\n");
    expect((await fix("color: #ff0000\ntags:\n  - a\n  - #general\n")).out).to.equal(
      'color: "#ff0000"\ntags:\n  - a\n  - "#general"\n',
    );
    expect((await fix(`tags: '["a","b"]'\n`)).out).to.equal("tags:\n  - a\n  - b\n");
  });

  it("of text that starts with #, and that quotes would not make valid", async () => {
    const input = "title: x\ncolor: #f\n";
    expect(await fix(input)).to.include({ code: 1, out: input });
  });

  it("of text that starts with # in front matter", async () => {
    const page = "---\ntitle: x\ncolor: #ff0000\n---\nBody\n";
    expect(await fix(page, "a.md")).to.include({ code: 0, out: page.replace(/#f.*/, '"$&"') });
    const { code, out, err } = await fix(page.replace("ff0000", "f"), "a.md");
    expect({ code, out }).to.eql({ code: 1, out: page.replace("ff0000", "f") });
    expect(err).to.include("its comment may be the value, which would need quotes");
  });
});
