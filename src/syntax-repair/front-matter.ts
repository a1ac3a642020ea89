// The front matter of a Markdown file, as a text of its own. No edit can then reach the body.
import { type Format, FORMATS } from "../document/formats.js";
import { closedBlockOf } from "../document/front-matter-block.js";
import { BLOCK_CODECS } from "../document/front-matter.js";
import { endsLine, lineStart, positionsIn, startsLine } from "../document/lines.js";
import { applyExact } from "../document/splices.js";
import { splicesOfEdits } from "./apply-edits.js";
import { type SyntaxIssue, withEditUnmade } from "./issue.js";
import { inWhole, type Section } from "./sections.js";

/** Front matter whose faults can be searched. */
export interface FrontMatter {
  readonly section: Section & { readonly format: Format };
  /** Returns the section's faults as those of the file. */
  inFile(faults: readonly SyntaxIssue[]): SyntaxIssue[];
}

/** Returns the front matter of a text, if it has any that is closed. */
export function frontMatterOf(text: string): FrontMatter | undefined {
  const block = closedBlockOf(text);
  if (!block) return undefined;
  const { syntax, range } = block;
  const start = lineStart(text, range.start);
  const section = {
    // What comes before a brace on its line is blanked out.
    text: block.text.slice(start, range.start) + text.slice(range.start, range.end),
    start,
    linesBefore: positionsIn(text)(start).line - 1,
    format: { ...FORMATS[syntax], ...BLOCK_CODECS[syntax] },
  };
  return {
    section,
    inFile(own) {
      const faults = own.map((fault) => inWhole(fault, section));
      const mended = applyExact(text, splicesOfEdits(faults));
      // An edit could make a fence of a line, or change which brace ends the block.
      const keepsBody =
        closedBlockOf(mended)?.range.end === range.end + mended.length - text.length;
      // A brace amid its line may be one that a missing quote has let out of a string.
      const isWhole = syntax !== "json" || startsLine(text, range.end) || endsLine(text, range.end);
      return keepsBody && isWhole ? faults : faults.map(withEditUnmade);
    },
  };
}
