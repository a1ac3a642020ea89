// Turns the pieces of a block's new text into splices, and indents the comments between them.
import { headerLength, pastComments } from "../layout/comments.js";
import { commentsIn } from "../layout/stranded.js";
import {
  columnOf,
  dedent,
  endsLine,
  indent,
  lineEnd,
  lineStart,
  nextLine,
  skipSpaces,
} from "../lines.js";
import type { Node, Range } from "../source.js";
import { applySplices, deletion, insertion, type Splice } from "../splices.js";
import type { YamlWriter } from "./print.js";
import { isBlock } from "./tokens.js";

/** Where a piece stood in the old text. */
interface Origin {
  readonly start: number;
  /** Where its own comments begin. */
  readonly lead: number;
  /** How many columns it moves to the right. */
  readonly shift: number;
}

/** Old text that stays, from a key, a dash or a value to the end of a line. */
interface Kept extends Origin, Range {
  readonly kind: "kept";
  /** The edits inside it, indented for its old place. */
  readonly splices: readonly Splice[];
  /** The value that it ends with. */
  readonly last?: Node;
  /** Whether it goes up to the end of the piece before it. */
  readonly joins?: boolean;
}

/** A key or a dash that is written ahead of text that stays. */
interface Opening {
  readonly kind: "opening";
  readonly text: string;
  /** Whether the next piece continues its line. */
  readonly isOpen: boolean;
  readonly origin?: Origin;
}

/** A whole entry that is written afresh, at column 0. */
interface New {
  readonly kind: "new";
  readonly text: string | (() => string);
  /** Where it goes in the old text, if not right after the entry before it. */
  readonly at?: number | undefined;
  /** The value that it ends with. */
  readonly last?: Node;
}

/** A part of a block's new text, and the column at which it starts. */
export type Piece = (Kept | Opening | New) & { readonly column: number };

/** A piece that stays. */
export type KeptPiece = Extract<Piece, Kept>;
type AddedPiece = Exclude<Piece, Kept>;

/** An old line between two kept pieces. */
interface Line extends Range {
  readonly width: number;
  /** The offset of the comment that it keeps, if any. */
  readonly comment: number | undefined;
  readonly isBlank: boolean;
  /** Whether its comment is indented as the line of the entry after it, and so follows that. */
  isAligned: boolean;
}

/** The splices for the lines in `range`. Comments outside all pieces move by `shift` columns. */
export function spliceLines(
  writer: YamlWriter,
  pieces: readonly Piece[],
  removed: readonly Range[],
  range: Range,
  shift: number,
): Splice[] {
  const lines = new LineWriter(writer, removed, shift);
  let added: AddedPiece[] = [];
  let before: KeptPiece | undefined;
  const from = (): number => (before ? nextLine(writer.text, before.end) : range.start);
  for (const piece of pieces) {
    if (piece.kind !== "kept") {
      added.push(piece);
      continue;
    }
    if (piece.joins) lines.splices.push({ start: before!.end, end: piece.start, text: " " });
    else lines.between({ start: from(), end: piece.start }, before, added, piece);
    lines.keep(piece);
    [before, added] = [piece, []];
  }
  lines.between({ start: from(), end: range.end }, before, added, undefined);
  return lines.splices.filter(({ start, end, text }) => writer.text.slice(start, end) !== text);
}

class LineWriter {
  readonly splices: Splice[] = [];
  /** The old columns of the entries around the current line, and how far each has moved. */
  private readonly levels: { column: number; shift: number }[];
  /** The index of the first removed range that has not been passed. */
  private next = 0;
  /** The dashes that wait for the rest of their line. */
  private dashes = "";
  /** The indexes of the splices that indent comments like the next entry. */
  private aligned: number[] = [];

  constructor(
    private readonly writer: YamlWriter,
    private readonly removed: readonly Range[],
    shift: number,
  ) {
    this.levels = [{ column: -1, shift }];
  }

