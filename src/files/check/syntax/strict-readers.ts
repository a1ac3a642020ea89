// Knows which JSON files may hold neither comments nor trailing commas.
import { adapterFor, type Validator } from "../../../repair/validator.js";
import type { Strictness } from "../../../syntax-repair/json/strict.js";

/** Files whose readers take only standard JSON. */
const STRICT_FILES =
  /(?:^|[/\\])(?:package\.json|package-lock\.json|npm-shrinkwrap\.json|composer\.(?:json|lock)|bower\.json|Pipfile\.lock|cdk\.json|vercel\.json|\.all-contributorsrc)$|\.(?:webmanifest|ipynb)$/;

/** By schema info, which a validator shares with those that wrap it. */
const allowances = new WeakMap<object, Strictness>();

/** Notes what a JSON Schema allows, by the two keywords that editors read from its root. */
export function noteAllowances(validator: Validator, schema: unknown): void {
  const { allowComments, allowTrailingCommas } = Object(schema) as Record<string, unknown>;
  const trailingCommas = allowTrailingCommas !== true;
  // No reader takes trailing commas and yet rejects comments.
  allowances.set(adapterFor(validator).info!, {
    comments: allowComments !== true && trailingCommas,
    trailingCommas,
  });
}

/** Returns what a JSON file must not hold. `strict` is the flag. */
export function strictnessOf(file = "", validator?: Validator, strict = false): Strictness {
  const all = { comments: true, trailingCommas: true };
  if (STRICT_FILES.test(file)) return all;
  if (!strict || !/\.json$/i.test(file)) return {};
  const info = validator && adapterFor(validator).info;
  return (info && allowances.get(info)) ?? all;
}
