// Builds dist: one bundle for each entry of package.json, the declarations, and the notices.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { leanLodash } from "./lean-lodash.js";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));
const manifest = readJson("package.json");

const entryPoints = [
  ...Object.values(manifest.exports).flatMap((entry) => entry.default ?? []),
  ...Object.values(manifest.bin ?? {}),
].map((file) => file.replace("dist/", "src/").replace(/\.js$/, ".ts"));

function notice(folder) {
  const { name, version, license } = readJson(`${folder}/package.json`);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = readFileSync(`${folder}/${file}`, "utf8").trim();
  return `## ${name} ${version} (${license})\n\n\`\`\`\n${text}\n\`\`\`\n`;
}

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

const bundled = new Set(
  Object.values(metafile.outputs)
    .flatMap((output) => Object.keys(output.inputs))
    .flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
);
writeFileSync(
  "dist/THIRD-PARTY-NOTICES.md",
  ["# Software bundled in pathmend\n", ...[...bundled].sort().map(notice)].join("\n"),
);

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
