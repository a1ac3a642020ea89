import { expect } from "chai";
import { join } from "node:path";
import ts from "typescript";
import * as pathmend from "../../src/entries/index.js";

const HEAD = `import { ${Object.keys(pathmend)} } from "pathmend";
  import { config } from "./cases/model.js";
  declare const app: { db: { host: string; port: number }; "a.b": 1; 404: 1; [other: \`x-\${string}\`]: 1 };\n`;

/** The text of each case, by its file. All are in one program, since each new one is checked from the start. */
const sources = new Map();
const service = ts.createLanguageService({
  fileExists: ts.sys.fileExists,
  readFile: ts.sys.readFile,
  getCurrentDirectory: () => import.meta.dirname,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib: ["lib.es2023.d.ts"],
  }),
  getScriptFileNames: () => [...sources.keys()],
  getScriptVersion: () => "",
  getScriptSnapshot: (file) =>
    ts.ScriptSnapshot.fromString(sources.get(file) ?? ts.sys.readFile(file) ?? ""),
});

/** Adds a case to the program, and returns its file. Call it before the tests run. */
function open(code) {
  const file = join(import.meta.dirname, `open-${sources.size}.ts`).replaceAll("\\", "/");
  sources.set(file, HEAD + code);
  return file;
}

/** Returns a function that gives what the editor offers where the code has a `|`. */
function offersIn(code) {
  const file = open(code.replace("|", ""));
  return () => {
    const found = service.getCompletionsAtPosition(file, HEAD.length + code.indexOf("|"), {});
    return found?.entries.map(({ name }) => name) ?? [];
  };
}

const errors = (file) =>
  service
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));

describe("an editor", () => {
  const CALLS = `get getOrThrow has resolve set update setDefault merge remove setIn updateIn removeIn
    select getAll pluck setAll updateAll removeAll`;
  for (const call of CALLS.split(/\s+/)) {
    const offered = offersIn(`${call}(app, "db.|")`);
    it(`completes a path in ${call}`, () => {
      expect(offered()).to.have.members(["db.host", "db.port"]);
    });
  }

  const under = (parent, ...keys) => keys.map((key) => `${parent}.${key}`);
  const COMPLETIONS = {
    "get(app, '|')": ["db", '["a.b"]', ".404"],
    'get(app, "db.|': under("db", "host", "port"),
    'get(app, "db.p|", 1)': under("db", "host", "port"),
    'set(app, "db.p|", 1)': ["db.port"],
    'get(app, "db.port|")': under("db", "host", "port"),
    'set(app, "db.port|", 1)': under("db", "host", "port"),
    'get(app, "a\\\\.b|")': [],
    'get(config, "net.proxy.url|")': ["net.proxy.url"],
    'get(config, "shape.radius|")': under("shape", "kind", "radius", "side"),
    'get(config, "servers[?@.tls].port|")': under("servers[?@.tls]", "port", "tls"),
    'get(config, "tree.children[0]|")': under("tree", "id", "parent", "self", "children"),
    'get(app, "db.port.|")': [],
    'get(app, "none.|")': [],
    'get(config, "net.proxy.|")': ["net.proxy.url"],
    'get(config, "hosts[env].|")': under("hosts[env]", "port", "tls"),
    'get(config, "servers[?@.tls].|")': under("servers[?@.tls]", "port", "tls"),
    'get(config, "regions.eu.|")': under("regions.eu", "port", "tls"),
    'get(config, "shape.|")': under("shape", "kind", "radius", "side"),
    'get(config, "pair.|")': under("pair", 0, 1),
    'get(config, "tree.self.parent.|")': under(
      "tree.self.parent",
      "id",
      "parent",
      "self",
      "children",
    ),
    "get(config, 'odd.|')": under("odd", '"a.b"', "x-y z", '"*"', '""', '"a]b"', '" edge "'),
    'get(config, "servers.|")': [],
    'get(config, "when.|")': [],
    'get(JSON.parse(""), "a.|")': [],
  };
  for (const [code, expected] of Object.entries(COMPLETIONS)) {
    const offered = offersIn(code);
    it(`offers one level at ${code}`, () => {
      expect(offered()).to.have.members(expected);
    });
  }

  const REASONS = {
    'set(app, "db.prot", 1)': /there is no key 'prot'; the keys here are (host, port|port, host)"/,
    'setIn(app, ["db", "prot"], 1)': /there is no key 'prot'; the keys here are \w+, \w+"/,
    'update(app, "db.p", () => 1)': /there is no key 'p'; the keys here are \w+, \w+"/,
    'compile("db.prot").set(app, 1)': /there is no key 'prot'; the keys here are \w+, \w+"/,
    'set(config, "nte.port", 1)':
      /there is no key 'nte'; the keys here are (\w+, ){11}\w+ and others"/,
    'set(app, "db.port.n", 1)': /there is no key 'n' to write"/,
  };
  for (const [code, reason] of Object.entries(REASONS)) {
    const file = open(code);
    it(`says in words what is wrong with ${code}`, () => {
      const [message, ...others] = errors(file);
      expect(message).to.match(reason);
      expect(others).to.deep.equal([]);
    });
  }

  const withZod = open(`import { z } from "zod";
    declare const issue: z.core.$ZodIssue;
    get(app, issue.path); has(app, issue.path); set(app, issue.path, 1); Path.from(issue.path);`);
  it("takes a Zod issue's path", () => {
    expect(errors(withZod)).to.deep.equal([]);
  });
});
