import { expect } from "chai";
import { join } from "node:path";
import ts from "typescript";

const { config } = ts.readConfigFile(join(import.meta.dirname, "tsconfig.json"), ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(
  config,
  ts.sys,
  import.meta.dirname,
);
const host = ts.createCompilerHost(options);

// The cases import "pathmend", so they see the declarations in dist as a user does.
describe("path types", () => {
  const settings = {
    "strict settings": {},
    "the strictest settings": { noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true },
  };
  for (const [name, more] of Object.entries(settings)) {
    it(`hold in every case under ${name}`, () => {
      const program = ts.createProgram(fileNames, { ...options, ...more }, host);
      const diagnostics = [...errors, ...ts.getPreEmitDiagnostics(program)];
      expect(ts.formatDiagnostics(diagnostics, host)).to.equal("");
    });
  }
});
