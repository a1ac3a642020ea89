// Knows which JSON files may hold neither comments nor trailing commas.
import type { Strictness } from "../../document/syntax/json/strict.js";
import type { Validator } from "../../repair/validator.js";

/** Files whose readers take only standard JSON. */
const STRICT_FILES =
  /(?:^|[/\\])(?:package\.json|package-lock\.json|npm-shrinkwrap\.json|composer\.(?:json|lock)|bower\.json|Pipfile\.lock|cdk\.json|vercel\.json)$|\.(?:webmanifest|ipynb)$/;

const allowances = new WeakMap<Validator, Strictness>();

/** Notes what a JSON Schema allows, by the two keywords that editors read from its root. */
export function noteAllowances(validator: Validator, schema: unknown): void {
  const { allowComments, allowTrailingCommas } = Object(schema) as Record<string, unknown>;
  const trailingCommas = allowTrailingCommas !== true;
  // No reader takes trailing commas and yet rejects comments.
  allowances.set(validator, { comments: allowComments !== true && trailingCommas, trailingCommas });
}

/** Returns what a JSON file must not hold. `strict` is the flag. */
export function strictnessOf(file = "", validator?: Validator, strict = false): Strictness {
  const all = { comments: true, trailingCommas: true };
  if (STRICT_FILES.test(file)) return all;
  if (!strict || !/\.json$/i.test(file)) return {};
  return (validator && allowances.get(validator)) ?? all;
}
