import { CommanderError } from "commander";
import { Exit } from "./failure.js";

import { createProgram } from "./program.js";
import { Session, type Streams } from "./session.js";

/** Runs one command line, without the program's name, and gives the exit code. */
export async function main(argv: readonly string[], streams: Streams): Promise<number> {
  const session = new Session(streams);
  try {
    await createProgram(session).parseAsync(argv, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) session.report(error);
    else if (error.exitCode !== 0) session.fail(Exit.trouble);
  }
  return session.end();
}
