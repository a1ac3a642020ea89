// How each keyword is written, and in which drafts. Only what validation depends on is checked:
// a schema with an odd `title`, or with a value twice in its `enum`, still has one meaning.
import { Draft } from "./dialects.js";
import { isObject, type Keywords, type SchemaSource, type Subschema } from "./subschema.js";

/** What a keyword's reader works with: the schema that holds the keyword. */
export interface KeywordContext {
  readonly source: SchemaSource;
  readonly draft: Draft;
  readonly keywords: Keywords;
  /** Reads a subschema of the current keyword, which `token` finds in the keyword's value. */
  subschema(value: unknown, token?: string | number): Subschema;
  /** The same, for one that applies only where a reference leads to it. */
  definition(value: unknown, token: string): void;
  /** Refuses the current keyword's value. */
  fail(reason: string): never;
}

type Reader<T = void> = (value: unknown, context: KeywordContext) => T;

/** One row of the table of keywords. */
export interface KeywordSyntax {
  readonly read: (value: unknown, context: KeywordContext, name: string) => void;
  readonly vocabulary: string | undefined;
  readonly since: Draft;
}

const TYPES = ["array", "boolean", "integer", "null", "number", "object", "string"];

const text: Reader<string> = (value, { fail }) =>
  typeof value === "string" ? value : fail("must be string");
const prose: Reader<string | undefined> = (value) =>
  typeof value === "string" ? value : undefined;

const flag: Reader<boolean> = (value, { fail }) =>
  typeof value === "boolean" ? value : fail("must be boolean");
const number: Reader<number> = (value, { fail }) =>
  typeof value === "number" && !Number.isNaN(value) ? value : fail("must be number");
const positive: Reader<number> = (value, context) =>
  number(value, context) > 0 ? (value as number) : context.fail("must be > 0");
const count: Reader<number> = (value, { fail }) =>
  Number.isInteger(value) && (value as number) >= 0
    ? (value as number)
    : fail("must be an integer, 0 or more");
const list: Reader<unknown[]> = (value, { fail }) =>
  Array.isArray(value) ? [...value] : fail("must be array");
const names: Reader<string[]> = (value, context) =>
  [...new Set(list(value, context))].map((each) => text(each, context));
const entries: Reader<[string, unknown][]> = (value, { fail }) =>
  isObject(value) ? Object.entries(value) : fail("must be object");

const schema: Reader<Subschema> = (value, context) => context.subschema(value);
const tuple: Reader<Subschema[]> = (value, context) =>
  list(value, context).map((each, index) => context.subschema(each, index));
const branches: Reader<Subschema[]> = (value, context) =>
  list(value, context).length > 0 ? tuple(value, context) : context.fail("must not be empty");
const namedSchemas: Reader<[string, Subschema][]> = (value, context) =>
  entries(value, context).map(([name, each]) => [name, context.subschema(each, name)]);

const types: Reader<string[]> = (value, { source, fail }) => {
  const listed = (Array.isArray(value) ? value : [value]) as string[];
  if (listed.length === 0 || !listed.every((type) => TYPES.includes(type))) {
    fail(`must be one of these, or a list of them: ${TYPES.join(", ")}`);
  }
  // `nullable` is OpenAPI 3.0's way to add null.
  return [...new Set(source.nullable === true ? [...listed, "null"] : listed)];
};

/** In draft 04, `exclusiveMinimum: true` changes the meaning of `minimum`. */
function bound(inclusive: "minimum" | "maximum"): Record<string, Reader> {
  const exclusive = inclusive === "minimum" ? "exclusiveMinimum" : "exclusiveMaximum";
  return {
    [inclusive](value, context) {
      const name = context.source[exclusive] === true ? exclusive : inclusive;
      context.keywords[name] = number(value, context);
    },
    [exclusive](value, context) {
      if (typeof value === "boolean" && context.draft === Draft.v4) return;
      context.keywords[exclusive] = number(value, context);
    },
  };
}

/** Before 2020-12, a list under `items` is a tuple, and `additionalItems` covers the rest. */
const items: Reader = (value, context) => {
  const isTuple = Array.isArray(value) && context.draft < Draft.v2020;
  if (isTuple) context.keywords.prefixItems = tuple(value, context);
  else context.keywords.items = context.subschema(value);
};