  keep(piece: KeptPiece): void {
    const { text } = this.writer;
    const { start, end, shift, splices } = piece;
    this.enter(piece.column, shift);
    if (shift === 0) {
      for (const splice of splices) this.splices.push(splice);
      return;
    }
    const lines = dedent(applySplices(text, splices, piece), -shift);
    this.splices.push({ start, end, text: indent(lines, " ".repeat(Math.max(shift, 0))) });
  }

  /** Rewrites the text between two kept pieces, up to the first character of the second. */
  between(gap: Range, before: KeptPiece | undefined, added: AddedPiece[], after?: KeptPiece): void {
    const { writer, splices, removed } = this;
    const { text } = writer;
    while (this.next < removed.length && removed[this.next]!.end <= gap.start) this.next++;
    const isSame =
      !(this.next < removed.length && removed[this.next]!.start < gap.end) &&
      !before?.shift &&
      (!after || columnOf(text, after.start) === after.column) &&
      added.every((piece) => piece.kind === "opening" && piece.isOpen && piece.origin?.shift === 0);
    if (isSame) {
      for (const { column } of added) this.enter(column, 0);
      return;
    }

    const end = after ? lineStart(text, after.start) : gap.end;
    const places = this.placesOf(added, gap.start, after);
    let count = 0;
    // The block scalar, if any, that the next line would follow and did not follow before.
    let scalar: OpenScalar | undefined;
    let isChanged = false;
    // A blank line below a line of only dashes stays. Below a removed entry, the next moves up to the dash.
    let followsDashes = false;
    const addUpTo = (limit: number, at: number): void => {
      for (; count < added.length && places[count]! < limit; isChanged = true) {
        const piece = added[count++]!;
        this.add(piece, at, isChanged ? scalar : openScalar(writer, before));
        scalar = openScalar(writer, piece);
      }
    };
    for (const line of this.linesIn(gap.start, end, after)) {
      const { start, comment } = line;
      addUpTo(line.end, start);
      if (!isChanged && !line.isBlank) {
        isChanged = true;
        if (comment !== start + line.width) scalar = openScalar(writer, before);
      }
      if (comment !== undefined) {
        this.comment(line, comment, scalar?.column ?? Infinity);
        scalar = undefined;
      } else if (line.isBlank && this.dashes && followsDashes) {
        splices.push(insertion(start, `${this.dashes}\n`));
        this.dashes = "";
      } else if (!line.isBlank || this.dashes || scalar?.takesBlankLines) {
        splices.push(deletion(start, line.end));
      }
      followsDashes = /^ *-[\s-]*$/.test(text.slice(start, line.end));
    }
    addUpTo(Infinity, end);
    if (after) this.prefix(end, after.start, after.column);
    this.aligned = [];
  }

  /** The old offset at which each added piece goes. */
  private placesOf(added: readonly AddedPiece[], from: number, after?: KeptPiece): number[] {
    const places: number[] = [];
    let [lead, start] = [after?.lead ?? Infinity, after?.start ?? Infinity];
    for (const piece of added.toReversed()) {
      if (piece.kind === "new") {
        const margin = piece.column - this.levels.at(-1)!.shift;
        start = lead = Math.min(lead, piece.at ?? Infinity);
        places.push(Math.min(lead, piece.at ?? pastComments(this.writer, from, margin)));
      } else if (piece.origin) {
        ({ lead, start } = piece.origin);
        places.push(start);
      } else {
        // A new key goes above the comments of its first entry, and a new dash below them.
        places.push((start = piece.isOpen ? start : lead));
      }
    }
    return places.reverse();
  }

