// A schema after reading. Each draft's keywords are restated as those of draft 2020-12, so that
// nothing after the reader has to know the drafts.
import type { TextPattern } from "../regexp/bounded.js";
import type { SchemaError } from "../validation/adapter.js";
import type { Dialect } from "./dialects.js";

/** A schema as it was written, when it is an object. */
export type SchemaSource = Readonly<Record<string, unknown>>;

/** Whether a value is an object and not an array, which is what JSON Schema means by "object". */
export function isObject(value: unknown): value is SchemaSource {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A document, or a part of one that has its own `$id`: what references resolve against. */
export interface Resource {
  /** The base URI. */
  readonly uri: string;
  /** The URI under which the whole document was supplied. */
  readonly documentUri: string;
  readonly source: unknown;
  readonly dialect: Dialect;
  /** The resource that this one is embedded in. */
  readonly outer: Resource | undefined;
  /** By source object, so that a JSON Pointer can find them. */
  readonly subschemas: Map<unknown, Subschema>;
  readonly anchors: Map<string, Subschema>;
  /** `$recursiveAnchor` is kept here too, under the empty name. */
  readonly dynamicAnchors: Map<string, Subschema>;
}

/** A `$ref`, `$dynamicRef` or `$recursiveRef`. Linking fills in where it leads. */
export interface Reference {
  readonly uri: string;
  readonly isDynamic: boolean;
  target?: Subschema;
  /** The dynamic anchor that may take the target's place while validating. */
  anchor?: string;
}

/** A regular expression of a schema. Linking compiles it, unless its syntax is not supported. */
export interface Pattern {
  readonly text: string;
  regExp?: TextPattern | undefined;
}

/** The keywords that decide validity, and the annotations that repair reads. */
export interface Keywords {
  references?: Reference[];
  allOf?: Subschema[];
  anyOf?: Subschema[];
  oneOf?: Subschema[];
  not?: Subschema;
  if?: Subschema;
  then?: Subschema;
  else?: Subschema;

  type?: string[];
  enum?: unknown[];
  /** In a list of one, since `undefined` cannot stand for "no keyword" otherwise. */
  const?: [unknown];
  format?: string;
  /** These four come from ajv-formats, and bound a date or a time. */
  formatMinimum?: string;
  formatMaximum?: string;
  formatExclusiveMinimum?: string;
  formatExclusiveMaximum?: string;
  multipleOf?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: Pattern;

  prefixItems?: Subschema[];
  items?: Subschema;
  contains?: Subschema;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  unevaluatedItems?: Subschema;

  properties?: Map<string, Subschema>;
  patternProperties?: [Pattern, Subschema][];
  additionalProperties?: Subschema;
  propertyNames?: Subschema;
  required?: string[];
  dependentRequired?: [string, string[]][];
  dependentSchemas?: [string, Subschema][];
  minProperties?: number;
  maxProperties?: number;
  unevaluatedProperties?: Subschema;

  default?: unknown;
  deprecated?: boolean;
  /** Not a keyword of any draft, but the one that editors show. */
  deprecationMessage?: string;
  title?: string;
  description?: string;
  examples?: unknown[];
}

/** One schema within a document, or the document's root. */
export interface Subschema {
  readonly keywords: Keywords;
  /** Whether this is the schema `false`, which nothing passes. */
  readonly isFalse: boolean;
  readonly resource: Resource;
  /** The subschemas that its keywords apply. Definitions are not among them. */
  readonly applied: Subschema[];
  /** Set where it is malformed, or refers to nothing. */
  fault?: SchemaError;
}
