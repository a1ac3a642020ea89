import type { Range } from "../document/source.js";
import type { Splice } from "../document/splices.js";
import type { Path } from "../path/path.js";

/** One way to mend a fault. */
export interface SyntaxEdit {
  /** What it does, such as "indent the line by 1 space less". */
  readonly description: string;
  readonly splices: readonly Splice[];
}

/** One of several equally good ways to mend a fault. */
export interface SyntaxChoice extends SyntaxEdit {
  /** The id of its repair. */
  readonly repair: string;
}

/** A fault in a text. Its position is the place to change, where one is known. */
export interface SyntaxIssue {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  readonly range: Range;
  /** `"error"` keeps the text from parsing. With the others it parses, but not as was meant. */
  readonly kind: "error" | "slip" | "duplicate";
  /** The likely cause. */
  readonly message: string;
  /** For a duplicate key, or a slip that a schema shows, the place in the data. */
  readonly path?: Path;
  /** The edit that a repair makes. */
  readonly edit?: SyntaxEdit;
  /** Beside an `edit`: whether it is the only possible reading. */
  readonly safe?: boolean;
  /** Edits that are not made: several that are equally likely, or one that waits for another fault. */
  readonly readings?: readonly SyntaxEdit[];
  /** The id of the repair that its `edit`, or its only reading, belongs to. */
  readonly repair?: string;
  /** Set where there are several readings: each of them, with its repair. */
  readonly choices?: readonly SyntaxChoice[];
}

/** What is known of a fault apart from its edit. */
export type About = Pick<SyntaxIssue, "kind" | "path"> &
  Partial<Pick<SyntaxIssue, "range" | "message">>;

/** Returns a fault whose edit is only shown, as its one reading. */
export function withEditUnmade(fault: SyntaxIssue): SyntaxIssue {
  const { edit, ...rest } = fault;
  delete rest.safe;
  return edit ? { ...rest, readings: [edit] } : fault;
}
