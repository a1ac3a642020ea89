// Reads YAML line by line. Unlike the parser, it goes on past a fault.
import { countUpTo } from "../../document/lines.js";

/** A line that is not blank. Offsets are in the whole text. */
export interface Line {
  /** Its position among the outline's lines. */
  readonly index: number;
  /** Its line number, from 1. */
  readonly number: number;
  readonly start: number;
  /** Before any white space at its end. */
  readonly end: number;
  /** The characters of its indentation. */
  readonly indent: number;
  /** The column after its dashes; `indent` if it has none. */
  readonly column: number;
  /** The column that the other lines of its value must be deeper than. */
  readonly margin: number;
  readonly key: string | undefined;
  /** What follows the dashes and the key, with any comment. */
  readonly value: string;
  readonly isComment: boolean;
  /** For a line of a block scalar or of a quoted or bracketed value, the line that opens it. */
  readonly owner: Line | undefined;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'`;
const KEY = String.raw`(?:${QUOTED})[ \t]*|[^\s"'[{#](?:[^\s:]|:(?=\S)|[ \t]+(?=[^\s#]))*?`;
const PARTS = new RegExp(String.raw`^([ \t]*)((?:-(?:[ \t]+|$))*)(?:(${KEY})[ \t]*:(?:[ \t]+|$))?`);
const PROPERTIES = String.raw`^(?:[&!]\S*\s+)*`;
const BLOCK_HEADER = new RegExp(String.raw`${PROPERTIES}[|>][-+\d]{0,2}(?:\s+#.*)?$`);
const NO_VALUE = /^(?:[&!]\S*(?:\s+|$))*(?:#.*)?$/;
/** The source of a pattern for the parts of a line in which nothing is syntax. */
export const STRING_OR_COMMENT = String.raw`(?<![^\s[{,:])(?:${QUOTED})|(?<!\S)#.*`;
const FLOW_TOKEN = new RegExp(String.raw`${STRING_OR_COMMENT}|[[\]{}]`, "g");
const CLOSED = new RegExp(`^(?:${QUOTED})(?!(?<=')')`);
/** Longer lines are examined only this far, since a whole file may be one line. */
export const MAX_LINE = 4000;

/** The most lines that are taken as one block. */
const MAX_RUN = 2000;

export const hasDash = (line: Line): boolean => line.column > line.indent;
/** Whether a line is text of a block scalar. */
export const isScalarText = ({ owner }: Line): boolean => !!owner && opensBlockScalar(owner);
/** Whether a line looks like the start of a map's or a list's entry. */
export const isEntry = (line: Line): boolean => hasDash(line) || line.key !== undefined;
export const opensBlockScalar = (line: Line): boolean => BLOCK_HEADER.test(line.value);
export const hasValue = (line: Line): boolean => !NO_VALUE.test(line.value);
export const valueStart = (line: Line): number => line.end - line.value.length;

/** The brackets that a piece of a bracketed value leaves open, after those in `open`. */
export function openBrackets(piece: string, open: string[] = []): string[] {
  for (const [token] of piece.slice(0, MAX_LINE).matchAll(FLOW_TOKEN)) {
    if (token === "[" || token === "{") open.push(token);
    else if (token === "]" || token === "}") open.pop();
  }
  return open;
}

/** A quoted or bracketed value that has not ended yet. */
interface OpenValue {
  readonly line: Line;
  /** Given the next line, says whether the value goes on after it. */
  continues(body: string): boolean;
}

function openValueOf(line: Line): OpenValue | undefined {
  const value = line.value.slice(0, MAX_LINE);
  const first = value[0] ?? " ";
  if (`"'`.includes(first) && !CLOSED.test(value)) {
    return { line, continues: (body) => !CLOSED.test(first + body.slice(0, MAX_LINE)) };
  }
  const open = "[{".includes(first) ? openBrackets(value) : [];
  if (open.length === 0) return undefined;
  return { line, continues: (body) => openBrackets(body, open).length > 0 };
}

/** Gives the indentation of the first line from an offset on that is no comment, or -1 if none is. */
function commentSkipper(text: string): (at: number) => number {
  const content = /^([ \t]*)[^\s#]/gm;
  let next = { start: -1, indent: -1 };
  return (at) => {
    if (at <= next.start) return next.indent;
    content.lastIndex = at;
    const match = content.exec(text);
    next = { start: match?.index ?? Infinity, indent: match?.[1]!.length ?? -1 };
    return next.indent;
  };
}

/** The lines of a text, each with its parts. */
export class Outline {
  readonly lines: Line[] = [];
  /** The lines whose quote or bracket is still open where the next entry begins. */
  readonly unclosed: Line[] = [];

  constructor(readonly text: string) {
    let [number, open]: [number, OpenValue | undefined] = [0, undefined];
    let block: { header: Line; indent?: number } | undefined;
    const indentAfterComments = commentSkipper(text);
    for (const { 1: whole = "", index: start } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
      number++;
      let length = whole.length;
      while (whole[length - 1] === " " || whole[length - 1] === "\t") length--;
      if (length === 0) continue;
      const body = whole.slice(0, length);
      const [head, { length: indent } = "", dashes = "", key] = PARTS.exec(
        body.slice(0, MAX_LINE),
      )!;
      const isEntry = dashes !== "" || key !== undefined;
      const depth = block && (block.indent ?? block.header.margin + 1);
      const isOutside = depth !== undefined && indent < depth;
      if (isOutside && (body[indent] !== "#" || indentAfterComments(start) < depth))
        block = undefined;
      if (block && !isOutside) block.indent ??= indent;
      if (open && isEntry && indent <= open.line.margin) {
        this.unclosed.push(open.line);
        open = undefined;
      }
      // Amid the text of a block scalar, a tab stands for that text's indentation.
      const isStray = isOutside && !body.slice(0, indent).includes("\t");
      const owner = (isStray ? undefined : block?.header) ?? open?.line;
      const line: Line = {
        index: this.lines.length,
        number,
        start,
        end: start + length,
        indent,
        column: indent + (dashes === "-" ? 2 : dashes.length),
        margin: indent + (key === undefined ? Math.max(dashes.lastIndexOf("-"), 0) : dashes.length),
        key,
        value: body.slice(head.length),
        isComment: !owner && body[indent] === "#",
        owner,
      };
      this.lines.push(line);
      if (open) open = open.continues(body) ? open : undefined;
      else if (!owner && opensBlockScalar(line)) block = { header: line };
      else if (!owner) open = openValueOf(line);
    }
    if (open) this.unclosed.push(open.line);
  }

  #starts: number[] | undefined;

  /** The line that holds an offset, or the last one before it. */
  lineAt(offset: number): Line | undefined {
    this.#starts ??= this.lines.map(({ start }) => start);
    return this.lines[countUpTo(this.#starts, offset) - 1];
  }

  /** The nearest line above (-1) or below (1) that is no comment. */
  beside(line: Line, direction: 1 | -1): Line | undefined {
    let at = line.index + direction;
    while (this.lines[at]?.isComment) at += direction;
    return this.lines[at];
  }

  /** A line and those after it for as long as `holds`. Comments are included between them. */
  run(first: Line, holds: (line: Line) => boolean): Line[] {
    let last = first;
    const isNear = (): boolean => last.index - first.index < MAX_RUN;
    for (let next; isNear() && (next = this.beside(last, 1)) && holds(next);) last = next;
    return this.lines.slice(first.index, last.index + 1);
  }

  /** The entry above a line, and then each entry that encloses that one, outwards. */
  entriesAbove(line: Line): Line[] {
    const entries: Line[] = [];
    for (let at = line.index - 1; at >= 0; at--) {
      const [above, inner] = [this.lines[at]!, entries.at(-1)];
      if (above.owner || !isEntry(above)) continue;
      const ownsList = inner && above.indent === inner.indent && hasDash(inner) && !hasDash(above);
      if (!inner || above.indent < inner.indent || ownsList) entries.push(above);
      if (above.indent === 0 && !hasDash(above)) break;
    }
    return entries;
  }

  /** Whether a line has its dash in line with that of the element which holds an entry. */
  isNextElement(line: Line, entry: Line): boolean {
    return (
      hasDash(line) && [entry, ...this.entriesAbove(entry)].find(hasDash)?.indent === line.indent
    );
  }

  /** Whether a line stands beside an entry that encloses the lines above, and has keys below it as that has. */
  standsAsParent(line: Line): boolean {
    const [entries, next] = [this.entriesAbove(line), this.beside(line, 1)];
    const at = entries.findIndex(({ column }) => column === line.indent);
    return (
      at > 0 && next?.key !== undefined && !hasDash(next) && next.indent === entries[at - 1]!.indent
    );
  }

  /** A line's text after its indentation. */
  bodyOf({ start, indent, end }: Line): string {
    return this.text.slice(start + indent, end);
  }
}
