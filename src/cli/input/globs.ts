// Expands a glob pattern to file names.
import { realpathSync } from "node:fs";
import { escapePath, glob } from "tinyglobby";
import { isFolder } from "./is-folder.js";

const SPELLS_NODE_MODULES = /(?<![\w.-])node_modules(?![\w.-])/;
/** Parts of names that a glob would take for syntax: `(auth)`, `[...slug]` and a leading `!`. */
const LITERAL = /(?<![\\?*+@!])\([^()|*?/\\]*\)|(?<![\\[])\[\[?\.\.\.[\w-]+\]\]?|^!(?!\()/g;

/** The leading folders of a pattern that exist just as they are spelled, with the last slash. */
function baseOf(pattern: string): string {
  let base = "";
  for (const segment of pattern.split("/").slice(0, -1)) {
    if (/[*?]/.test(segment) || !isFolder(`${base}${segment}/`)) break;
    base += `${segment}/`;
  }
  return base;
}

/** The files that a pattern matches, in order. */
export async function filesMatching(pattern: string): Promise<string[]> {
  // tinyglobby matches names relative to its `cwd`. For what lies above that, it would miss both
  // the files of `cwd` itself and the folders to ignore.
  const base = baseOf(pattern);
  const found = await glob(pattern.slice(base.length).replace(LITERAL, escapePath), {
    cwd: realpathSync.native(base || "."),
    expandDirectories: false,
    ignore: SPELLS_NODE_MODULES.test(pattern) ? [] : ["**/node_modules/**"],
  });
  const prefix = base.replace(/^(?:\.\/+)+/, "");
  return found.sort().map((file) => prefix + file);
}
