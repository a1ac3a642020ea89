import { diagnose } from "./diagnose.js";
import type { Adapter, Finding } from "../validation/finding.js";
import { type Issue, toIssues } from "./issue.js";
import { Opacity } from "./opaque.js";
import type { CheckOptions } from "./options.js";
import { adapterFor, validate, validateAsync, type Validator } from "./validator.js";

export type { CheckOptions };

function report(findings: Finding[], { info }: Adapter, options: CheckOptions): Issue[] {
  if (findings.length === 0) return [];
  const { source, placeholders } = options;
  const opacity = new Opacity((place) => source?.tag?.(place.path()) !== undefined, placeholders);
  return toIssues(diagnose(findings, info, (place) => source?.spelling(place.path()), opacity));
}

/**
 * Lists what a validator finds wrong, each issue with its exact path and, where there is one, a
 * proposed fix. It changes nothing.
 *
 * @example
 * check({ port: "80" }, z.object({ port: z.number() }))[0].fix; // sets port to 80
 */
export function check(root: unknown, validator: Validator, options: CheckOptions = {}): Issue[] {
  const adapter = adapterFor(validator);
  return report(validate(adapter, root), adapter, options);
}

/** As {@link check}, for a validator that may be asynchronous. */
export async function checkAsync(
  root: unknown,
  validator: Validator,
  options: CheckOptions = {},
): Promise<Issue[]> {
  const adapter = adapterFor(validator);
  return report(await validateAsync(adapter, root), adapter, options);
}
