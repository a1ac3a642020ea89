// Reads a schema document into subschemas and resources. It follows no reference.
import { printable } from "../errors.js";
import { MAX_DEPTH } from "../limits.js";
import { pointerText } from "../path/notations.js";
import { SchemaError } from "../validation/adapter.js";
import { type Dialect, Draft } from "./dialects.js";
import { isObject, type Resource, type SchemaSource, type Subschema } from "./subschema.js";
import { type KeywordContext, SYNTAX } from "./syntax.js";
import { resolveUri, splitUri } from "./uri.js";

/** The error for a schema that breaks its draft's rules. The reason continues "the schema …". */
export function invalidSchema(uri: string, reason: string): SchemaError {
  return new SchemaError("INVALID_SCHEMA", printable(`the schema ${uri && `${uri} `}${reason}`));
}

/** The reason for a schema that contains itself, or is nested past the limit. */
export const TOO_DEEP = "cannot be compiled: it is cyclic or too deep";

/** Ends the reading of one keyword. */
class MalformedKeyword {
  constructor(readonly reason: string) {}
}

/** The keyword that gives a schema its URI. */
export const idKeywordOf = ({ draft }: Dialect): string => (draft === Draft.v4 ? "id" : "$id");

/** One reading of a document, or of a part that no known keyword leads to. */
export class SchemaReader {
  /** The resources that were found, outermost first. */
  readonly resources: Resource[] = [];
  /** The objects under unknown keywords, which are not schemas unless a reference says so. */
  readonly unread: [object, Resource][] = [];
  /** The number of malformed parts. */
  faults = 0;
  readonly #unfinished = new Set<unknown>();
  readonly #added: [Resource, unknown][] = [];

  constructor(
    /** The dialect that an embedded resource's `$schema` names. */
    private readonly dialectOf: (source: SchemaSource) => Dialect | undefined,
    /** The tokens of the JSON Pointer to what is being read, for messages. */
    private readonly tokens: (string | number)[] = [],
  ) {}

  /** Reads a whole document. */
  readDocument(source: unknown, documentUri: string, dialect: Dialect): Subschema {
    // A resource of its own for the URI that it came from, which an `$id` may then override.
    return this.read(source, this.#open(source, documentUri, dialect, undefined));
  }

  /** Reads a schema that lies in `outer`. A malformed one gets a `fault`. */
  read(source: unknown, outer: Resource): Subschema {
    if (this.#unfinished.has(source) || this.#unfinished.size > MAX_DEPTH) {
      throw invalidSchema(outer.documentUri, TOO_DEEP);
    }
    const known = outer.subschemas.get(source);
    if (known) return known;
    if (typeof source !== "boolean" && !isObject(source)) {
      const fault = this.#faultIn(outer, "must be an object or a boolean");
      return { keywords: {}, isFalse: false, resource: outer, applied: [], fault };
    }
    const resource = typeof source === "boolean" ? outer : this.#resourceOf(source, outer);
    const subschema: Subschema = { keywords: {}, isFalse: source === false, resource, applied: [] };
    outer.subschemas.set(source, subschema);
    this.#added.push([outer, source]);
    if (typeof source === "boolean") return subschema;

    if (resource !== outer) resource.subschemas.set(source, subschema);
    this.#unfinished.add(source);
    this.#readAnchors(source, subschema);
    this.#readKeywords(source, subschema);
    this.#unfinished.delete(source);
    return subschema;
  }

  /** Forgets what was read, so that it can be read by another draft. */
  undo(): void {
    for (const [{ subschemas }, source] of this.#added) subschemas.delete(source);
  }

  #resourceOf(source: SchemaSource, outer: Resource): Resource {
    const isEmbedded = source !== outer.source && source.$schema !== undefined;
    const dialect = (isEmbedded && this.dialectOf(source)) || outer.dialect;
    const id = source[idKeywordOf(dialect)];
    const [address = ""] = typeof id === "string" ? splitUri(id) : [];
    if (address === "") return outer;
    return this.#open(source, resolveUri(outer.uri, address), dialect, outer);
  }

  #open(source: unknown, uri: string, dialect: Dialect, outer: Resource | undefined): Resource {
    // Both resources of a document's root are one schema under two names, with the same contents.
    const { subschemas, anchors, dynamicAnchors } =
      outer && outer.source === source
        ? outer
        : { subschemas: new Map(), anchors: new Map(), dynamicAnchors: new Map() };
    const documentUri = outer?.documentUri ?? uri;
    const resource = { uri, documentUri, source, dialect, outer };
    this.resources.push({ ...resource, subschemas, anchors, dynamicAnchors });
    return this.resources.at(-1)!;
  }

  #readAnchors(source: SchemaSource, subschema: Subschema): void {
    const { anchors, dynamicAnchors, dialect, source: top } = subschema.resource;
    const { $anchor, $dynamicAnchor, $recursiveAnchor, [idKeywordOf(dialect)]: id } = source;
    // Before 2019-09, an anchor is the fragment of an `$id`.
    for (const name of [$anchor, $dynamicAnchor, typeof id === "string" && splitUri(id)[1]]) {
      if (typeof name === "string" && !anchors.has(name)) anchors.set(name, subschema);
    }
    if (typeof $dynamicAnchor === "string") dynamicAnchors.set($dynamicAnchor, subschema);
    if ($recursiveAnchor === true && source === top) dynamicAnchors.set("", subschema);
  }

  #readKeywords(source: SchemaSource, holder: Subschema): void {
    const { keywords, resource, applied } = holder;
    const { draft, vocabularies } = resource.dialect;
    const readAt = (value: unknown, token?: string | number): Subschema => {
      if (token !== undefined) this.tokens.push(token);
      const subschema = this.read(value, resource);
      if (token !== undefined) this.tokens.pop();
      return subschema;
    };
    const context: KeywordContext = {
      source,
      draft,
      keywords,
      subschema: (value, token) => applied[applied.push(readAt(value, token)) - 1]!,
      definition: readAt,
      fail(reason) {
        throw new MalformedKeyword(reason);
      },
    };
    for (const name of Object.keys(source)) {
      const value = source[name];
      const syntax = SYNTAX.get(name);
      if (!syntax || draft < syntax.since) {
        if (typeof value === "object" && value !== null) this.unread.push([value, resource]);
      } else if (value !== undefined) {
        if (syntax.vocabulary && vocabularies?.has(syntax.vocabulary) === false) continue;
        this.tokens.push(name);
        try {
          syntax.read(value, context, name);
        } catch (error) {
          if (!(error instanceof MalformedKeyword)) throw error;
          const fault = this.#faultIn(resource, error.reason);
          holder.fault ??= fault;
        }
        this.tokens.pop();
      }
    }
  }

  #faultIn({ documentUri }: Resource, reason: string): SchemaError {
    this.faults++;
    const place = this.tokens.length === 0 ? "" : `is not valid: #${pointerText(this.tokens)} `;
    return invalidSchema(documentUri, place + reason);
  }
}
