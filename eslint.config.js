import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import ts from "typescript-eslint";
import { noImportCycle } from "./scripts/no-import-cycle.js";

const CORE = ["lexer", "data", "evaluator", "parser", "path"];

/** The folders of `src` that each one may import. */
const LAYERS = {
  lexer: [],
  regexp: [],
  data: ["lexer"],
  evaluator: ["lexer", "data"],
  parser: ["lexer", "data", "evaluator"],
  path: ["lexer", "data", "evaluator", "parser"],
  functions: [...CORE, "regexp"],
  tree: CORE,
  fix: CORE,
  validation: [...CORE, "regexp", "fix"],
  "json-schema": [...CORE, "regexp", "validation"],
  repair: [...CORE, "regexp", "fix", "validation", "json-schema"],
  rules: [...CORE, "functions", "tree", "fix", "validation", "json-schema", "repair"],
  document: [...CORE, "fix"],
  "syntax-repair": [...CORE, "document"],
  files: [
    ...CORE,
    "functions",
    "tree",
    "fix",
    "validation",
    "json-schema",
    "repair",
    "rules",
    "document",
    "syntax-repair",
  ],
  entries: [
    ...CORE,
    "functions",
    "tree",
    "fix",
    "validation",
    "repair",
    "rules",
    "document",
    "syntax-repair",
  ],
};

const EVALUATOR_DOOR = {
  regex: "(^|/)evaluator/(?!index\\.js$)",
  message: "Import the evaluator through its index.ts.",
};

function layerRules([folder, allowed]) {
  const barred = [...Object.keys(LAYERS), "cli"].filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const patterns = [
    EVALUATOR_DOOR,
    {
      regex: `^(\\.\\./)+(${barred.join("|")})/`,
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
    plugins: { local: { rules: { "no-import-cycle": noImportCycle } } },
    rules: {
      "local/no-import-cycle": "error",
      "no-restricted-imports": ["error", { patterns: [EVALUATOR_DOOR] }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  Object.entries(LAYERS).map(layerRules),
  {
    files: ["**/*.cjs"],
    rules: { "@typescript-eslint/no-require-imports": "off", "no-restricted-globals": "off" },
  },
  {
    files: ["spec/**", "playground/*.spec.js"],
    languageOptions: { globals: globals.mocha },
  },
);
