// Loads the documents that a schema refers to, and resolves each reference that can be reached.
import { isOverflow, printable } from "../errors.js";
import { keyOfToken } from "../path/notations.js";
import { BoundedRegExp } from "../regexp/bounded.js";
import { SchemaError } from "../validation/adapter.js";
import {
  type Dialect,
  dialectOfMetaSchema,
  Draft,
  draftOf,
  GUESSES,
  isObsoleteDraft,
} from "./dialects.js";
import { compilePattern } from "./patterns.js";
import { idKeywordOf, invalidSchema, SchemaReader, TOO_DEEP } from "./reader.js";
import {
  isObject,
  type Pattern,
  type Reference,
  type Resource,
  type SchemaSource,
  type Subschema,
} from "./subschema.js";
import { resolveUri, splitUri } from "./uri.js";

/** What linking needs from its caller. */
export interface LinkOptions {
  /** The schema's own address. */
  readonly uri: string;
  /** Returns the schema that a URI names, or `undefined` if there is none to be had. */
  readonly load: (uri: string, from: string) => unknown;
  readonly warn: (message: string) => void;
  /** Hears of each fault in the document at `uri`. It throws, or returns what validation is to throw there. */
  readonly onFault?: (fault: SchemaError, uri: string) => SchemaError;
}

/** A schema whose references all have their targets. */
export interface LinkedSchema {
  readonly root: Subschema;
  /** The number of subschemas that validation can reach. */
  readonly size: number;
  /** For each dynamic anchor, the one nearest to the root: the likeliest to be in scope. */
  readonly outermostAnchors: ReadonlyMap<string, Subschema>;
}

/** Reads a schema and all that it refers to. Throws a fault that every validation would reach. */
export function link(source: unknown, options: LinkOptions): LinkedSchema {
  return new Linker(options).link(source);
}

/** A caller can supply a missing schema, and so hears of that at once. */
function throwIfUnresolved(fault: SchemaError): SchemaError {
  if (fault.code === "UNRESOLVED_REF") throw fault;
  return fault;
}

/** Throws the fault of the root, or of a subschema that always applies along with it. */
function throwCertainFault(root: Subschema): void {
  const certain = new Set([root]);
  for (const { fault, keywords } of certain) {
    if (fault) throw fault;
    for (const each of keywords.allOf ?? []) certain.add(each);
    for (const { target } of keywords.references ?? []) certain.add(target!);
  }
}

/** One way to read a part of a document. */
type Attempt = (reader: SchemaReader) => Subschema;

class Linker {
  readonly #resources = new Map<string, Resource>();
  readonly #unread: [object, Resource][] = [];
  readonly #regExps = new Map<string, BoundedRegExp | undefined>();

  constructor(private readonly options: LinkOptions) {}

  link(source: unknown): LinkedSchema {
    const root = this.#addDocument(source, splitUri(this.options.uri)[0], GUESSES);
    const outermostAnchors = new Map<string, Subschema>();
    const entered = new Set<Resource>();
    // A Set also visits what is added to it during the loop.
    const reached = new Set([root]);
    for (const subschema of reached) {
      const { keywords, resource, applied } = subschema;
      for (const each of applied) reached.add(each);
      this.#complete(subschema);
      for (const { target } of keywords.references ?? []) reached.add(target!);
      if (entered.has(resource)) continue;
      entered.add(resource);
      for (const [name, anchored] of resource.dynamicAnchors) {
        reached.add(anchored);
        if (!outermostAnchors.has(name)) outermostAnchors.set(name, anchored);
      }
    }
    throwCertainFault(root);
    return { root, size: reached.size, outermostAnchors };
  }

