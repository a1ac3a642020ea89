// esbuild makes a chunk for each set of entries that share a module, and every `import()` is an entry.
// So code that is loaded late cuts what is loaded first into more files, and each slows the start.
// This plugin makes a late module import all that is sure to be loaded before it, which costs nothing
// when it runs, and leaves that code in one piece.
import { readFileSync } from "node:fs";
import { relative, resolve, sep } from "node:path";

/** Returns, for each module that `import()` loads, the modules that are always loaded before it. */
function loadedBefore(inputs, start) {
  const importsOf = (file, kind) =>
    inputs[file].imports
      .filter((one) => one.kind === kind && !one.external)
      .map(({ path }) => path);
  const before = new Map([[start, new Set()]]);
  // A Set also visits what is added to it during the loop.
  const pending = new Set([start]);
  for (const entry of pending) {
    pending.delete(entry);
    const own = new Set([entry]);
    for (const file of own) for (const path of importsOf(file, "import-statement")) own.add(path);
    const loaded = new Set([...before.get(entry), ...own]);
    for (const late of [...own].flatMap((file) => importsOf(file, "dynamic-import"))) {
      const sure = new Set([...(before.get(late) ?? loaded)].filter((file) => loaded.has(file)));
      if (sure.size !== before.get(late)?.size) pending.add(late);
      before.set(late, sure);
    }
  }
  return before;
}

/** The plugin, given the metafile of a first build without it, and that build's one entry. */
export function fewerChunks({ inputs }, start) {
  const before = loadedBefore(inputs, start);
  return {
    name: "fewer-chunks",
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const loaded = before.get(relative(".", path).replaceAll(sep, "/"));
        if (!loaded) return undefined;
        const imports = [...loaded]
          .filter((file) => file.startsWith("src/") && !before.has(file))
          .map((file) => `import ${JSON.stringify(resolve(file))};`);
        return { contents: [readFileSync(path, "utf8"), ...imports].join("\n"), loader: "ts" };
      });
    },
  };
}
