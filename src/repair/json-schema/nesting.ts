import { _, type CodeKeywordDefinition, type ErrorObject, type KeywordCxt, type Name } from "ajv";
import { COUNT } from "./appending.js";
import type { Engine } from "./drafts.js";

/** An Ajv error with the errors of its subschemas inside it, one list for each. */
export interface ErrorTree {
  readonly error: ErrorObject;
  readonly parts: ErrorTree[][];
}

/** The keywords whose error follows those of their subschemas in Ajv's flat list. */
const WRAPPERS = ["anyOf", "oneOf", "if", "contains", "propertyNames"];

/**
 * Makes each wrapper's error say how many errors came from each subschema. Ajv's own
 * `schemaPath` cannot tell: behind a `$ref` it keeps no trace of the branch.
 */
export function countSubErrors(ajv: Engine): void {
  const marks = new WeakMap<object, Name[]>();
  for (const keyword of WRAPPERS) {
    const definition = ajv.getKeyword(keyword) as CodeKeywordDefinition;
    const { code, error } = definition;
    const params = error!.params as (cxt: unknown) => ReturnType<typeof _>;

    // The definition is this instance's own copy. Adding it anew would change the keywords' order.
    definition.code = (cxt, ruleType) => {
      const mark = (): Name => cxt.gen.var("mark", COUNT);
      const starts = [mark()];
      marks.set(cxt, starts);
      const subschema: KeywordCxt["subschema"] = cxt.subschema.bind(cxt);
      cxt.subschema = (applicator, valid) => {
        if (keyword === "propertyNames") starts[0] = mark();
        else if (keyword.endsWith("Of") && applicator.schemaProp !== 0) starts.push(mark());
        return subschema(applicator, valid);
      };
      code.call(definition, cxt, ruleType);
    };
    definition.error = {
      ...error!,
      params: (cxt) => {
        const behind = marks.get(cxt)!.reduce((list, at) => _`${list}${COUNT} - ${at},`, _``);
        return _`{...${error!.params ? params(cxt) : _`{}`}, behind: [${behind}]}`;
      },
    };
  }
}

/** Folds Ajv's flat list into a tree, by the counts that `countSubErrors` added. */
export function nest(errors: readonly ErrorObject[], start = 0, end = errors.length): ErrorTree[] {
  const trees: ErrorTree[] = [];
  for (let at = end - 1; at >= start; at--) {
    const error = errors[at]!;
    const behind: number[] = error.params.behind ?? [];
    // A oneOf that matched twice stopped early, so its later marks were never set.
    const marks = error.params.passingSchemas ? [] : behind;
    const parts = marks.map((count, i) => nest(errors, at - count, at - (marks[i + 1] ?? 0)));
    trees.push({ error, parts });
    at -= behind[0] ?? 0;
  }
  return trees.reverse();
}
