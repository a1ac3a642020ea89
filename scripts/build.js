// Builds the files that package.json names in `exports` and `bin`:
//   dist        ES modules, and the command
//   dist/cjs    the same modules as CommonJS, for a `require` that cannot load ES modules, as Jest's
//   dist/types  the declarations, as CommonJS, which both kinds of module can import
//
// A process must hold one copy of each class. Where `require` can load ES modules, Node sets the
// condition `module-sync`, and both ways of loading get those. Where it cannot, `import` gets an .mjs
// file that passes the CommonJS on. That file asks for the condition again, through `imports`, because
// a tool such as Vitest resolves the package without it, and then lets Node load the result.
import { build, transform } from "esbuild";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fewerChunks } from "./fewer-chunks.js";
import { noticesOf } from "./notices.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const targetsOf = (entry) =>
  typeof entry === "string" ? [entry.slice("./".length)] : Object.values(entry).flatMap(targetsOf);
const exported = (pattern) =>
  [...new Set(targetsOf(manifest.exports))].filter((file) => pattern.test(file));

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

rmSync("dist", { recursive: true, force: true });

/** Commander is CommonJS, and an ES module has no `require` for it to load Node's modules with. */
const requireBuiltins = {
  name: "require-builtins",
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ kind, path }) =>
      kind === "require-call" ? { path, namespace: "builtin" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      // Only a subcommand that is a program of its own needs child_process, which is slow to load.
      contents:
        path === "node:child_process"
          ? ""
          : `module.exports = process.getBuiltinModule("${path}");`,
    }));
  },
};

// Less text loads sooner. Names stay, for stack traces.
const output = { target: "es2023", minifyWhitespace: true, minifySyntax: true, lineLimit: 160 };

/** It stays CommonJS, and is copied beside each file that imports it. */
const ENGINE_LOADER = "./load-engine.cjs";

/** Node is slow to import its first CommonJS file. Only users' bundlers need this one, so the command does without it. */
const inlineEngineLoader = {
  name: "inline-engine-loader",
  setup(build) {
    build.onLoad({ filter: /load-engine\.cjs$/ }, () => ({
      contents: `export default () =>
        process.getBuiltinModule("node:module").createRequire(import.meta.url)("re2js");`,
    }));
  },
};

// What every run needs is bundled, as it then loads much sooner: Chevrotain, and the command's
// commander and picocolors. So is the little that JSON Schema takes from libraries, which no version
// that a user's project pins can then break.
const options = {
  ...output,
  outdir: "dist",

  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  mainFields: ["module", "main"],
  external: ["node:*", ENGINE_LOADER, ...Object.keys(manifest.dependencies)],
  legalComments: "none",
  plugins: [requireBuiltins],
  metafile: true,
};

/** `dist/fix.js` comes from `src/entries/fix.ts`, and `dist/document/index.js` from `document.ts` there. */
function sourceOf(file) {
  const [, first, rest] = /^dist\/([^/.]+)(.*)\.js$/.exec(file);
  return first === "cli" ? `src/cli${rest}.ts` : `src/entries/${first}.ts`;
}

async function bundle(files, chunks, more = {}) {
  const entryPoints = files.map((file) => ({
    in: sourceOf(file),
    out: file.slice("dist/".length, -".js".length),
  }));
  const chunkNames = `${chunks}/[name]-[hash]`;
  return (await build({ ...options, entryPoints, chunkNames, ...more })).metafile;
}

/** What the library imports and the command bundles, since most of its runs load it. */
const IN_COMMAND = [ENGINE_LOADER, "diff", "js-yaml", "picomatch"];

async function bundleCommand([file]) {
  const plugins = [...options.plugins, inlineEngineLoader];
  const own = {
    external: options.external.filter((name) => !IN_COMMAND.includes(name)),
    logOverride: { "ignored-bare-import": "silent" },
  };
  const trial = await bundle([file], "cli/chunks", { ...own, plugins, write: false });
  const fewer = fewerChunks(trial, sourceOf(file));
  return bundle([file], "cli/chunks", { ...own, plugins: [...plugins, fewer] });
}

// The command has a copy of its own. Code that both shared would be cut into many more files, and
// each file adds to the start-up of both.
const library = await bundle(exported(/^dist\/(?!cjs\/).*\.js$/), "chunks");
const metafiles = [library, await bundleCommand(targetsOf(manifest.bin))];

// esbuild also imports chunks for their side effects. These have none, and a user's bundler warns.
for (const file of metafiles.flatMap(({ outputs }) => Object.keys(outputs))) {
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace(/\bimport\s*"[./a-z]*chunk-\w+\.js";/g, ""),
  );
}

// esbuild cannot split CommonJS into chunks, so each file is converted on its own. The footer turns
// its exports from getters into plain properties, which `jest.spyOn` can replace.
for (const file of Object.keys(library.outputs)) {
  const { code } = await transform(readFileSync(file, "utf8"), {
    ...output,
    format: "cjs",
    platform: "node",
    supported: { "dynamic-import": false },
    banner: '"use strict";',
    footer:
      'module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });',
  });
  write(file.replace("dist/", "dist/cjs/"), code);
}

for (const [file, { imports }] of Object.entries(library.outputs)) {
  if (!imports.some(({ path }) => path === ENGINE_LOADER)) continue;
  for (const each of [file, file.replace("dist/", "dist/cjs/")]) {
    copyFileSync(join("src/regexp", ENGINE_LOADER), join(dirname(each), ENGINE_LOADER));
  }
}

for (const file of exported(/\.mjs$/)) {
  const name = file.slice("dist/".length, -".mjs".length);
  const { exports } = library.outputs[`dist/${name}.js`];
  write(file, `export { ${exports.join(", ")} } from "#dist/${name}";\n`);
}

write("dist/THIRD-PARTY-NOTICES.md", noticesOf("pathmend", ...metafiles));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
rmSync("dist/types/cli", { recursive: true });

for (const file of exported(/\.d\.mts$/)) {
  write(file, `export * from "./${basename(file, ".d.mts")}.js";\n`);
}

for (const folder of ["cjs", "types"]) {
  write(`dist/${folder}/package.json`, '{ "type": "commonjs" }\n');
}
