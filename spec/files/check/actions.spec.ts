import { expect } from "chai";
import { formatOfFile } from "../../../src/document/formats.js";
import { applyExact } from "../../../src/document/splices.js";
import { parseDocument } from "../../../src/entries/document.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { minimalSplices } from "../../../src/files/check/actions/action.js";
import { Actions } from "../../../src/files/check/actions/actions.js";
import { examine } from "../../../src/files/check/examine.js";
import { InputDocument } from "../../../src/files/read/input-document.js";
import { parseFile } from "../../../src/files/read/parse.js";
import { placeDocuments } from "../../../src/files/read/placed-documents.js";
import { parseRecord, RECORD_SYNTAX } from "../../../src/files/read/records.js";

const closed = (properties) => ({ type: "object", additionalProperties: false, properties });
const server = closed({ port: { type: "integer" } });
const APP = closed({
  name: { type: "string" },
  timeout: { type: "integer" },
  http: server,
  https: server,
});

async function documentsOf(file, text) {
  const input = { name: file, file };
  if (!file.endsWith(".jsonl")) {
    const options = { doc: "all", mendsSyntax: true };
    return placeDocuments(await parseFile(input, Buffer.from(text), formatOfFile(file), options));
  }
  const pieces = text.split(/(\r?\n)/).map((line, at) => {
    const extent = { kind: "record", number: at / 2 + 1, linesBefore: at / 2, text: line };
    const parse = () => parseRecord(line);
    return line.trim() ? new InputDocument(input, extent, parse, RECORD_SYNTAX) : line;
  });
  return placeDocuments({ pieces, coding: {} });
}

/** Each issue of a file, with the actions of its document. */
async function issuesOf(file, text, schema = APP) {
  const checker = { kind: "schema", schema: jsonSchema(schema) };
  const found = [];
  for (const { doc, offset } of await documentsOf(file, text)) {
    const { issues } = await examine(doc, checker);
    const actions = new Actions({ doc, checker, issues, offset });
    found.push(...issues.map((located) => ({ located, actions, doc })));
  }
  return found;
}

/** For each issue, the whole text after each of its fixes. */
async function results(file, text, schema) {
  const all = [];
  for (const { located, actions, doc } of await issuesOf(file, text, schema)) {
    all.push((await actions.fixesFor(located)).map(({ splices }) => applyExact(text, splices)));
    expect(doc.text).to.equal(doc.extent.text);
  }
  return all;
}

