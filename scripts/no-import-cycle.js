// An ESLint rule. The `no-cycle` rules of the import plugins skip type imports, and this one does not.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

/** The project's files that a text imports or re-exports, each with the offset of its name. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({
      file: resolve(dirname(file), fileName.replace(/\.js$/, ".ts")),
      pos,
    }))
    .filter(({ file }) => existsSync(file));
}

const cache = new Map();

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (cache.get(file)?.mtimeMs !== mtimeMs)
    cache.set(file, { mtimeMs, imports: importsIn(file, readFileSync(file, "utf8")) });
  return cache.get(file).imports;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainOf(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const { file: next } of importsOf(file))
      if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
}

export const noImportCycle = {
  meta: { type: "problem", schema: [] },
  create: ({ cwd, filename, sourceCode, report }) => ({
    Program() {
      for (const { file, pos } of importsIn(filename, sourceCode.text)) {
        const chain = chainOf(file, filename)?.map((each) => relative(cwd, each));
        if (chain)
          report({
            loc: sourceCode.getLocFromIndex(pos),
            message: `Import cycle: ${chain.join(" > ")}`,
          });
      }
    },
  }),
};
