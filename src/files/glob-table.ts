// Finds the most specific of the globs of a config or a catalog that match a path.
import { addTo } from "../add-to.js";
import { compileGlob } from "../globs.js";

/** A glob that matched, and what it stands for. */
export interface GlobMatch<T> {
  readonly glob: string;
  readonly value: T;
}

interface Row<T> extends GlobMatch<T> {
  /** Its place in the table, which settles a tie. */
  readonly order: number;
  test?: (path: string) => boolean;
}

const SYNTAX = /[*?[\]{}()!+@|\\]/;
const GROUP = /\[[^\]]*\]|\{[^}]*\}|[!+@?*]?\([^()]*\|[^()]*\)|[!+@?*]\([^()]*\)/g;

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

/**
 * A piece of plain text that every path which a glob matches must have: its file's name, one of its
 * folders as `name/`, or the end of its name from some dot on as `*.end`. It is `*` if there is none.
 */
function keyOf(glob: string): string {
  // A group may hold a `/`, and then there is no telling where a segment starts.
  if (/[{(][^})]*\//.test(glob)) return "*";
  const folders = glob.split("/");
  const name = folders.pop()!;
  if (!SYNTAX.test(name)) return name;
  const folder = folders.findLast((one) => /[^.]/.test(one) && !SYNTAX.test(one));
  if (folder) return `${folder}/`;
  return `*${/\..*/s.exec(name.split(SYNTAX).at(-1)!)?.[0] ?? ""}`;
}

/** Every key under which a glob that matches a path can lie. */
function keysOf(path: string): Set<string> {
  const folders = path.split("/");
  const name = folders.pop()!;
  const keys = new Set([name, "*"]);
  for (const folder of folders) keys.add(`${folder}/`);
  for (let dot = -1; (dot = name.indexOf(".", dot + 1)) >= 0;) keys.add(`*${name.slice(dot)}`);
  return keys;
}

/** Values by glob. A catalog has thousands, so a glob is compiled only once a path comes near it. */
export class GlobTable<T> {
  readonly #rows = new Map<string, Row<T>[]>();

  constructor(entries: Iterable<readonly [glob: string, value: T]>) {
    let order = 0;
    for (const [glob, value] of entries) {
      const [key, row] = [keyOf(glob), { glob, value, order: order++ }];
      addTo(this.#rows, key, row);
    }
  }

  /** Whether some glob ends in exactly this file name. */
  hasName(name: string): boolean {
    return this.#rows.has(name);
  }

  /** Returns the globs that match a path, the most specific first. */
  matches(path: string): GlobMatch<T>[] {
    const found: Row<T>[] = [];
    for (const key of keysOf(path)) {
      for (const row of this.#rows.get(key) ?? []) {
        if ((row.test ??= compileGlob(row.glob))(path)) found.push(row);
      }
    }
    return found.sort((a, b) => bySpecificity(a, b) || a.order - b.order);
  }
}

/** Orders matches, the most specific first. It gives 0 for a tie. */
export function bySpecificity(a: GlobMatch<unknown>, b: GlobMatch<unknown>): number {
  return specificity(b.glob) - specificity(a.glob);
}
