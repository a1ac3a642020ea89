import type { LocatedIssue } from "../check/issues.js";
import { LocatedError, UserError } from "../failure.js";

/** A config file with mistakes. They are reported like the issues of any other file. */
export class ConfigError extends LocatedError {
  constructor(
    readonly file: string,
    readonly issues: readonly LocatedIssue[],
  ) {
    const advice = issues.some(({ issue }) => issue.safe !== undefined)
      ? `; try pathmend fix --unsafe --diff ${file}`
      : "";
    super(file, new UserError(`is not a valid config, so nothing was checked${advice}`));
  }
}