  /** Resolves a subschema's references and compiles its patterns, or else gives it a fault. */
  #complete(subschema: Subschema): void {
    const { keywords, resource } = subschema;
    try {
      for (const each of keywords.references ?? []) this.#resolve(each, subschema);
      if (keywords.pattern) this.#compile(keywords.pattern, resource);
      for (const [pattern] of keywords.patternProperties ?? []) this.#compile(pattern, resource);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      subschema.fault ??= error;
      keywords.references = keywords.references?.filter(({ target }) => target);
    }
    const { onFault = throwIfUnresolved } = this.options;
    subschema.fault &&= onFault(subschema.fault, resource.documentUri);
  }

  #addDocument(source: unknown, uri: string, guesses: readonly Dialect[]): Subschema {
    if (isObject(source) && isObsoleteDraft(source.$schema)) {
      throw invalidSchema(uri, "is of a draft before 04, which is not supported");
    }
    const named = isObject(source) && this.#dialectOf(source.$schema, uri);
    const attempts = (named ? [named] : guesses).map(
      (dialect) => (reader: SchemaReader) => reader.readDocument(source, uri, dialect),
    );
    return this.#read(uri, [], attempts);
  }

  /** Keeps the first of the attempts that find the fewest faults. */
  #read(uri: string, at: string[], attempts: readonly Attempt[]): Subschema {
    const faults: number[] = [];
    for (const attempt of attempts) {
      const reader = new SchemaReader(({ $schema }) => this.#dialectOf($schema, uri), [...at]);
      let subschema: Subschema;
      try {
        subschema = attempt(reader);
      } catch (error) {
        reader.undo();
        throw isOverflow(error) ? invalidSchema(uri, TOO_DEEP) : error;
      }
      if (reader.faults > 0 && attempts.length > 1) {
        faults.push(reader.faults);
        reader.undo();
        continue;
      }
      for (const each of reader.unread) this.#unread.push(each);
      for (const each of reader.resources) {
        if (!this.#resources.has(each.uri)) this.#resources.set(each.uri, each);
      }
      return subschema;
    }
    return this.#read(uri, at, [attempts[faults.indexOf(Math.min(...faults))]!]);
  }

  #dialectOf($schema: unknown, from: string): Dialect | undefined {
    const draft = draftOf($schema);
    if (draft || typeof $schema !== "string") return draft && { draft };
    try {
      return dialectOfMetaSchema(this.options.load(splitUri($schema)[0], from), this.options.warn);
    } catch {
      // A custom meta-schema is optional, so a loader that throws for it has only said no.
      return undefined;
    }
  }

  #resolve(reference: Reference, { resource }: Subschema): Subschema {
    const [address, fragment] = splitUri(reference.uri);
    const uris = this.#candidates(address, reference, resource);
    const find = (): Subschema | undefined => {
      for (const uri of uris) {
        // Two resources may claim one URI. A bare fragment means the one that it stands in.
        const home = uri === resource.uri ? resource : this.#resourceAt(uri, resource);
        const target = home && this.#subschemaAt(home, fragment);
        if (target) return target;
      }
      return undefined;
    };
    const target = find() ?? (this.#readHiddenResources() ? find() : undefined);
    if (target) {
      const isAnchor = target.resource.dynamicAnchors.get(fragment) === target;
      if (reference.isDynamic && isAnchor) reference.anchor = fragment;
      return (reference.target = target);
    }
    if (uris.some((uri) => this.#resources.has(uri))) {
      throw invalidSchema(
        resource.documentUri,
        `has a $ref to ${reference.uri}, where there is nothing`,
      );
    }
    const reason = `the schema refers to ${uris[0]}, which was not supplied; nothing is fetched`;
    throw new SchemaError("UNRESOLVED_REF", printable(reason), { suggestion: uris[0]! });
  }

  /**
   * What an address may mean: first by the draft's rule, then as its author may have meant it,
   * which is beside the file that it stands in, whatever an `$id` says.
   */
  #candidates(address: string, reference: Reference, resource: Resource): string[] {
    const { uri, outer, dialect, documentUri, subschemas, source } = resource;
    // Before 2019-09, an `$id` does not change the base of a `$ref` beside it.
    const isBesideId =
      dialect.draft < Draft.v2019 && subschemas.get(source)!.keywords.references?.[0] === reference;
    const bases = [isBesideId && outer ? outer.uri : uri, uri, documentUri];
    if (address === "") return bases;
    return [...new Set([...bases, ""].map((base) => resolveUri(base, address)))];
  }

  #resourceAt(uri: string, { dialect, documentUri }: Resource): Resource | undefined {
    if (!this.#resources.has(uri)) {
      const source = this.options.load(uri, documentUri);
      // A document that names no draft is most likely of the draft that refers to it.
      if (source !== undefined) this.#addDocument(source, uri, [dialect, ...GUESSES]);
    }
    return this.#resources.get(uri);
  }

  #subschemaAt(home: Resource, fragment: string): Subschema | undefined {
    if (fragment !== "" && !fragment.startsWith("/")) return home.anchors.get(fragment);
    const keys = fragment.split("/").slice(1).map(keyOfToken);
    let [source, resource] = [home.source, home];
    for (const key of keys) {
      resource = resource.subschemas.get(source)?.resource ?? resource;
      if (!Object.hasOwn(Object(source), key)) {
        // People write "#/" for the root.
        return fragment === "/" ? this.#subschemaAt(home, "") : undefined;
      }
      source = (source as Record<string, unknown>)[key];
    }
    // In a document that names no draft, such as an OpenAPI 3.0 file, this part may be of an older one.
    const guesses = (resource.source as SchemaSource).$schema === undefined ? GUESSES : [];
    const holders = [resource, ...guesses.map((dialect) => ({ ...resource, dialect }))];
    const attempts = holders.map((holder) => (reader: SchemaReader) => reader.read(source, holder));
    return resource.subschemas.get(source) ?? this.#read(home.documentUri, keys, attempts);
  }

  /** The last resort: schemas with an `$id` or an anchor under an unknown keyword, as in OpenAPI. */
  #readHiddenResources(): boolean {
    const pending = new Map(this.#unread.splice(0));
    for (const [value, resource] of pending) {
      const { $anchor, [idKeywordOf(resource.dialect)]: id = $anchor } = Object(value);
      if (typeof id === "string") {
        this.#read(resource.documentUri, [], [(reader) => reader.read(value, resource)]);
      } else {
        for (const each of Object.values(value)) {
          if (typeof each === "object" && each !== null) pending.set(each, resource);
        }
      }
    }
    return pending.size > 0;
  }

  #compile(pattern: Pattern, { documentUri }: Resource): void {
    const { text } = pattern;
    if (!this.#regExps.has(text)) {
      const compiled = compilePattern(text);
      if (compiled === "unbalanced") {
        const reason = `Invalid regular expression ${JSON.stringify(text)}: its brackets do not match`;
        throw invalidSchema(documentUri, `cannot be compiled: ${reason}`);
      }
      if (compiled === "unsupported") {
        const reason = "uses syntax that JavaScript lacks, so it is not checked";
        this.options.warn(printable(`the pattern ${JSON.stringify(text)} ${reason}`));
      }
      const regExp =
        compiled === "unsupported" ? undefined : new BoundedRegExp(compiled, "pattern", text);
      this.#regExps.set(text, regExp);
    }
    pattern.regExp = this.#regExps.get(text);
  }
}
