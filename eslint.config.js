import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import ts from "typescript-eslint";

const CORE = ["lexer", "data", "evaluator", "parser", "path"];

/** The folders of `src` that each one may import. */
const LAYERS = {
  lexer: [],
  data: ["lexer", "evaluator"],
  evaluator: ["lexer", "data"],
  parser: ["lexer", "data", "evaluator"],
  path: ["lexer", "data", "evaluator", "parser"],
  tree: CORE,
  fix: CORE,
  "json-schema": [...CORE, "repair"],
  repair: [...CORE, "fix", "json-schema"],
  document: [...CORE, "fix"],
};

function layerRules([folder, allowed]) {
  const barred = [...Object.keys(LAYERS), "cli"].filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+((${barred.join("|")})/|index\\.js$)`,
      message: "Imports go one way: see CONTRIBUTING.md.",
    },
    { regex: `^(node:.*|${builtinModules.join("|")})$`, message: "Only src/cli uses Node's APIs." },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", "process", "Buffer", "require"],
    },
  };
}

export default defineConfig(
  { ignores: ["**/dist", "coverage"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: "error", "no-eval": "error", "no-new-func": "error" },
  },
  {
    files: ["src/**", "playground/src/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  Object.entries(LAYERS).map(layerRules),
  {
    files: ["spec/**", "playground/*.spec.js"],
    languageOptions: { globals: globals.mocha },
  },
);
