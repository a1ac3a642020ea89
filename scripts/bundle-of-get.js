import { build } from "esbuild";
import { gzipSync } from "node:zlib";

/**
 * A bundle that imports only `get` from the built package: its text, its weight and its inputs.
 * It is for a browser, unless esbuild's `options` say otherwise.
 */
export async function bundleOfGet(options = {}) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: 'export { get } from "pathmend";', resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
    ...options,
  });
  return {
    text: outputFiles[0].text,
    gzipped: gzipSync(outputFiles[0].contents).length,
    inputs: Object.keys(metafile.inputs),
  };
}
