import { checkSkip } from "../repair-ids.js";
import { isClean, type Validation } from "../validation/adapter.js";
import { allowedDiagnoses, allowListOf } from "./allow/diagnoses.js";
import { diagnose } from "./diagnose.js";
import { type Issue, toIssues } from "./issue.js";
import type { CheckOptions } from "./options.js";
import { adapterFor, validate, validateAsync, type Validator } from "./validator.js";

export type { CheckOptions };

function report(validation: Validation, options: CheckOptions): Issue[] {
  checkSkip(options.skip);
  if (isClean(validation) && !options.strict) return [];
  const { source } = options;
  const diagnoses = diagnose(validation, options, {
    spelling: (place) => source?.spelling(place.path()),
    whyKept: (place) => options.whyKept?.(place.path()),
    isTagged: (place) => source?.tag?.(place.path()) !== undefined,
  });
  const allowed = allowedDiagnoses(diagnoses, validation.root.value, allowListOf(options));
  return toIssues(diagnoses.filter((each) => !allowed.has(each)));
}

/**
 * Lists what a validator finds wrong, each issue with its exact path and, where there is one, a
 * proposed fix. It changes nothing. An issue inside a Set, or inside text that the schema parses,
 * is reported at the Set or the text, with no fix.
 *
 * @example
 * check({ port: "80" }, z.object({ port: z.number() }))[0].fix; // sets port to 80
 */
export function check(root: unknown, validator: Validator, options: CheckOptions = {}): Issue[] {
  return report(validate(adapterFor(validator), root), options);
}

/** As {@link check}, for a validator that may be asynchronous. */
export async function checkAsync(
  root: unknown,
  validator: Validator,
  options: CheckOptions = {},
): Promise<Issue[]> {
  return report(await validateAsync(adapterFor(validator), root), options);
}
