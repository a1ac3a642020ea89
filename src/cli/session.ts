import { printable } from "../errors.js";
import {
  CommandError,
  Exit,
  failureOf,
  systemWords,
  type ExitCode,
  type Failure,
} from "./failure.js";
import { Channel, type Environment, type Sink } from "./output/channel.js";
import { Progress } from "./output/progress.js";

/** All that a run touches besides files. `process` is one. */
export interface Streams {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  readonly stdout: Sink;
  readonly stderr: Sink;
  readonly env: Environment;
}

/** One run of the command: where its results and its status go, and how it has fared. */
export class Session {
  /** Standard output, for results. */
  readonly out: Channel;
  /** Standard error. Write to it through `status` and `report`. */
  readonly err: Channel;
  readonly progress: Progress;
  /** Hears of each error that is reported. */
  onFailure: ((failure: Failure) => void) | undefined;
  #exitCode = 0;
  #stdinTaken = false;

  constructor(private readonly streams: Streams) {
    this.err = new Channel(streams.stderr, streams.env);
    this.progress = new Progress(this.err);
    this.out = new Channel(streams.stdout, streams.env, () => this.progress.clear());
  }

  /** Whether standard input is somebody's keyboard. */
  get stdinIsTerminal(): boolean {
    return this.streams.stdin.isTTY === true;
  }

  /** Standard input, which can be read once. */
  takeStdin(): AsyncIterable<Uint8Array> {
    if (this.#stdinTaken) throw new CommandError("standard input can serve as only one input");
    this.#stdinTaken = true;
    return this.streams.stdin;
  }

  /** Prints a line of status. Whatever it quotes must have been through `printable`. */
  status(line: string): void {
    this.out.flush();
    this.progress.clear();
    this.err.write(`${line}\n`);
    this.err.flush();
  }

  /** Prints an error, and makes the run fail as its kind demands. */
  report(error: unknown, where?: string): void {
    const failure = failureOf(error, where);
    const { place = "pathmend", code, message, exitCode } = failure;
    const { bold, red } = this.err.colors;
    const lines = message.split("\n").map(printable).join("\n");
    this.status(`${bold(`${printable(String(place))}:`)} ${code ? red(`${code}: `) : ""}${lines}`);
    this.fail(exitCode);
    this.onFailure?.(failure);
  }

  /** Notes that input was left unread, so that the run does not pass for a success. */
  cutShort(): void {
    this.#exitCode ||= Exit.trouble;
  }

  /** Makes the run end with at least this exit code. */
  fail(exitCode: ExitCode): void {
    this.#exitCode = Math.max(this.#exitCode, exitCode);
  }

  /** Waits until what was printed has been taken, so that a slow reader cannot fill the memory. */
  async drain(): Promise<void> {
    await this.out.drain();
    await this.err.drain();
  }

  /** Finishes the output, and gives the exit code. */
  async end(): Promise<number> {
    this.progress.clear();
    await this.drain();
    const { error } = this.out;
    // A reader that has seen enough, as `head` does, is no failure.
    if (error && error.code !== "EPIPE") {
      this.status(`pathmend: cannot write to standard output: ${systemWords(error)}`);
      this.fail(Exit.trouble);
      await this.drain();
    }
    return this.#exitCode;
  }
}
