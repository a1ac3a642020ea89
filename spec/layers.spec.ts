import { expect } from "chai";
import { ESLint } from "eslint";

describe("the linter", () => {
  const eslint = new ESLint();
  const rulesBrokenBy = async (filePath, code) => {
    const [{ messages }] = await eslint.lintText(code, { filePath });
    return messages.map(({ ruleId }) => ruleId);
  };

  const cases = [
    [
      "a cycle of types",
      "src/evaluator/step.ts",
      'export type { Miss } from "./walk.js";',
      ["local/no-import-cycle"],
    ],
    [
      "a way around the door",
      "src/path/tag.ts",
      'export { walk } from "../evaluator/walk.js";',
      ["no-restricted-imports"],
    ],
    [
      "the same from the command",
      "src/cli/bin.ts",
      'export { walk } from "../evaluator/walk.js";',
      ["no-restricted-imports"],
    ],
    [
      "an import from a higher layer",
      "src/data/new.ts",
      'export { walk } from "../evaluator/index.js";',
      ["no-restricted-imports"],
    ],
    [
      "rules in repair",
      "src/repair/new.ts",
      'export { rulesByFile } from "../rules/by-file.js";',
      ["no-restricted-imports"],
    ],
    [
      "an entry point below the entries",
      "src/rules/new.ts",
      'export { check } from "../entries/fix.js";',
      ["no-restricted-imports"],
    ],
    [
      "an entry point that uses files",
      "src/entries/new.ts",
      'export { UserError } from "../files/failure.js";',
      ["no-restricted-imports"],
    ],
    ["nothing at the door", "src/path/tag.ts", 'export { walk } from "../evaluator/index.js";', []],
  ];
  for (const [name, file, code, rules] of cases) {
    it(`reports ${name}`, async () => {
      expect(await rulesBrokenBy(file, code)).to.deep.equal(rules);
    }).timeout(60_000);
  }
});
