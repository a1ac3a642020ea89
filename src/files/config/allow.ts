import { addTo } from "../../add-to.js";
import { filesMatcher, onlyPathOf } from "../../globs.js";
import { type AllowEntry, AllowList } from "../../repair/allow/allow-list.js";

/** The `allow` entries of a config, by file. Most name one file, and are found without a search. */
export class AllowTable {
  readonly #byPath = new Map<string, AllowEntry[]>();
  readonly #byGlobs = new Map<AllowEntry, (path: string) => boolean>();
  #last: { readonly path: string; readonly list: AllowList | undefined } | undefined;

  /** `entries` are the config's own, and `inherited` those of the configs that it extends. */
  constructor(
    readonly entries: readonly AllowEntry[],
    inherited: readonly AllowEntry[],
  ) {
    for (const entry of [...inherited, ...entries]) {
      const path = this.onlyFileOf(entry);
      if (path === undefined) this.#byGlobs.set(entry, filesMatcher(entry.files!));
      else addTo(this.#byPath, path, entry);
    }
  }

  /** The path of the one file that an entry is for, if it is for just one. */
  onlyFileOf({ files }: AllowEntry): string | undefined {
    const [glob, another] = [files!].flat();
    return another === undefined ? onlyPathOf(glob!) : undefined;
  }

  /** The entries for a file, given by its path from the config's folder. */
  entriesFor(path: string): AllowEntry[] {
    const matching = [...this.#byGlobs].filter(([, test]) => test(path)).map(([entry]) => entry);
    return matching.concat(this.#byPath.get(path) ?? []);
  }

  /** The same, ready to match. The documents of one file share it. */
  listFor(path: string): AllowList | undefined {
    if (this.#last?.path !== path) {
      const entries = this.entriesFor(path);
      this.#last = { path, list: entries.length > 0 ? new AllowList(entries) : undefined };
    }
    return this.#last.list;
  }
}