const additionalItems: Reader = (value, context) => {
  const subschema = context.subschema(value);
  if (Array.isArray(context.source.items)) context.keywords.items = subschema;
};

/** Reads `dependencies`, and the two keywords that it was later split into. */
const dependencies: Reader = (value, context) => {
  const { keywords } = context;
  for (const [name, each] of entries(value, context)) {
    if (Array.isArray(each)) (keywords.dependentRequired ??= []).push([name, names(each, context)]);
    else (keywords.dependentSchemas ??= []).push([name, context.subschema(each, name)]);
  }
};

const definitions: Reader = (value, context) => {
  for (const [name, each] of Object.entries(isObject(value) ? value : {}))
    context.definition(each, name);
};

function reference(isDynamic: boolean): Reader {
  return (value, context) => {
    (context.keywords.references ??= []).push({ uri: text(value, context), isDynamic });
  };
}

/** Keeps what a reader returns under the keyword's own name. */
function kept(reader: Reader<unknown>): KeywordSyntax["read"] {
  return (value, context, name) => {
    (context.keywords as Record<string, unknown>)[name] = reader(value, context);
  };
}

function group(
  vocabulary: string | undefined,
  since: Draft,
  readers: Record<string, KeywordSyntax["read"]>,
): [string, KeywordSyntax][] {
  return Object.entries(readers).map(([name, read]) => [name, { read, vocabulary, since }]);
}

/**
 * Every keyword but those that identify a schema. The keywords of draft 07 also count in draft 04,
 * since many published schemas use `const` and `if` there, and mean them.
 */
export const SYNTAX: ReadonlyMap<string, KeywordSyntax> = new Map([
  ...group(undefined, Draft.v4, {
    $ref: reference(false),
    $defs: definitions,
    definitions,
    format: kept(text),
    formatMinimum: kept(text),
    formatMaximum: kept(text),
    formatExclusiveMinimum: kept(text),
    formatExclusiveMaximum: kept(text),
    default: kept((value) => value),
    deprecated: kept((value) => value === true),
    deprecationMessage: kept(prose),
    title: kept(prose),
    description: kept(prose),
    examples: kept((value) => (Array.isArray(value) ? value : undefined)),
  }),
  ...group(undefined, Draft.v2019, { $recursiveRef: reference(true) }),
  ...group(undefined, Draft.v2020, { $dynamicRef: reference(true) }),
  ...group("applicator", Draft.v4, {
    allOf: kept(branches),
    anyOf: kept(branches),
    oneOf: kept(branches),
    not: kept(schema),
    if: kept(schema),
    then: kept(schema),
    else: kept(schema),
    items,
    additionalItems,
    contains: kept(schema),
    properties: kept((value, context) => new Map(namedSchemas(value, context))),
    patternProperties: kept((value, context) =>
      namedSchemas(value, context).map(([text, subschema]) => [{ text }, subschema]),
    ),
    additionalProperties: kept(schema),
    propertyNames: kept(schema),
    dependencies,
  }),
  ...group("applicator", Draft.v2019, { dependentSchemas: dependencies }),
  ...group("applicator", Draft.v2020, { prefixItems: kept(tuple) }),
  ...group("unevaluated", Draft.v2019, {
    unevaluatedItems: kept(schema),
    unevaluatedProperties: kept(schema),
  }),
  ...group("validation", Draft.v4, {
    type: kept(types),
    enum: kept((value, context) => [...new Set(list(value, context))]),
    const: kept((value) => [value]),
    multipleOf: kept(positive),
    ...bound("minimum"),
    ...bound("maximum"),
    minLength: kept(count),
    maxLength: kept(count),
    pattern: kept((value, context) => ({ text: text(value, context) })),
    minItems: kept(count),
    maxItems: kept(count),
    uniqueItems: kept(flag),
    minProperties: kept(count),
    maxProperties: kept(count),
    required: kept(names),
  }),
  ...group("validation", Draft.v2019, {
    minContains: kept(count),
    maxContains: kept(count),
    dependentRequired: dependencies,
  }),
]);
