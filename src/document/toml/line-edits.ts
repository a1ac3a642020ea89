// Adds and removes whole statements, and keeps the blank lines between sections as the file has them.
import { endsLine, indent, indentOf, lineStart, nextLine, skipWhite } from "../lines.js";
import type { Range } from "../source.js";
import type { Splice } from "../splices.js";
import { linesStart, previousLine } from "./comments.js";
import type { NewPair, NewSection } from "./print.js";
import type { Statement, TomlNode } from "./tree.js";

/** Lines to remove, or to add at one offset. */
interface LineEdit extends Range {
  readonly pairs?: string;
  readonly section?: string;
}

/** The edits of a document's lines. */
export class LineEdits {
  private readonly edits: LineEdit[] = [];

  constructor(private readonly text: string) {}

  /** Removes a statement with its comments, and all that follows it up to the line of `end`. */
  remove(statement: Statement, end = statement.end): void {
    this.edits.push({ start: linesStart(this.text, statement), end: nextLine(this.text, end) });
  }

  removeLines(range: Range): void {
    this.edits.push(range);
  }

  /** Puts comment lines where a statement's own begin. In place of a header, they are set off as it was. */
  addComments(statement: Statement, lines: string): void {
    const { text } = this;
    const [at, pad] = [linesStart(text, statement), indentOf(text, statement.start)];
    const kind = text[statement.start] === "[" ? "section" : "pairs";
    this.edits.push({ start: at, end: at, [kind]: pad + indent(lines, pad) });
  }

  /** Adds pairs at the start of a line, indented as `like`. */
  addPairs(at: number, pairs: readonly NewPair[], like: Statement | undefined): void {
    this.edits.push({ start: at, end: at, pairs: this.linesOf(pairs, like) });
  }

  /** Adds sections at the start of a line, indented as `like`. At one offset, they keep their order. */
  addSections(at: number, sections: readonly NewSection[], like: TomlNode | undefined): void {
    for (const header of sections) {
      const pairs =
        this.linesOf(header.pairs, like?.pairs[0] ?? like?.header) + (header.below ?? "");
      this.edits.push({
        start: at,
        end: at,
        section: this.linesOf([header], like?.header) + pairs,
      });
    }
  }

  /** One splice for each run of edits that have only white space between them. */
  splices(root: TomlNode): Splice[] {
    const { text } = this;
    const later = root.sections.slice(1).map(({ header }) => header!);
    const isTight =
      later.length > 0 && !later.some((header) => this.isBlankAbove(linesStart(text, header)));
    const runs: { start: number; end: number; edits: LineEdit[] }[] = [];
    for (const edit of this.edits.toSorted((a, b) => a.start - b.start)) {
      const run = runs.at(-1);
      if (run && edit.start <= skipWhite(this.text, run.end)) {
        run.end = Math.max(run.end, edit.end);
        run.edits.push(edit);
      } else {
        runs.push({ start: edit.start, end: edit.end, edits: [edit] });
      }
    }
    return runs.map(({ edits, ...range }) => this.splice(range, edits, root, isTight ? "" : "\n"));
  }

  /** `separator` is what the file has before a header: a blank line, or nothing. */
  private splice(
    { start, end }: Range,
    edits: readonly LineEdit[],
    root: TomlNode,
    separator: string,
  ): Splice {
    const { text } = this;
    // A pair belongs to the header above the run, so it goes before any new one.
    const pairs = edits.map((edit) => edit.pairs ?? "").join("");
    const sections = edits.flatMap((edit) => edit.section ?? []);
    const [blankAbove, blankBelow] = [this.isBlankAbove(start), endsLine(text, end)];
    if (pairs === "" && sections.length === 0 && blankAbove && blankBelow) {
      const next = skipWhite(text, end);
      if (next < text.length) return { start, end: lineStart(text, next), text: "" };
      while (start > 0 && this.isBlankAbove(start)) start = previousLine(text, start);
      return { start, end, text: "" };
    }
    const above = sections.length > 0 && (pairs !== "" || !blankAbove) ? separator : "";
    const added = pairs + above + sections.join(separator);
    // New lines are set off from a header below them, and so are old ones that were.
    const wasSpaced = /\n[ \t\r]*\n/.test(text.slice(start, end));
    const opensFile = pairs !== "" && start <= root.start;
    const isSetOff =
      sections.length > 0 || opensFile || (wasSpaced && (added !== "" || !blankAbove));
    const below = isSetOff && !blankBelow && this.isHeaderNext(end) ? separator : "";
    return { start, end, text: added + below };
  }

  private isHeaderNext(at: number): boolean {
    const { text } = this;
    while (text[(at = skipWhite(text, at))] === "#") at = nextLine(text, at);
    return text[at] === "[";
  }

  private isBlankAbove(start: number): boolean {
    return start === 0 || endsLine(this.text, previousLine(this.text, start));
  }

  private linesOf(statements: readonly NewPair[], like: Statement | undefined): string {
    const pad = like ? indentOf(this.text, like.start) : "";
    const lines = statements.map(({ above, text, beside }) => {
      // The later lines of a string are part of its value.
      const own = /"""|'''/.test(text) ? text : indent(text, pad);
      return `${indent(`\n${above}${own.charAt(0)}`, pad).slice(1)}${own.slice(1)}${beside}\n`;
    });
    return lines.join("");
  }
}
