import type { StagedTree } from "./edit/staged-tree.js";
import type { Source } from "./source.js";
import type { Splice } from "./splices.js";

/** A document, and the exact splices that turned its text into another. */
export interface Previous {
  readonly source: Source;
  readonly splices: readonly Splice[];
}

/** Reads and writes one format's syntax. Paths, fixes, encodings and verification are shared. */
export interface Codec {
  /**
   * Reads one document of the text. Throws a `DocumentError` with the position of a syntax error.
   * `previous` may save work, and never changes the result.
   */
  parse(text: string, index: number, previous?: Previous): Source;
  /**
   * Returns the splices that write the staged edits into `text`, which ends with a line break.
   * `cautious` is for a retry: it avoids every form whose meaning depends on the lines around it.
   */
  write(text: string, staged: StagedTree, cautious: boolean): Splice[];
}
