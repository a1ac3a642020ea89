import { build } from "esbuild";
import { gzipSync } from "node:zlib";

/** What a browser bundle that imports only `get` from the built package weighs, and is made of. */
export async function bundleOfGet() {
  const { outputFiles, metafile } = await build({
    stdin: { contents: 'export { get } from "pathmend";', resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  return {
    gzipped: gzipSync(outputFiles[0].contents).length,
    inputs: Object.keys(metafile.inputs),
  };
}
