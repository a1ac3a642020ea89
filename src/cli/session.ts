import type { Readable } from "node:stream";
import { printable } from "../errors.js";
import {
  type Failure,
  failureOf,
  LocatedError,
  systemMessage,
  UserError,
} from "../files/failure.js";
import { Channel, type Environment, type Sink } from "./output/channel.js";
import { Progress } from "./output/progress.js";

/** The exit codes of a run that did not succeed. The highest one met is the run's. */
export const Exit = {
  /** The data is not as the command needs it: a place is missing, or a fix is stale. */
  mismatch: 1,
  /** Bad usage, bad syntax, or a failure to read or write. */
  trouble: 2,
  /** Ctrl-C at a question. A shell gives the same code for a process that the signal has ended. */
  interrupted: 130,
} as const;

/** All that a run touches besides files. `process` is one. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Sink;
  readonly stderr: Sink;
  readonly env: Environment;
}

/** One run of the command: its streams and its exit code. */
export class Session {
  /** Standard output, for results. */
  readonly out: Channel;
  /** Standard error. Write to it through `status` and `report`. */
  readonly err: Channel;
  readonly progress: Progress;
  /** Called with each error that is reported. */
  onFailure: ((failure: Failure) => void) | undefined;
  #exitCode = 0;
  #stdinTaken = false;
  readonly #printed = new WeakSet<Error>();

  constructor(private readonly streams: Streams) {
    this.err = new Channel(streams.stderr, streams.env);
    this.progress = new Progress(this.err);
    this.out = new Channel(streams.stdout, streams.env, () => this.progress.clear());
  }

  /** The environment variables. */
  get env(): Environment {
    return this.streams.env;
  }

  /** Whether standard input is a terminal. */
  get stdinIsTerminal(): boolean {
    return this.streams.stdin.isTTY === true;
  }

  /** Standard input, which can be read once. */
  takeStdin(): Readable {
    if (this.#stdinTaken) throw new UserError("standard input can serve as only one input");
    this.#stdinTaken = true;
    return this.streams.stdin;
  }

  /** Prints a line of status. Whatever it quotes must have been through `printable`. */
  status(line: string): void {
    this.out.flush();
    this.progress.clear();
    this.err.report(`${line}\n`);
    this.err.flush();
  }

  /** Prints an error, and raises the exit code to match it. */
  report(error: unknown, where?: string): void {
    const failure = failureOf(error, where);
    const { location = "pathmend", code, message, isMismatch } = failure;
    const { bold, red } = this.err.colors;
    const lines = message.split("\n").map(printable).join("\n");
    if (this.#isNew(error)) {
      this.status(
        `${bold(`${printable(String(location))}:`)} ${code ? red(`${code}: `) : ""}${lines}`,
      );
    }
    this.fail(isMismatch ? Exit.mismatch : Exit.trouble);
    this.onFailure?.(failure);
  }

  /** One error may stop many files, as a missing schema does, and is printed for the first. */
  #isNew(error: unknown): boolean {
    if (error instanceof LocatedError) return this.#isNew(error.cause);
    if (!(error instanceof Error)) return true;
    const isNew = !this.#printed.has(error);
    this.#printed.add(error);
    return isNew;
  }

  /** Makes the run fail because input was left unread. */
  failUnread(): void {
    this.#exitCode ||= Exit.trouble;
  }

  /** Makes the run end with at least this exit code. */
  fail(exitCode: (typeof Exit)[keyof typeof Exit]): void {
    this.#exitCode = Math.max(this.#exitCode, exitCode);
  }

  /** Waits until what was printed has been taken, so that a slow reader cannot fill the memory. */
  async drain(): Promise<void> {
    await this.out.drain();
    await this.err.drain();
  }

  /** Finishes the output, and returns the exit code. */
  async end(): Promise<number> {
    this.progress.clear();
    await this.drain();
    const { error } = this.out;
    // A reader that closes the pipe early, as `head` does, is not a failure.
    if (error && error.code !== "EPIPE") {
      this.status(`pathmend: cannot write to standard output: ${systemMessage(error)}`);
      this.fail(Exit.trouble);
      await this.drain();
    }
    return this.#exitCode;
  }
}
