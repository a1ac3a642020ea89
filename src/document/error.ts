import { type ErrorCode, PathError } from "../errors.js";
import { MAX_DEPTH } from "../limits.js";
import { lineEnd, lineStart, type Position, positionsIn } from "./lines.js";

/** An error at a position in a document's text. */
export class DocumentError extends PathError {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** What is wrong, without the code or the place, to print after `file:line:column`. */
  readonly problem: string;

  /** @internal */
  constructor(code: ErrorCode, problem: string, { line, column }: Position, path?: string) {
    super(code, `${problem} (line ${line}, column ${column})`, { path });
    this.name = "DocumentError";
    this.line = line;
    this.column = column;
    this.problem = problem;
  }
}

/** Whether an error is about a text's syntax, as opposed to its encoding or a limit. */
export function isSyntaxError(error: unknown): error is DocumentError {
  return error instanceof DocumentError && error.code === "INVALID_DOCUMENT";
}

/** Creates an error at an offset of the text. */
export function errorAt(code: ErrorCode, problem: string, text: string, at: number): DocumentError {
  return new DocumentError(code, problem, positionsIn(text)(at));
}

/** Creates a syntax error. It names a code fence or a no-break space, which are easy to miss. */
export function invalidAt(problem: string, text: string, at: number): DocumentError {
  const start = lineStart(text, at);
  const line = text.slice(start, lineEnd(text, at));
  // YAML takes a no-break space for part of a key, and may notice only on the next line.
  const above = text.slice(lineStart(text, start - "\r\n".length), start);
  if (line.startsWith("```")) problem = "a Markdown code fence is not part of the data; remove it";
  else if (line.includes("\u00A0")) problem += "; the line has a no-break space (U+00A0)";
  else if (/(?:^|[:,-]) ?\u00A0/.test(above))
    problem += "; a line above has a no-break space (U+00A0)";
  return errorAt("INVALID_DOCUMENT", problem, text, at);
}

/** The error for a container that lies past the nesting limit. */
export function tooDeep(text: string, at: number, limit: number = MAX_DEPTH): DocumentError {
  return errorAt("LIMIT_EXCEEDED", `the data is nested more than ${limit} deep`, text, at);
}
