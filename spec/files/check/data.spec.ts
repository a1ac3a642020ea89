import { expect } from "chai";
import { Checkers } from "../../../src/files/check/checkers.js";
import { checkDocument, repairDocument } from "../../../src/files/check/data.js";
import { locateIssues } from "../../../src/files/check/issues.js";
import { parseFile } from "../../../src/files/read/parse.js";

const FILES = {
  "app.yaml": '$schema: app.schema.json\nport: "80" # http\n',
  "app.schema.json": JSON.stringify({
    additionalProperties: false,
    properties: { name: { pattern: "(?>a)++" }, port: { $ref: "port.yaml" } },
  }),
  "port.yaml": "type: integer\n",
};

const MEMORY = {
  read: (file) => new TextEncoder().encode(FILES[file]),
  exists: (path) => path in FILES,
  isFile: (path) => path in FILES,
  urlOf: (path) => new URL(path, "file:///"),
  pathOf: (url) => url.pathname.slice(1),
  importDefault: () => Promise.reject(new Error("no modules here")),
};

async function open() {
  const warnings = [];
  const input = { name: "app.yaml", file: "app.yaml" };
  const [doc] = (await parseFile(input, MEMORY.read(input.file), "yaml", {})).pieces;
  const checkers = await Checkers.load(MEMORY, {}, {}, (line) => warnings.push(line));
  const { schema: validator } = await checkers.forDocument(doc, false);
  return { doc, validator, warnings };
}

describe("a file and its schemas, in memory", () => {
  it("has issues with ranges", async () => {
    const { doc, validator } = await open();
    const located = locateIssues(doc, await checkDocument(doc.document, validator));
    expect(located.map(({ line, column, range }) => ({ line, column, range }))).to.eql([
      { line: 2, column: 7, range: { start: 31, end: 35 } },
    ]);
  });

  it("is repaired, with the splices", async () => {
    const { doc, validator } = await open();
    const { splices, remaining } = await repairDocument(doc.document, validator);
    expect(doc.text).to.equal("$schema: app.schema.json\nport: 80 # http\n");
    expect(splices).to.eql([{ start: 31, end: 35, text: "80" }]);
    expect(remaining).to.eql([]);
  });

  it("warns once, though loading YAML for a reference restarts the compilation", async () => {
    expect((await open()).warnings).to.have.length(1);
  });
});
