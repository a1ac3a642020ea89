// Generated schemas and data, judged by two other implementations.
import { removeUriSchemePlugin } from "@hyperjump/browser";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import { Ajv } from "ajv";
import { expect } from "chai";
import fc from "fast-check";
import { check, repair } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";

for (const scheme of ["http", "https", "file"]) removeUriSchemePlugin(scheme);

const RUNS = Number(process.env.AGREEMENT_RUNS ?? 300);
const TYPES = ["null", "boolean", "string", "integer", "number", "array", "object"];
const key = fc.constantFrom("a", "b", "ab", "c");
const keys = fc.uniqueArray(key, { maxLength: 2 });
const count = fc.nat(2);
const dictionary = (values) => fc.dictionary(key, values, { maxKeys: 3, noNullPrototype: true });

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, 0, 1, 2, 1.5, "", "a", "1", "😀b"),
    fc.array(tie("data"), { maxLength: 3 }),
    dictionary(tie("data")),
  ),
}));

const ASSERTIONS = {
  type: fc.uniqueArray(fc.constantFrom(...TYPES), { minLength: 1, maxLength: 3 }),
  const: data,
  enum: fc.uniqueArray(data, { minLength: 1, maxLength: 1 }),
  pattern: fc.constantFrom("^a", "^.b$"),
  multipleOf: fc.constantFrom(0.5, 2),
  uniqueItems: fc.boolean(),
  required: keys,
  // prettier-ignore
  ...Object.fromEntries([
    "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "minLength", "maxLength",
    "minItems", "maxItems", "minProperties", "maxProperties",
  ].map((name) => [name, count])),
};

/** The keywords of a draft. `child` goes into the data, so it alone may refer to the root. */
function keywordsOf(year, inPlace, child) {
  const list = (each) => fc.array(each, { minLength: 1, maxLength: 3 });
  return {
    ...Object.fromEntries(["allOf", "anyOf", "oneOf"].map((name) => [name, list(inPlace)])),
    ...Object.fromEntries(["not", "if", "then", "else"].map((name) => [name, inPlace])),
    properties: dictionary(child),
    patternProperties: dictionary(child),
    additionalProperties: child,
    propertyNames: child,
    contains: child,
    ...(year < 2020
      ? { items: fc.oneof(child, list(child)), additionalItems: child }
      : { items: child, prefixItems: list(child) }),
    ...(year < 2019
      ? { dependencies: dictionary(fc.oneof(inPlace, keys)) }
      : {
          dependentSchemas: dictionary(inPlace),
          dependentRequired: dictionary(keys),
          minContains: count,
          maxContains: count,
        }),
  };
}

function schemasOf(year) {
  const some = (keywords, maxLength) =>
    fc
      .array(
        fc.oneof(
          ...Object.entries(keywords).map(([name, each]) => fc.tuple(fc.constant(name), each)),
        ),
        { maxLength },
      )
      .map(Object.fromEntries);
  const leaf = fc.oneof(fc.boolean(), some(ASSERTIONS, 2));
  const above = (inner) => {
    const child = fc.oneof(inner, leaf, fc.constant({ $ref: "#" }));
    const unevaluated = year < 2019 ? {} : { unevaluatedItems: leaf, unevaluatedProperties: leaf };
    return fc
      .tuple(
        some(keywordsOf(year, inner, child), 4),
        some({ ...unevaluated, ...(year < 2019 && ASSERTIONS) }, 2),
      )
      .map(([applicators, rest]) => ({ ...applicators, ...rest }));
  };
  return above(fc.oneof(leaf, above(fc.oneof(leaf, above(leaf)))));
}

async function hyperjump(schema) {
  const uri = "https://example.com/generated";
  registerSchema(schema, uri);
  try {
    const judge = await validate(uri);
    return (value) => judge(value).valid;
  } finally {
    unregisterSchema(uri);
  }
}

const compiler = new Ajv({ strict: false, allErrors: true });
const ajv = (schema) => compiler.compile(schema);

describe("generated JSON Schemas", () => {
  const trials = [
    [2020, "https://json-schema.org/draft/2020-12/schema", hyperjump],
    [2019, "https://json-schema.org/draft/2019-09/schema", hyperjump],
    [2018, "http://json-schema.org/draft-07/schema#", hyperjump],
    [2018, "http://json-schema.org/draft-07/schema#", ajv],
  ] as const;
  for (const [year, $schema, compile] of trials) {
    it(`get the verdicts of ${compile.name} under ${$schema}, and leave valid data alone`, async () => {
      const verdicts = new Set();
      const values = fc.array(data, { minLength: 12, maxLength: 12 });
      const property = fc.asyncProperty(schemasOf(year), values, async (body, all) => {
        const schema = { $schema, ...body };
        const [ours, theirs] = [jsonSchema(schema), await compile(schema)];
        for (const value of all) {
          const isValid = theirs(value);
          verdicts.add(isValid);
          expect(check(value, ours).length === 0, JSON.stringify(value)).to.equal(isValid);
          if (isValid) expect(repair(value, ours, { unsafe: true }).fixes).to.deep.equal([]);
        }
      });
      await fc.assert(property, { seed: 13, numRuns: compile === ajv ? RUNS / 5 : RUNS });
      expect(verdicts.size).to.equal(2);
    });
  }
});
