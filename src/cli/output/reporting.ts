// Opens a run's reporter, and sees that each failure reaches it.
import { ConfigError } from "../../files/config/error.js";
import { LocatedError } from "../../files/failure.js";
import type { Session } from "../session.js";
import type { Channel } from "./channel.js";
import { type Reporter, REPORTERS } from "./reporters.js";

/** The values of `--reporter`. */
export type ReporterName = keyof typeof REPORTERS | "sarif";

/** Runs a command's work with a reporter that writes to `out`, and ends the report. */
export async function reporting(
  session: Session,
  name: ReporterName,
  out: Channel,
  work: (reporter: Reporter) => Promise<void>,
): Promise<void> {
  const reporter = (name === "sarif" ? (await import("./sarif.js")).sarif : REPORTERS[name])(out);
  session.onFailure = (failure) =>
    failure.location ? reporter.failed?.(failure.location, failure) : reporter.aborted?.(failure);
  try {
    await work(reporter);
  } catch (error) {
    // An error that is about no file gets no report, unless the report can say that the run failed.
    if (!(error instanceof LocatedError) && !reporter.aborted) throw error;
    if (error instanceof ConfigError) {
      for (const issue of error.issues) reporter.issue(issue);
      reporter.endIssues?.();
    }
    session.report(error);
  }
  reporter.end?.();
}
