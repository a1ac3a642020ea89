// Builds dist: one bundle for each entry of package.json, the declarations, and the notices.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { noticesOf } from "./notices.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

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

// What every run needs is bundled, as it then loads much sooner: Chevrotain, and the command's
// commander and picocolors. So is the little that JSON Schema takes from libraries, which no version
// that a user's project pins can then break.
const options = {
  outdir: "dist",
  outbase: "src",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  mainFields: ["module", "main"],
  target: "es2023",
  external: ["node:*", ...Object.keys(manifest.dependencies)],
  legalComments: "none",
  // Less text loads sooner. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 160,
  plugins: [requireBuiltins],
  metafile: true,
};

async function bundle(files, chunks) {
  const entryPoints = files.map((file) => file.replace("dist/", "src/").replace(/\.js$/, ".ts"));
  return (await build({ ...options, entryPoints, chunkNames: `${chunks}/[name]-[hash]` })).metafile;
}

// The command has a copy of its own. Code that both shared would be cut into many more files, and
// each file adds to the start-up of both.
const libraries = Object.values(manifest.exports).flatMap((entry) => entry.default ?? []);
const metafiles = [
  await bundle(libraries, "chunks"),
  await bundle(Object.values(manifest.bin), "cli/chunks"),
];

// esbuild also imports chunks for their side effects. These have none, and a user's bundler warns.
for (const file of metafiles.flatMap(({ outputs }) => Object.keys(outputs))) {
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace(/\bimport\s*"[./a-z]*chunk-\w+\.js";/g, ""),
  );
}

writeFileSync("dist/THIRD-PARTY-NOTICES.md", noticesOf("pathmend", ...metafiles));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
rmSync("dist/types/cli", { recursive: true });
