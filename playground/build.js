// Builds playground/dist from the source: plain files that any web server can host.
import { build } from "esbuild";
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { noticesOf } from "../scripts/notices.js";

const here = (...parts) => join(import.meta.dirname, ...parts);
const options = {
  bundle: true,
  minify: true,
  target: "es2023",
  legalComments: "none",
  metafile: true,
};

/** Builds the page, and gives its folder. */
export async function buildPlayground() {
  rmSync(here("dist"), { recursive: true, force: true });
  mkdirSync(here("dist"));
  // The page carries the worker as text, so that starting a new one needs no request.
  const worker = await build({
    ...options,
    entryPoints: [here("src/worker/main.ts")],
    write: false,
  });
  const page = await build({
    ...options,
    entryPoints: [here("src/page/main.ts")],
    outfile: here("dist/page.js"),
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  });
  for (const name of ["index.html", "style.css"]) copyFileSync(here(name), here("dist", name));
  copyFileSync(here("../grammar/diagrams.html"), here("dist/diagrams.html"));
  writeFileSync(
    here("dist/THIRD-PARTY-NOTICES.md"),
    noticesOf("the playground", worker.metafile, page.metafile),
  );
  return here("dist");
}
