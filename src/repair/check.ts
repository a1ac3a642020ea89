import type { Path } from "../path/path.js";
import { diagnose } from "./diagnose.js";
import type { Adapter, Finding } from "./finding.js";
import { type Issue, toIssues } from "./issue.js";
import { Opacity } from "./opaque.js";
import { adapterFor, validate, validateAsync, type Validator } from "./validator.js";

/** Options of {@link check}. */
export interface CheckOptions {
  /**
   * The document that the data was parsed from. With it, a number that should be text keeps its
   * spelling (`1.10` becomes `"1.10"`), digits that were rounded in parsing are not lost, and a
   * value under a custom tag is left alone.
   */
  readonly source?: {
    spelling(path: Path): string | undefined;
    tag?(path: Path): string | undefined;
  };
  /** `false` takes text such as `${PORT}` for what it is, and not for a value yet to be filled in. */
  readonly placeholders?: boolean;
}

function report(findings: Finding[], { outline }: Adapter, options: CheckOptions): Issue[] {
  if (findings.length === 0) return [];
  const { source, placeholders } = options;
  const opacity = new Opacity((place) => source?.tag?.(place.path()) !== undefined, placeholders);
  return toIssues(diagnose(findings, outline, (place) => source?.spelling(place.path()), opacity));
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
