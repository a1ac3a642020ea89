import { _, type CodeKeywordDefinition, Name } from "ajv";
import type { Engine } from "./drafts.js";

/** The variables in which Ajv's generated code counts its errors, and lists them. */
export const COUNT = new Name("errors");
const LIST = new Name("vErrors");

/**
 * Makes references add their errors to the list in place. Ajv copies the whole list for each
 * reference that fails, which is quadratic over a long list of faulty records.
 */
export function appendErrorsInPlace(ajv: Engine): void {
  for (const keyword of ["$ref", "$dynamicRef", "$recursiveRef"]) {
    const definition = ajv.getKeyword(keyword) as CodeKeywordDefinition | false;
    if (!definition) continue;
    const { code } = definition;
    definition.code = (cxt, ruleType) => {
      // Inside `if` and `not`, Ajv stops at the first error.
      if (!cxt.allErrors) return code.call(definition, cxt, ruleType);
      const { gen } = cxt;
      const earlier = gen.const("earlier", LIST);
      gen.assign(LIST, null).assign(COUNT, 0);
      code.call(definition, cxt, ruleType);
      gen.if(_`${earlier} !== null`, () => {
        gen.forOf("error", _`${LIST} || []`, (error) => gen.code(_`${earlier}.push(${error})`));
        gen.assign(LIST, earlier).assign(COUNT, _`${earlier}.length`);
      });
    };
  }
}