describe("the actions that mend an issue", () => {
  // prettier-ignore
  const typos = [
    ["a.yaml", "name: 😀\ntimout: 1 # why\n"],
    ["a.yaml", "\uFEFFname: a\r\ntimout: 1\r\n"],
    ["a.yaml", "name: a\n---\n# two\ntimout: 1\n---\nname: c\n"],
    ["a.yaml", "name: a\n...\n\uFEFF---\ntimout: 1\n"],
    ["a.json", '{ "name": "a", "timout": 1 }'],
    ["a.json5", "{ name: 'a', timout: 1 }"],
    ["a.jsonl", '{"name":"a"}\r\n{"timout":1}\r\n'],
    ["a.toml", 'name = "a"\ntimout = 1 # why\n'],
    ["a.md", "---\ntimout: 1\n---\n# Title\n"],
  ];
  for (const [file, text] of typos) {
    it(`are the least splices on the whole of ${file}: ${JSON.stringify(text)}`, async () => {
      const [{ located, actions }] = await issuesOf(file, text);
      const [action, ...others] = await actions.fixesFor(located);
      const at = text.indexOf("timout") + "tim".length;
      expect(others).to.deep.equal([]);
      expect(action).to.deep.include({
        title: "rename to timeout",
        repair: "rename-typo",
        safe: false,
        isChoice: false,
        splices: [{ start: at, end: at, text: "e" }],
      });
    });
  }

  it("mend only their own issue", async () => {
    expect(await results("a.yaml", 'nmae: a\ntimeout: "1"\n')).to.deep.equal([
      ['name: a\ntimeout: "1"\n'],
      ["nmae: a\ntimeout: 1\n"],
    ]);
  });

  it("are one for each choice", async () => {
    expect(await results("a.yaml", "name: a\r\nport: 80\r\n")).to.deep.equal([
      ["name: a\r\nhttp:\r\n  port: 80\r\n", "name: a\r\nhttps:\r\n  port: 80\r\n", "name: a\r\n"],
    ]);
  });

  it("are none for an issue without a fix", async () => {
    expect(await results("a.yaml", "timeout: soon\n")).to.deep.equal([[]]);
  });

  it("split no surrogate pair and no CRLF", () => {
    const least = (old, text) => minimalSplices(old, [{ start: 0, end: old.length, text }]);
    expect(least("a😀b", "a😁b")).to.deep.equal([{ start: 1, end: 3, text: "😁" }]);
    expect(least("a\u{1F600}", "a\u{1FA00}")).to.deep.equal([{ start: 1, end: 3, text: "🨀" }]);
    expect(least("a\r\n", "b\n")).to.deep.equal([{ start: 0, end: 3, text: "b\n" }]);
    expect(least("same", "same")).to.deep.equal([]);
  });

  describe("under an anchor", () => {
    const tasks = (properties) => ({ properties: { tasks: { properties } } });

    it("mend it once for all the uses that want that", async () => {
      const text = (key) => `x-t: &t\n  ${key}: 1\ntasks:\n  a: { <<: *t }\n  b: *t\n`;
      const all = await results("a.yaml", text("prot"), tasks({ a: server, b: server }));
      expect(all).to.deep.equal([[text("port")], [text("port")]]);
    });

    it("leave out a choice that would change another use", async () => {
      const text = "tasks:\n  a: &t\n    name: a\n    port: 80\n  b: *t\n";
      const other = { ...closed({ name: {}, port: {} }), required: ["port"] };
      expect(await results("a.yaml", text, tasks({ a: APP, b: other }))).to.deep.equal([[]]);
      expect(await results("a.yaml", text, tasks({ a: other, b: APP }))).to.deep.equal([[]]);
    });

    it("offer the choices that all uses have", async () => {
      const text = "tasks:\n  a: &t\n    name: a\n    port: 80\n  b: *t\n";
      const [first, second] = await results("a.yaml", text, tasks({ a: APP, b: APP }));
      expect(first[1]).to.equal(text.replace("port", "https:\n      port"));
      expect(second).to.deep.equal(first);
    });
  });

  describe("of the syntax", () => {
    it("make all the edits that the text needs to parse", async () => {
      const text = 'name: a\n---\nname: @a\nhttp: { port: 1\ntimeout: "1"\n';
      const mended = 'name: a\n---\nname: "@a"\nhttp: { port: 1}\ntimeout: "1"\n';
      expect(await results("a.yaml", text)).to.deep.equal([[mended], [mended]]);
      const [{ located, actions }] = await issuesOf("a.yaml", text);
      const [{ title }] = await actions.fixesFor(located);
      expect(title).to.equal("quote it, with 1 more edit that the text needs to parse");
    });

    it("are one for each reading", async () => {
      expect(await results("a.yaml", "db:\n  host: a\n port: 1\n", {})).to.deep.equal([
        ["db:\n  host: a\nport: 1\n", "db:\n  host: a\n  port: 1\n"],
      ]);
    });

    it("never choose for another fault", async () => {
      const text = (a, b) => `db:\n  host: a\n${a}port: 1\nweb:\n  name: a\n${b}size: 1\n`;
      expect(await results("a.yaml", text(" ", " "), {})).to.deep.equal([
        [text("", " "), text("  ", " ")],
        [text(" ", ""), text(" ", "  ")],
      ]);
    });

    it("are none while another fault cannot be mended", async () => {
      const all = await results("a.yaml", "a: @x\nb: 1\nc: 2\nd: 3\ne: 4\nf: 5\n? ]: }\n]]\n", {});
      expect(all.flat()).to.deep.equal([]);
    });

    // prettier-ignore
    const faults = [
      ["a.toml", 'name "a"\n', 'name = "a"\n'],
      ["a.jsonl", '{}\n{"name" "a"}\n', '{}\n{"name": "a"}\n'],
      ["a.md", "---\nname: @a\n---\n@b\n", '---\nname: "@a"\n---\n@b\n'],
      ["a.json", '\uFEFF{\r\n"name": "a"\r\n"timeout": 1}', '\uFEFF{\r\n"name": "a",\r\n"timeout": 1}'],
      ["a.yaml", "name: a\nname: a\n", "name: a\n"],
    ];
    for (const [file, before, after] of faults) {
      it(`mend ${file}: ${JSON.stringify(before)}`, async () => {
        expect(await results(file, before)).to.deep.equal([[after]]);
      });
    }
  });
});

