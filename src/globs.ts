// Matches a file's path against globs. A path has `/` between its names.
import picomatch from "picomatch";
import { excerpt, PathError } from "./errors.js";
import { MAX_GLOB_LENGTH } from "./limits.js";
import { BoundedRegExp } from "./regexp/bounded.js";

/** Parentheses with no choice in them are part of a name, as in `app/(auth)`. */
const PLAIN_PARENTHESES = /(?<![\\?*+@!])\(([^()|]*)\)/g;
const WITHOUT_SYNTAX = /^(?:[^*?[\]{}()|\\]|\\.)*$/s;

/** Returns the glob that matches one path and no other. */
export function globFor(path: string): string {
  return (path.includes("/") ? path : `/${path}`).replace(/[*?[\]{}()|\\]|^!/g, "\\$&");
}

/** Returns the one path that a glob matches, if it matches just one. */
export function onlyPathOf(glob: string): string | undefined {
  if (!glob.includes("/") || glob.startsWith("!") || !WITHOUT_SYNTAX.test(glob)) return undefined;
  return glob.replace(/^\.?\//, "").replace(/\\(.)/gs, "$1");
}

/** Returns the test for a glob. One without a `/` matches at any depth, and any other starts at the top. */
export function compileGlob(glob: string): (path: string) => boolean {
  // Most of a catalog's globs are bare names, which need no regular expression.
  if (/^[^/*?[\]{}()|\\]*$/.test(glob)) return (path) => `/${path}`.endsWith(`/${glob}`);
  const only = onlyPathOf(glob);
  if (only) return (path) => path === only;
  const whole = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
  const pattern = whole.replace(PLAIN_PARENTHESES, "\\($1\\)") || "**";
  if (pattern.length > MAX_GLOB_LENGTH) {
    const reason = `the glob "${excerpt(glob)}" is longer than ${MAX_GLOB_LENGTH} characters`;
    throw new PathError("LIMIT_EXCEEDED", reason);
  }
  const options = { dot: true, nonegate: true, windows: false, posix: true };
  const regExp = new BoundedRegExp(picomatch.makeRe(pattern, options), "glob", glob);
  const test = (path: string): boolean => path !== "" && (path === pattern || regExp.test(path));
  // picomatch lets no `**` match a `..`.
  return whole.startsWith("**") ? (path) => test(path.replace(/^(?:\.\.\/)+/, "")) : test;
}

/** Returns a test for a list of globs. One that starts with `!` excludes, and the last match decides. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const rows = globs.map((glob) => ({
    includes: glob[0] !== "!",
    test: compileGlob(glob.replace(/^!/, "")),
  }));
  return (path) => rows.findLast(({ test }) => test(path))?.includes ?? false;
}

/** Returns the test for a `files` field. A list of exclusions alone starts from every file. */
export function filesMatcher(files: string | readonly string[]): (path: string) => boolean {
  const globs = [files].flat();
  return globMatcher(globs[0]?.startsWith("!") ? ["**", ...globs] : globs);
}

/** Returns a test of whether one of some globs spells the end of a path, as `*.lock` does and `conf/*` does not. */
export function nameMatcher(globs: readonly string[]): (path: string) => boolean {
  return globMatcher(globs.filter((glob) => !/^!|\*$/.test(glob)));
}

/** Returns a test that is false for most folders in which none of some `files` fields can match a file. */
export function folderMatcher(fields: readonly (readonly string[])[]): (folder: string) => boolean {
  const heads = fields
    .flatMap((globs) => (globs[0]?.startsWith("!") ? "**" : globs))
    .filter((glob) => !glob.startsWith("!"))
    .map((glob) => /^(?:[^*?[\]{}()|\\/]+\/)*/.exec(glob.replace(/^\.?\//, ""))![0]);
  // A way that starts above the globs' folder may lead back into it.
  return (folder) =>
    /^(?:\.\.|$)/.test(folder) ||
    heads.some((head) => `${folder}/`.startsWith(head) || head.startsWith(`${folder}/`));
}
