import type { Path } from "../../path/path.js";
import type { Range } from "../source.js";
import type { Splice } from "../splices.js";

/** One way to mend a fault. */
export interface SyntaxEdit {
  /** What it does, such as "indent the line by 1 space less". */
  readonly description: string;
  readonly splices: readonly Splice[];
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
}
