// Turns anything that was thrown while handling a file into a message with a location.
import { DocumentError } from "../document/error.js";
import { type ErrorCode, messageOf, PathError, printable, reasonOf } from "../errors.js";

/** An error in the user's files or flags. Its one-line message is shown as it is. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly isMismatch: boolean = false,
  ) {
    super(printable(message));
  }
}

/** A file, or a line or a character of it. */
export class FileLocation {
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
export class LocatedError extends Error {
  constructor(
    readonly location: FileLocation | string,
    cause: unknown,
  ) {
    super(String(location), { cause });
  }
}

/** An error as it is shown. */
export interface Failure {
  readonly location: FileLocation | undefined;
  readonly code?: string;
  readonly message: string;
  /** Whether the data is merely not as needed, as opposed to bad usage, syntax or I/O. */
  readonly isMismatch: boolean;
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

/** Describes anything that was thrown. `where` is the location, unless the error has its own. */
export function failureOf(error: unknown, where?: FileLocation | string): Failure {
  if (error instanceof LocatedError) return failureOf(error.cause, error.location);
  const location = typeof where === "string" ? new FileLocation(where) : where;
  if (error instanceof UserError) {
    return { location, message: error.message, isMismatch: error.isMismatch };
  }
  if (error instanceof PathError) {
    const { code } = error;
    const reason = "problem" in error ? String(error.problem) : reasonOf(error);
    const message = FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), reason);
    return { location, code, message, isMismatch: MISMATCHES.has(code) };
  }
  return { location, message: systemMessage(error), isMismatch: false };
}

/** Extracts the cause from Node's `ENOENT: no such file or directory, open 'a.json'`. */
export function systemMessage(error: unknown): string {
  const text = messageOf(error);
  return printable(/^E[A-Z]+: ([^,]+), /.exec(text)?.[1] ?? text);
}

/** Adds the file's name to an error, and its line and column if it has them. */
export function locateInFile(name: string, error: unknown): LocatedError {
  const at = error instanceof DocumentError ? error : undefined;
  return new LocatedError(new FileLocation(name, at?.line, at?.column), error);
}
