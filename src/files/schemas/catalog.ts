// A catalog in SchemaStore's format: for each schema, the globs of the files that it describes.
import { decode } from "../../document/encoding.js";
import { globMatcher } from "../../globs.js";
import { UserError } from "../failure.js";
import { bySpecificity, type GlobMatch, GlobTable, outlineOf } from "../glob-table.js";
import { canonical, isRemote, objectionTo, withoutFragment } from "./addresses.js";

interface Entry {
  readonly url: string;
  /** The globs that start with `!`, without it. */
  readonly exclusions: readonly string[];
}

/** The schema that a catalog gives a file. */
export interface CatalogMatch {
  readonly url: string;
  readonly glob: string;
  /** The other schemas whose globs fit as closely. */
  readonly rivals: readonly string[];
  /** A glob that fits, and that also fits files which have nothing to do with its schema. */
  readonly broadGlob: string | undefined;
}

/** File names that SchemaStore gives to one tool, and that many others use too. */
const COMMON_WORDS = new Set(
  `api block catalog character clean cluster columns commands component conf content contents copy
  feed fields flow function global host index info inventory macro manifest messages ops overlay
  patch pattern pipeline plugin pricing problem project recipe requirements scripts site step task
  tasks template theme version watch workflows`.split(/\s+/),
);

/** Whether a glob takes any name or a common word, with no dot-name, which is one tool's own. */
function isBroad(glob: string): boolean {
  const folders = outlineOf(glob);
  const name = glob.endsWith("**") ? "*" : (folders.pop() ?? "*");
  if ([...folders, name].some((segment) => segment.startsWith("."))) return false;
  const word = name.replace(/\.[^.]*$/, "").replace(/^[*._-]+|[*._-]+$/g, "");
  return word === "" || (folders.length === 0 && COMMON_WORDS.has(word));
}

/** Editors match a catalog's globs at any depth, and its entries count on that. */
const anywhere = (glob: string): string =>
  glob.includes("/") && !glob.startsWith("**/") ? `**/${glob.replace(/^\.?\//, "")}` : glob;

const identityOf = (url: string): string =>
  canonical(url) + url.slice(withoutFragment(url).length).replace(/^#$/, "");

/** Returns the entries of a catalog's file. */
export async function parseCatalog(bytes: Uint8Array): Promise<unknown[]> {
  let value: unknown;
  try {
    value = JSON.parse(decode(bytes).text);
  } catch {
    // The parser's own message quotes the text, which may be a secret that a config has named.
    throw new UserError("is not JSON");
  }
  const { schemas } = Object(value) as { schemas?: unknown };
  if (Array.isArray(schemas)) return schemas;
  throw new UserError("is not a catalog, which has a list named schemas");
}

/** Finds schemas by path. An entry that is malformed is left out, and spoils no other. */
export class Catalog {
  readonly #globs: GlobTable<Entry>;

  /** `name` is the catalog's own URL or file. */
  constructor(
    entries: readonly unknown[],
    readonly name: string,
  ) {
    const rows: [string, Entry][] = [];
    for (const each of entries) {
      const { url, fileMatch } = Object(each) as Record<string, unknown>;
      if (typeof url !== "string" || !Array.isArray(fileMatch)) continue;
      const entry = { url, exclusions: [] as string[] };
      for (const glob of fileMatch) {
        if (typeof glob !== "string") continue;
        if (/^!(?!\()/.test(glob)) entry.exclusions.push(anywhere(glob.slice(1)));
        else rows.push([anywhere(glob), entry]);
      }
    }
    this.#globs = new GlobTable(rows);
  }

  /** Whether some glob ends in exactly this file name. */
  hasName(name: string): boolean {
    return this.#globs.hasName(name);
  }

  /** Returns the most specific match for a path from the repository's root. */
  match(path: string): CatalogMatch | undefined {
    const all = this.#globs
      .matches(path)
      .filter(({ value }) => !globMatcher(value.exclusions)(path))
      .flatMap(({ glob, value }) => this.#resolve(glob, value.url));
    // `tasks/compose.yml` is more likely a Compose file than a task, but there is no telling.
    const best = all.find(({ glob }) => !isBroad(glob)) ?? all[0];
    if (!best) return undefined;
    const others = all.filter(({ value }) => identityOf(value) !== identityOf(best.value));
    const rivals = others.filter((other) => bySpecificity(best, other) === 0);
    return {
      url: best.value,
      glob: best.glob,
      rivals: [...new Set(rivals.map(({ value }) => value))],
      broadGlob: isBroad(best.glob)
        ? best.glob
        : others.find((other) => bySpecificity(best, other) > 0)?.glob,
    };
  }

  /** A remote catalog's URLs start at its own, and never lead to this machine. */
  #resolve(glob: string, url: string): GlobMatch<string>[] {
    const { name } = this;
    if (!isRemote(name)) return [{ glob, value: url }];
    if (!URL.canParse(url, name)) return [];
    const { href } = new URL(url, name);
    // An address that nobody may request is kept, so that the user hears why.
    const isInward = !isRemote(href) || (objectionTo(href, name) && !objectionTo(href));
    return isInward ? [] : [{ glob, value: href }];
  }
}
