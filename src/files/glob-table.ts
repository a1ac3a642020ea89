// Matches paths against the globs of a config or a catalog. A path has `/` between its names.
import picomatch from "picomatch";

/** A glob that matched, and what it stands for. */
export interface GlobMatch<T> {
  readonly glob: string;
  readonly value: T;
}

interface Row<T> extends GlobMatch<T> {
  /** The plain text that a matching file's name starts with, and ends with. */
  readonly prefix: string;
  readonly suffix: string;
  test?: (path: string) => boolean;
}

const SYNTAX = /[*?[\]{}()!+@|\\]/;
const GROUP = /\[[^\]]*\]|\{[^}]*\}|[!+@?*]?\([^()]*\|[^()]*\)|[!+@?*]\([^()]*\)/g;
/** Parentheses with no choice in them are part of a name, as in `app/(auth)`. */
const PLAIN_PARENTHESES = /(?<![\\?*+@!])\(([^()|]*)\)/g;

/** A glob without a `/` matches at any depth, and any other starts at the top. */
function compile(glob: string): (path: string) => boolean {
  const whole = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
  const pattern = whole.replace(PLAIN_PARENTHESES, "\\($1\\)") || "**";
  const test = picomatch(pattern, { dot: true, nonegate: true, windows: false, posix: true });
  // picomatch lets no `**` match a `..`.
  return whole.startsWith("**") ? (path) => test(path.replace(/^(?:\.\.\/)+/, "")) : test;
}

/** Returns a test for a list of globs. One that starts with `!` excludes, and the last match decides. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const rows = globs.map((glob) => ({
    includes: glob[0] !== "!",
    test: compile(glob.replace(/^!/, "")),
  }));
  return (path) => rows.findLast(({ test }) => test(path))?.includes ?? false;
}

/** The plain text of each segment of a glob, with `*` for all that varies. */
export const outlineOf = (glob: string): string[] =>
  glob
    .replace(GROUP, "*")
    .replaceAll("?", "*")
    .split("/")
    .filter((segment) => segment !== "" && segment !== "." && segment !== "**");

/** Ranks a glob: by the folders that it names, then by an exact file name, then by its plain text. */
function specificity(glob: string): number {
  const segments = outlineOf(glob);
  const folders = segments.slice(0, glob.endsWith("**") ? undefined : -1);
  const named = folders.filter((folder) => /[^*]/.test(folder)).length;
  const isExact = !glob.endsWith("**") && !segments.at(-1)?.includes("*");
  const isAnchored = glob.includes("/") && !glob.startsWith("**");
  const text = segments.join("").replaceAll("*", "");
  return (named * 2 + Number(isExact)) * 2 ** 20 + text.length * 2 + Number(isAnchored);
}

/** Values by glob. A catalog has thousands, so a glob is compiled only once a name comes near it. */
export class GlobTable<T> {
  /** The rows whose last segment is plain text, by that name. */
  readonly #byName = new Map<string, Row<T>[]>();
  /** The other rows, by the extension that they require, or by `""`. */
  readonly #byExtension = new Map<string, Row<T>[]>();

  constructor(entries: Iterable<readonly [glob: string, value: T]>) {
    for (const [glob, value] of entries) {
      // A group may hold a `/`, and then there is no telling where the last segment starts.
      const name = /[{(][^})]*\//.test(glob) ? "*" : glob.slice(glob.lastIndexOf("/") + 1);
      const parts = name.split(SYNTAX);
      const row = { glob, value, prefix: parts[0]!, suffix: parts.at(-1)! };
      const [index, key] =
        parts.length === 1 ? [this.#byName, name] : [this.#byExtension, extensionOf(row.suffix)];
      if (!index.get(key)?.push(row)) index.set(key, [row]);
    }
  }

  /** Whether some glob ends in exactly this file name. */
  hasName(name: string): boolean {
    return this.#byName.has(name);
  }

  /** Returns the most specific glob that matches a path, and those that tie with it. */
  best(path: string): GlobMatch<T>[] {
    return this.matches(path).filter((match, _, [first]) => bySpecificity(first!, match) === 0);
  }

  /** Returns the globs that match a path, the most specific first. */
  matches(path: string): GlobMatch<T>[] {
    const name = path.slice(path.lastIndexOf("/") + 1);
    const extension = extensionOf(name);
    const found: Row<T>[] = [];
    const lists = [
      this.#byName.get(name),
      extension && this.#byExtension.get(extension),
      this.#byExtension.get(""),
    ];
    for (const rows of lists) {
      for (const row of rows || []) {
        if (!name.endsWith(row.suffix) || !name.startsWith(row.prefix)) continue;
        if ((row.test ??= compile(row.glob))(path)) found.push(row);
      }
    }
    return found.sort(bySpecificity);
  }
}

/** Orders matches, the most specific first. It gives 0 for a tie. */
export function bySpecificity(a: GlobMatch<unknown>, b: GlobMatch<unknown>): number {
  return specificity(b.glob) - specificity(a.glob);
}

function extensionOf(name: string): string {
  const dot = name.lastIndexOf(".");
  return dot < 0 ? "" : name.slice(dot);
}