describe("the action that allows an issue by a comment", () => {
  // prettier-ignore
  const cases = [
    ["a.yaml", "http:\r\n  port: x # why\r\n", "http:\r\n  # pathmend-ignore\r\n  port: x # why\r\n"],
    ["a.yaml", "\uFEFFtimeout: x", "\uFEFF# pathmend-ignore\ntimeout: x"],
    ["a.yaml", "name: a\n--- { timeout: x }\n", "name: a\n--- { timeout: x } # pathmend-ignore\n"],
    ["a.yaml", "name: a\nname: b\n", "name: a\n# pathmend-ignore\nname: b\n"],
    ["a.toml", '[http]\nport = "x"\n', '[http]\n# pathmend-ignore\nport = "x"\n'],
    ["a.md", "---\ntimeout: x\n---\n", "---\n# pathmend-ignore\ntimeout: x\n---\n"],
    ["a.jsonc", '{\n\t"timeout": "x"\n}', '{\n\t// pathmend-ignore\n\t"timeout": "x"\n}'],
    ["a.json", '{ // why\n"timeout": "x"\n}', '{ // why\n// pathmend-ignore\n"timeout": "x"\n}'],
    ["a.json5", "{\ntimeout: 'x'\n}", "{\n// pathmend-ignore\ntimeout: 'x'\n}"],
  ];
  for (const [file, before, after] of cases) {
    it(`writes one in ${file}: ${JSON.stringify(before)}`, async () => {
      const [{ located, actions }] = await issuesOf(file, before);
      expect(applyExact(before, actions.allowByComment(located).splices)).to.equal(after);
      const [again] = await issuesOf(file, after);
      expect(again.located.allowedBy).to.deep.equal([]);
    });
  }

  // prettier-ignore
  const refused = [
    ["plain JSON", "a.json", '{"timeout": "// x"}'],
    ["a strict reader", "package.json", '{ // why\n"timeout": "x"}'],
    ["JSON Lines", "a.jsonl", '{"timeout": "x"}'],
    ["a text that does not parse", "a.yaml", "name: @a\n"],
    ["Markdown without front matter", "a.md", "Text\n", { type: "object", required: ["name"] }],
    ["a line that starts inside a string", "a.yaml", '{ name: "a\n  b", timeout: x }\n'],
  ];
  for (const [title, file, text, schema] of refused) {
    it(`is none for ${title}`, async () => {
      const { located, actions } = (await issuesOf(file, text, schema)).at(-1);
      expect(actions.allowByComment(located)).to.equal(undefined);
    });
  }
});

describe("the action that allows an issue in the config", () => {
  async function allowed(config, text = "timeout: x\n") {
    const [{ located, actions }] = await issuesOf("a.yaml", text);
    const document = parseDocument(config, { format: "yaml" });
    const action = actions.allowInConfig(located, "a.yaml", document);
    expect(String(document)).to.equal(config);
    return action && applyExact(config, action.splices);
  }
  const entry = "  - files: /a.yaml\n    path: timeout\n    kind: type\n";

  it("makes a new one", async () => {
    expect(await allowed("")).to.equal(`version: 1\nallow:\n${entry}`);
  });

  it("adds to one", async () => {
    const config = "\uFEFFversion: 1 # ours\nallow:\n  - files: b\n    path: c\n";
    expect(await allowed(config)).to.equal(config + entry);
  });

  it("is none where the file does not parse, or the config takes no entry", async () => {
    expect(await allowed("", "name: @a\n")).to.equal(undefined);
    expect(await allowed("version: 1\nallow: all\n")).to.equal(undefined);
  });
});
