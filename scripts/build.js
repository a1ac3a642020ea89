// Builds dist: one bundle for each entry of package.json, the declarations, and the notices.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { leanLodash } from "./lean-lodash.js";
import { noticesOf } from "./notices.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const entryPoints = [
  ...Object.values(manifest.exports).flatMap((entry) => entry.default ?? []),
  ...Object.values(manifest.bin ?? {}),
].map((file) => file.replace("dist/", "src/").replace(/\.js$/, ".ts"));

rmSync("dist", { recursive: true, force: true });

// Chevrotain is bundled: as published it loads all of lodash-es, some twenty times slower.
const { metafile } = await build({
  entryPoints,
  outdir: "dist",
  outbase: "src",
  chunkNames: "chunks/[name]-[hash]",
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
  plugins: [leanLodash],
  metafile: true,
});

// esbuild also imports chunks for their side effects. These have none, and a user's bundler warns.
for (const file of Object.keys(metafile.outputs)) {
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace(/\bimport\s*"[./a-z]*chunk-\w+\.js";/g, ""),
  );
}

writeFileSync("dist/THIRD-PARTY-NOTICES.md", noticesOf("pathmend", metafile));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
