import { keyOfToken, tokenOfKey } from "../../path/notations.js";

/** A schema that is an object. Its keywords have been checked against its draft's meta-schema. */
export interface SchemaNode {
  readonly [keyword: string]: unknown;
}

/** Whether a value is an object, and so may be a schema with keywords. */
export function isNode(value: unknown): value is SchemaNode {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Keywords whose values are data, in which `$id` is no identifier. */
const DATA = new Set(["const", "default", "enum", "examples"]);

/** Keywords whose values map names to schemas, in which `default` is no keyword. */
const MAPS = /^(properties|patternProperties|definitions|\$defs|dependencies|dependentSchemas)$/;

/** A copy without OpenAPI's `nullable` where no `type` is beside it, which Ajv would refuse. */
export function withoutLoneNullable(value: unknown, isMap = false): unknown {
  if (Array.isArray(value)) return value.map((each) => withoutLoneNullable(each));
  if (!isNode(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, child]) => {
      if (isMap) return [[key, withoutLoneNullable(child)]];
      if (key === "nullable" && typeof child === "boolean" && !value.type) return [];
      return [[key, DATA.has(key) ? child : withoutLoneNullable(child, MAPS.test(key))]];
    }),
  );
}

/** A URI up to its `#`. */
export const withoutFragment = (uri: string): string => uri.replace(/#.*/s, "");

/** Finds the targets of `$ref`s among the schemas that were handed to Ajv, as Ajv does. */
export class Documents {
  readonly #byUri = new Map<string, SchemaNode>();
  readonly #homes = new Map<SchemaNode, { base: string; address: string }>();
  /** The schema at which validation starts. */
  readonly #entry: unknown;

  constructor(
    private readonly idKeyword: string,
    private readonly join: (base: string, reference: string) => string,
    documents: ReadonlyMap<string, unknown>,
  ) {
    [this.#entry] = documents.values();
    for (const [uri, schema] of documents) {
      if (isNode(schema)) this.#byUri.set(uri, schema);
      this.#index(schema, uri, `${uri}#`, false);
    }
  }

  /** A URI by which Ajv can compile one node alone. */
  addressOf(node: SchemaNode): string | undefined {
    return this.#homes.get(node)?.address;
  }

  /** The schema that a reference in `node` points at. */
  follow(node: SchemaNode, reference: string): unknown {
    const uri = this.join(this.#homes.get(node)?.base ?? "", reference);
    const pointer = /#(\/.*)?$/s.exec(uri.includes("#") ? uri : `${uri}#`);
    if (!pointer) return this.#byUri.get(uri);
    let target: unknown = this.#byUri.get(withoutFragment(uri));
    for (const token of (pointer[1] ?? "").split("/").slice(1)) {
      const key = keyOfToken(decodeURIComponent(token));
      target = (target as SchemaNode | undefined)?.[key];
    }
    return target;
  }

  /** The schema that a `$dynamicRef` points at. The entry is outermost, so its anchor wins. */
  followDynamic(node: SchemaNode, reference: string): unknown {
    const name = reference.replace(/^[^#]*#?/, "");
    const hasAnchor = (each: unknown): boolean => isNode(each) && each.$dynamicAnchor === name;
    const nearest = this.follow(node, reference);
    const outermost = hasAnchor(nearest) && this.follow(this.#entry as SchemaNode, `#${name}`);
    return hasAnchor(outermost) ? outermost : nearest;
  }

  /**
   * The address of a `$dynamicRef`'s target. There is none for the top of a schema other than the
   * entry: that may be extended by whichever schema refers to it.
   */
  settle(node: SchemaNode, reference: string): string | undefined {
    const target = this.#homes.has(node) ? this.followDynamic(node, reference) : undefined;
    if (!isNode(target)) return undefined;
    const isOpen =
      target !== this.#entry && "$dynamicAnchor" in target && this.follow(target, "#") === target;
    return isOpen ? undefined : this.addressOf(target);
  }

  #index(value: unknown, outerBase: string, address: string, isMap: boolean): void {
    if (typeof value !== "object" || value === null) return;
    let base = outerBase;
    if (isNode(value) && !isMap) {
      if (this.#homes.has(value)) return;
      const id = value[this.idKeyword];
      if (typeof id === "string") {
        const uri = this.join(base, id).replace(/#\/?$/, "");
        this.#byUri.set(uri, value);
        base = withoutFragment(uri);
      }
      for (const anchor of [value.$anchor, value.$dynamicAnchor]) {
        if (typeof anchor === "string") this.#byUri.set(`${base}#${anchor}`, value);
      }
      this.#homes.set(value, { base, address });
    }
    for (const [key, child] of Object.entries(value)) {
      if (!isMap && DATA.has(key)) continue;
      const token = encodeURIComponent(tokenOfKey(key));
      this.#index(child, base, `${address}/${token}`, !isMap && MAPS.test(key));
    }
  }
}
