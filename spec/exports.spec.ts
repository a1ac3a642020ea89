// Whatever is exported must keep working in every later release. Add to these lists with care,
// and never take from them.
import { expect } from "chai";
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { bundleOfGet } from "../scripts/bundle-of-get.js";

const require = createRequire(import.meta.url);
const { exports: entries } = require("../package.json");

const EXPORTS = {
  ".": {
    values: `ANY Attr Descend Filter Item Literal Path PathError PathSyntaxError Wildcard addFunction chain compile
      countLeaves depth field findPaths flatten get getAll getOrThrow has interpolate leaves merge path
      pathOf pick pluck populate remove removeAll removeIn resolve select set setAll setDefault setIn
      unchain unflatten update updateAll updateIn view where`,
    types: `Chain Compiled CopyOptions ErrorCode Field FieldOptions GetOptions InterpolateOptions Key Match PathLike
      PathFunction PathNode PluckOptions RemoveOptions Resolution SetOptions Spec ValueAt`,
  },
  "./fix": {
    values: `applyFixes applyPatch check checkAsync checked diff loadFixes repair repairAsync saveFixes toPatch`,
    types: `AllowEntry ApplyOptions ApplyResult Change CheckOptions Checked CheckedOptions Choice CustomIssue Fix Issue
      IssueKind Outcome PatchOperation RepairOptions RepairResult Validator`,
  },
  "./document": {
    values: "DocumentError parseDocument repairSyntax",
    types:
      "Aliases Document DocumentOptions EditOptions FormatName Location Range Splice SyntaxChoice SyntaxEdit SyntaxIssue SyntaxOptions SyntaxRepair",
  },
  "./json-schema": { values: "jsonSchema", types: "JsonSchemaOptions" },
  "./regexp": { values: "addRegExpFunctions", types: "" },
  "./rules": { values: "rules", types: "Rule RuleFix RuleTarget RulesOptions" },
};

const words = (text) => text.match(/\S+/g) ?? [];

describe("the built package", () => {
  it("has these entries", () => {
    expect(entries).to.have.keys(
      ...Object.keys(EXPORTS),
      "./fixes.schema.json",
      "./config.schema.json",
      "./package.json",
    );
  });

  for (const [entry, { values, types }] of Object.entries(EXPORTS)) {
    it(`exports these names from ${entry}`, async () => {
      expect(Object.keys(await import(`pathmend${entry.slice(1)}`))).to.have.members(words(values));

      const file = join(import.meta.dirname, "..", entries[entry].types.import);
      const program = ts.createProgram([file], {
        module: ts.ModuleKind.NodeNext,
        noLib: true,
        types: [],
      });
      const checker = program.getTypeChecker();
      const declared = checker.getExportsOfModule(
        checker.getSymbolAtLocation(program.getSourceFile(file)),
      );
      expect(declared.map(({ name }) => name)).to.have.members([...words(values), ...words(types)]);
    });
  }

  it("gives a bundle of get alone that is under 50 kB gzipped, and has no dependency in it", async () => {
    const { gzipped, inputs, text } = await bundleOfGet();
    expect(gzipped).to.be.below(50_000);
    expect(inputs.filter((input) => input.includes("node_modules"))).to.deep.equal([]);
    expect(text).not.to.contain("RE2JS");
  });

  it("has no functions with a pattern until they are added", () => {
    const program = `import { get } from "pathmend";
      import { addRegExpFunctions } from "pathmend/regexp";
      const find = () => get(["a", "b"], '[?match(@, "b+")]');
      try { find(); } catch (error) { console.log(error.message.split("\\n")[0]); }
      addRegExpFunctions();
      console.log(find());`;
    const options = { cwd: import.meta.dirname, encoding: "utf8" };
    expect(
      execFileSync(process.execPath, ["--input-type=module", "-e", program], options),
    ).to.equal("SYNTAX: match needs addRegExpFunctions() of pathmend/regexp at offset 2\nb\n");
  });

  const HOSTS = {
    "a browser": [{}, false],
    "an edge platform": [{ platform: "neutral", conditions: ["workerd", "worker"] }, false],
    Node: [{ platform: "node" }, true],
  };
  for (const [host, [options, generates]] of Object.entries(HOSTS)) {
    it(`gives a bundle of get for ${host} that ${generates ? "can" : "cannot"} generate code`, async () => {
      const { text } = await bundleOfGet(options);
      expect(/\b(Function|eval)\(/.test(text)).to.equal(generates);
    });
  }
});
