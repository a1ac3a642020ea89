// What the command makes of an error: its words, its place and its exit code.
import { PathError, printable, type ErrorCode, messageOf, reasonOf } from "../errors.js";

/** The exit codes of a run that did not succeed. The highest one met is the run's. */
export const Exit = {
  /** The data is not as the command needs it: a place is missing, or a fix is stale. */
  mismatch: 1,
  /** Bad usage, bad syntax, or a failure to read or write. */
  trouble: 2,
} as const;

/** One of the codes in `Exit`. */
export type ExitCode = (typeof Exit)[keyof typeof Exit];

/** A fault that the command itself finds. Its message is one line, and is shown as it is. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: ExitCode = Exit.trouble,
  ) {
    super(printable(message));
  }
}

/** A file, or a line or a character of it. */
export class FilePlace {
  constructor(
    readonly file: string,
    readonly line?: number,
    readonly column?: number,
  ) {}

  /** `file`, `file:line` or `file:line:column`. */
  toString(): string {
    return [this.file, this.line, this.column].filter((part) => part !== undefined).join(":");
  }
}

/** An error together with where it happened. A string is the name of a file. */
export class PlacedError extends Error {
  constructor(
    readonly place: FilePlace | string,
    cause: unknown,
  ) {
    super(String(place), { cause });
  }
}

/** An error as it is shown. */
export interface Failure {
  readonly place: FilePlace | undefined;
  readonly code?: string;
  readonly message: string;
  readonly exitCode: ExitCode;
}

const MISMATCHES = new Set<ErrorCode>([
  "MISSING_KEY",
  "MISSING_DOCUMENT",
  "INVALID_INDEX",
  "INVALID_KEY",
  "NOT_A_CONTAINER",
  "KEY_EXISTS",
  "STALE",
]);

// The library's advice names its options; here they are flags.
const FLAGS = [
  ["{ create: true } adds", "--create adds"],
  ['choose aliases "shared"', "use --aliases shared"],
  ['choose aliases "local"', "use --aliases local"],
  ['or "local" to change', "or --aliases local to change"],
] as const;

/** Describes anything that was thrown. `where` is used unless the error knows its own. */
export function failureOf(error: unknown, where?: FilePlace | string): Failure {
  if (error instanceof PlacedError) return failureOf(error.cause, error.place);
  const place = typeof where === "string" ? new FilePlace(where) : where;
  if (error instanceof CommandError) {
    return { place, message: error.message, exitCode: error.exitCode };
  }
  if (error instanceof PathError) {
    const { code } = error;
    const reason = "problem" in error ? String(error.problem) : reasonOf(error);
    const message = FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), reason);
    return { place, code, message, exitCode: MISMATCHES.has(code) ? Exit.mismatch : Exit.trouble };
  }
  return { place, message: systemWords(error), exitCode: Exit.trouble };
}

/** The cause alone, out of Node's `ENOENT: no such file or directory, open 'a.json'`. */
export function systemWords(error: unknown): string {
  const text = messageOf(error);
  return printable(/^E[A-Z]+: ([^,]+), /.exec(text)?.[1] ?? text);
}
