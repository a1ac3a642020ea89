// The remote schemas of one run, each read once.
import { metaSchemaAt } from "../../json-schema/meta-schemas.js";
import { UserError } from "../failure.js";
import type { WebAccess } from "../file-access.js";
import { canonical, isRemote, objectionTo } from "./addresses.js";
import { Pending, type SchemaFileReader } from "./read.js";

/** A schema, or why there is none. */
export type Loaded = { readonly schema: unknown } | { readonly problem: string };

/** Keywords whose values are data, in which a `$ref` refers to nothing. */
const DATA_KEYWORDS = new Set(["const", "default", "enum", "examples"]);

/** The addresses that a schema seems to refer to. One that is missed is loaded later, on its own. */
function referencesOf(schema: unknown, url: string): string[] {
  const names = new Set<string>();
  // A Set also visits what is added to it during the loop.
  const nodes = new Set([Object(schema) as Record<string, unknown>]);
  for (const node of nodes) {
    for (const key in node) {
      const value = node[key];
      if (key === "$ref" && typeof value === "string" && value[0] !== "#") names.add(value);
      if (typeof value === "object" && value && !DATA_KEYWORDS.has(key))
        nodes.add(value as typeof node);
    }
  }
  const { id, $id = id } = Object(schema) as Record<string, unknown>;
  const base = typeof $id === "string" && isRemote($id) ? $id : url;
  return [...names]
    .flatMap((name) => (URL.canParse(name, base) ? new URL(name, base).href : []))
    .filter(
      (address) => !metaSchemaAt(canonical(address)) && canonical(address) !== canonical(base),
    )
    .map(canonical)
    .filter((address) => !objectionTo(address, url));
}

/** Gives remote schemas to code that cannot wait, by interrupting it until they have come. */
export class RemoteSchemas {
  readonly #loaded = new Map<string, Loaded>();
  /** Each gives the addresses that its schema refers to. */
  readonly #loading = new Map<string, Promise<string[]>>();

  constructor(
    private readonly web: WebAccess,
    private readonly reader: SchemaFileReader,
  ) {}

  /** Returns what is at a canonical address. Call it only inside the reader's `run`. */
  read(url: string): Loaded {
    const loaded = this.#loaded.get(url);
    if (loaded) return loaded;
    throw new Pending(() => this.#loadAll(url, new Set()));
  }

  /** Loads a schema and, side by side, all that it refers to. */
  async #loadAll(url: string, seen: Set<string>): Promise<void> {
    if (seen.has(url)) return;
    seen.add(url);
    if (!this.#loading.has(url)) this.#loading.set(url, this.#load(url));
    const references = await this.#loading.get(url)!;
    await Promise.all(references.map((reference) => this.#loadAll(reference, seen)));
  }

  async #load(url: string): Promise<string[]> {
    try {
      const schema = await this.web.get(url, (bytes) => this.reader.parseRemote(url, bytes));
      this.#loaded.set(url, { schema });
      return referencesOf(schema, url);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.#loaded.set(url, { problem: error.message });
      return [];
    }
  }
}
