/** Why a call failed. docs/reference/errors.md explains each one. */
export type ErrorCode =
  | "SYNTAX"
  | "INVALID_PATH"
  | "EMPTY_PATH"
  | "MISSING_KEY"
  | "INVALID_INDEX"
  | "INVALID_KEY"
  | "NOT_A_CONTAINER"
  | "READ_ONLY"
  | "LITERAL_TARGET"
  | "FORBIDDEN_KEY"
  | "AMBIGUOUS"
  | "OPERATION_DISABLED"
  | "CYCLE"
  | "LIMIT_EXCEEDED"
  | "INVALID_REFERENCE"
  | "INVALID_PATTERN"
  | "INVALID_FIX"
  | "STALE"
  | "KEY_EXISTS"
  | "WRITE_FAILED"
  | "INVALID_OPTION"
  | "INVALID_DOCUMENT"
  | "INVALID_ENCODING"
  | "MISSING_DOCUMENT"
  | "UNSUPPORTED_VALUE"
  | "ALIASED"
  | "ANCHOR_IN_USE"
  | "DUPLICATE_KEY"
  | "EDIT_REFUSED"
  | "INVALID_SCHEMA"
  | "INVALID_RULE"
  | "UNRESOLVED_REF"
  | "VALIDATOR_FAILED"
  | "ASYNC_VALIDATOR"
  | "UNDECLARED_KEY"
  | "NULL_VALUE"
  | "INVALID_VALUE";

/** Where an error happened, and what might have been meant. */
export interface ErrorDetails {
  path?: string;
  step?: number;
  traveled?: string;
  suggestion?: string;
  cause?: unknown;
}

/** The root of every error that pathmend throws. */
export class PathError extends Error {
  override name: string = "PathError";
  readonly code: ErrorCode;
  /** The text of the path that failed. */
  readonly path: string;
  /** The index of the failing step, or -1 where no one step is at fault. */
  readonly step: number;
  /** The concrete path that was followed before the failure. */
  readonly traveled: string;
  /** The key or path text that was probably meant. */
  readonly suggestion: string | undefined;

  constructor(code: ErrorCode, reason: string, details: ErrorDetails = {}) {
    super(`${code}: ${reason}`, "cause" in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.path = details.path ?? "";
    this.step = details.step ?? -1;
    this.traveled = details.traveled ?? "";
    this.suggestion = details.suggestion;
  }
}

/** Text that is not a path. */
export class PathSyntaxError extends PathError {
  override name: string = "PathSyntaxError";
  /** The index in the text of the first character at fault. */
  readonly offset: number;
  /** @internal What is wrong, without the place. */
  readonly fault: string;

  constructor(reason: string, text: string, offset: number, suggestion?: string) {
    const hint = suggestion === undefined ? "" : didYouMean(suggestion);
    super("SYNTAX", `${reason} at offset ${offset}\n${caret(text, offset, offset + 1, hint)}`, {
      path: text,
      suggestion,
    });
    this.offset = offset;
    this.fault = reason;
  }
}

/** An error's message without its code. */
export function reasonOf({ code, message }: PathError): string {
  return message.slice(code.length + 2);
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Whether the call stack ran out. Firefox has an error class of its own for that. */
export function isOverflow(error: unknown): boolean {
  return error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message);
}

/** Gives an error another reason, and returns the error. */
export function reworded(error: PathError, reason: string): PathError {
  const { code, message, stack } = error;
  error.message = `${code}: ${reason}`;
  error.stack = stack?.replace(message, () => error.message);
  return error;
}

/** Prefixes an error's message with a context such as "in patch[2]", and returns the error. */
export function within(context: string, error: PathError): PathError {
  return reworded(error, `${context}: ${reasonOf(error)}`);
}

// Controls, line separators, and the marks that reorder the text around them.
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Escapes what a terminal would act on instead of showing. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const SHOWN = 60;

/** Makes a user's text fit for one line of a message. */
export function excerpt(text: string): string {
  const long = text.length > 2 * SHOWN;
  return printable(long ? `${text.slice(0, SHOWN)}…${text.slice(-SHOWN)}` : text);
}

/** Path text for a message: shortened, and "the root" if it is empty. */
export function pathLabel(text: string): string {
  return text === "" ? "the root" : excerpt(text);
}

/** The wording of every suggestion. */
export function didYouMean(suggestion: string): string {
  return `did you mean ${excerpt(suggestion)}?`;
}

/** Two lines: the text, and carets under `start` to `end` followed by the hint. */
export function caret(text: string, start: number, end: number, hint: string): string {
  const before = excerpt(text.slice(0, start));
  const marked = excerpt(text.slice(start, end));
  const marks = " ".repeat([...before].length) + "^".repeat([...marked].length || 1);
  return `  ${before}${marked}${excerpt(text.slice(end))}\n  ${marks} ${hint}`.trimEnd();
}
