// Where Ajv rejects valid data, which a repair would then damage.
import { type CodeKeywordDefinition, type KeywordCxt, _, Name } from "ajv";
import { alwaysValidSchema, evaluatedPropsToName } from "ajv/dist/compile/util.js";
import ajvEqual from "ajv/dist/runtime/equal.js";
import { equal } from "../../evaluator/values.js";
import type { Documents, SchemaNode } from "./documents.js";
import type { Engine } from "./drafts.js";

/** Whether `value` is a multiple of `step`, allowing for decimals that a double only nears. */
function isMultiple(value: number, step: number): boolean {
  if (Number.isInteger(step)) return value % step === 0;
  const times = value / step;
  return Math.abs(times - Math.round(times)) <= Math.abs(times) * 2 * Number.EPSILON;
}

/** Makes 19.99 a multiple of 0.01. Ajv wants the quotient of the two doubles to be whole. */
export function divideAsDecimals(ajv: Engine): void {
  (ajv.getKeyword("multipleOf") as CodeKeywordDefinition).code = (cxt) => {
    const test = cxt.gen.scopeValue("func", { ref: isMultiple });
    cxt.pass(_`${test}(${cxt.data}, ${cxt.schemaCode})`);
  };
}

/** To JSON Schema, 0 and -0 are one number. */
const isSame = (a: unknown, b: unknown): boolean => a === b || equal(a, b);

/** Replaces Ajv's comparison, which throws on objects with no prototype or with a key `valueOf`. */
export function compareAsData({ scope }: Engine): void {
  const add = scope.value.bind(scope);
  scope.value = (name, value) =>
    add(name, value.ref === ajvEqual.default ? { ref: isSame } : value);
}

/**
 * Runs a `$dynamicRef` as a `$ref` where its target does not depend on the data. Ajv knows only
 * the anchors that validation has passed through, and takes the enclosing schema for any other.
 */
export function settleDynamicRefs(ajv: Engine, index: () => Documents): void {
  const dynamic = ajv.getKeyword("$dynamicRef") as CodeKeywordDefinition | false;
  if (!dynamic) return;
  const plain = ajv.getKeyword("$ref") as CodeKeywordDefinition;
  const { code } = dynamic;
  dynamic.code = (cxt, ruleType) => {
    const address = index().settle(cxt.parentSchema as SchemaNode, cxt.schema as string);
    if (address === undefined) return code.call(dynamic, cxt, ruleType);
    // An address is whole even where it is only a fragment, so no base may be put before it.
    const changes = { schema: address, it: { ...cxt.it, baseId: "" } };
    plain.code(Object.assign(Object.create(cxt) as KeywordCxt, changes), ruleType);
  };
}

/**
 * Keeps the keys that count as evaluated for `unevaluatedProperties`. Ajv notes those that it has
 * seen so far only inside the next branch, so they are lost when that branch is not taken.
 */
export function keepEvaluatedKeys(ajv: Engine): void {
  if (!ajv.opts.unevaluated) return;
  for (const keyword of ["if", "anyOf", "oneOf", "dependentSchemas", "dependencies"]) {
    const definition = ajv.getKeyword(keyword) as CodeKeywordDefinition;
    const { code } = definition;
    definition.code = (cxt, ruleType) => {
      const { gen, it } = cxt;
      if (typeof it.props === "object" && !(it.props instanceof Name))
        it.props = evaluatedPropsToName(gen, it.props);
      if (keyword === "if" && decidesNothing(cxt)) evaluateIf(cxt);
      else code.call(definition, cxt, ruleType);
    };
  }
}

function decidesNothing({ it, parentSchema }: KeywordCxt): boolean {
  return [parentSchema.then, parentSchema.else].every((clause) =>
    alwaysValidSchema(it, clause ?? true),
  );
}

/** Ajv skips an `if` that decides nothing, though the keys of one that holds are evaluated. */
function evaluateIf(cxt: KeywordCxt): void {
  const holds = cxt.gen.name("_valid");
  const quietly = { compositeRule: true, createErrors: false, allErrors: false } as const;
  const test = cxt.subschema({ keyword: "if", ...quietly }, holds);
  cxt.reset();
  cxt.mergeValidEvaluated({ ...test, items: undefined }, holds);
}
