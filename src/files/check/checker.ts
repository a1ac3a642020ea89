// What checks one document. `checkers.ts` decides it once, and all later steps read that result.
import type { Validator } from "../../repair/validator.js";
import type { SchemaChoice } from "../schemas/choice.js";
import type { MissingSchema } from "./issues.js";

/** What every kind of checker may have. */
interface Common {
  /** How the document's schema was chosen, if one was. */
  readonly choice?: SchemaChoice | undefined;
  /** The config's rules for the document. They run whatever becomes of the schema. */
  readonly rules?: Validator | undefined;
  /** Set where the schema that the document names cannot be had. Any other schema stands in for it. */
  readonly missingSchema?: MissingSchema | undefined;
}

/** What checks a document. */
export type Checker = Common &
  (
    | { readonly kind: "schema"; readonly schema: Validator }
    /** The schema may be the wrong one, so its fixes are not made. It is absent if its issues would mean nothing. */
    | { readonly kind: "doubted"; readonly doubt: string; readonly schema?: Validator | undefined }
    /** There is no schema, or it is turned off, and there are rules. */
    | { readonly kind: "rules"; readonly rules: Validator }
    /** The schema is `none`. */
    | { readonly kind: "off" }
    /** The schema did not load. */
    | { readonly kind: "failed"; readonly error: unknown }
    | { readonly kind: "nothing" }
  );

/** The schema whose issues are reported, if there is one. */
export function schemaOf(checker: Checker): Validator | undefined {
  return "schema" in checker ? checker.schema : undefined;
}

/** All that a document's data is checked by. Rules go first, so that their fix wins over the schema's guess. */
export function validatorOf(checker: Checker): Validator | undefined {
  const schema = schemaOf(checker);
  return checker.rules && schema ? [checker.rules, schema] : (checker.rules ?? schema);
}

/** Why the choice of schema is in doubt, if it is. */
export function doubtOf(checker: Checker): string | undefined {
  return checker.kind === "doubted" ? checker.doubt : checker.choice?.doubt;
}
