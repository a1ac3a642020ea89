import type { Path } from "../path/path.js";
import { diagnose } from "./diagnose.js";
import type { Adapter, Finding } from "./finding.js";
import { type Issue, toIssues } from "./issue.js";
import { adapterFor, validate, validateAsync, type Validator } from "./validator.js";

/** Options of {@link check}. */
export interface CheckOptions {
  /**
   * The document that the data was parsed from. With it, a number that should be text keeps its
   * spelling (`1.10` becomes `"1.10"`), and digits that were rounded in parsing are not lost.
   */
  readonly source?: { spelling(path: Path): string | undefined };
}

function report(findings: Finding[], { outline }: Adapter, { source }: CheckOptions): Issue[] {
  if (findings.length === 0) return [];
  return toIssues(diagnose(findings, outline, (place) => source?.spelling(place.path())));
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