  private linesIn(from: number, to: number, after: KeptPiece | undefined): Line[] {
    const { writer, removed } = this;
    const { text } = writer;
    const lines: Line[] = [];
    for (let next = from; next < to;) {
      const start = lineStart(text, skipMarks(text, next));
      const end = lineEnd(text, start);
      let [at, comment, isRemoved] = [start, undefined as number | undefined, false];
      while (this.next < removed.length && removed[this.next]!.end < start) this.next++;
      for (let index = this.next; comment === undefined; index++) {
        const range = removed[index];
        const stop = Math.min(range?.start ?? end, end);
        comment = commentsIn(writer, at, stop)[0]?.start;
        if (!range || range.start > end) break;
        isRemoved ||= range.start <= start && range.end > start;
        at = Math.max(at, range.end);
      }
      next = nextLine(text, end);
      const [width, isBlank] = [
        skipSpaces(text, start) - start,
        !isRemoved && endsLine(text, start),
      ];
      lines.push({ start, end: next, width, comment, isBlank, isAligned: false });
    }
    // Going up from the next entry, a line of code that stands further out is one that held it.
    let width = after ? skipSpaces(text, to) - to : -1;
    for (const line of lines.toReversed()) {
      const isCode = line.comment !== line.start + line.width && !endsLine(text, line.start);
      const isHolder = isCode && line.width < width;
      if (isHolder) width = line.width;
      line.isAligned = isHolder || (!isCode && line.width === width);
    }
    return lines;
  }

  private comment({ start, width, isAligned }: Line, end: number, deepest: number): void {
    if (this.dashes) return this.prefix(start, end, this.dashes.length + 1);
    const column = Math.max(Math.min(width + this.shiftAt(width), deepest), 0);
    const old = this.writer.text.slice(start, start + width);
    if (isAligned) this.aligned.push(this.splices.length);
    this.splices.push({ start, end, text: column === width ? old : " ".repeat(column) });
  }

  private add(piece: AddedPiece, at: number, above: OpenScalar | undefined): void {
    const { column } = piece;
    if (piece.kind === "opening") {
      if (piece.origin) this.enter(column, piece.origin.shift);
      this.align(column);
      if (piece.isOpen) {
        this.dashes = this.dashes.padEnd(column) + piece.text;
        return;
      }
    }
    const whole = typeof piece.text === "string" ? piece.text : piece.text();
    const lines = this.dashes || above?.takesBlankLines ? whole.trimStart() : whole;
    const prefix = lines.startsWith("\n") ? "" : this.dashes.padEnd(column);
    this.splices.push(insertion(at, `${prefix}${indent(lines, " ".repeat(column))}\n`));
    this.dashes = "";
  }

  /** Writes what comes before the first character of a line's content. */
  private prefix(start: number, end: number, column: number): void {
    this.align(column);
    this.splices.push({ start, end, text: this.dashes.padEnd(column) });
    this.dashes = "";
  }

  private align(column: number): void {
    for (const at of this.aligned) {
      this.splices[at] = { ...this.splices[at]!, text: " ".repeat(column) };
    }
    this.aligned = [];
  }

  private enter(column: number, shift: number): void {
    const { levels } = this;
    while (levels.length > 1 && levels.at(-1)!.column >= column - shift) levels.pop();
    levels.push({ column: column - shift, shift });
  }

  private shiftAt(column: number): number {
    return this.levels.findLast((level) => level.column <= column)!.shift;
  }
}

function skipMarks(text: string, at: number): number {
  while (text[at] === "\uFEFF") at++;
  return at;
}

/** A block scalar takes in the comments below it that stand further in than its key's `column`. */
interface OpenScalar {
  readonly column: number;
  readonly takesBlankLines: boolean;
}

/** The block scalar that a piece ends with. A cautious writer assumes the worst of every piece. */
function openScalar({ text, cautious }: YamlWriter, piece?: Piece): OpenScalar | undefined {
  if (!piece || piece.kind === "opening") return undefined;
  let node = piece.last;
  while (node && isBlock(node)) node = node.entries.at(-1)!.node;
  const column = piece.kind === "kept" && node ? node.margin + piece.shift : piece.column;
  if (cautious) return { column, takesBlankLines: true };
  if (node?.style !== "block") return undefined;
  const header = text.slice(node.start, node.start + headerLength(text, node.start));
  return { column, takesBlankLines: header.includes("+") };
}
