// Which comment lines belong to a statement.
import type { StagedMember } from "../edit/staged-container.js";
import { type Comments, commentsOf, trailingEnd } from "../layout/comments.js";
import { columnOf, dedent, endsLine, lineStart, nextLine, skipSpaces } from "../lines.js";
import type { Entry } from "../source.js";
import { formOf, type Statement, type TomlEntry, type TomlNode } from "./tree.js";
import type { TomlWriter } from "./writer.js";

const NO_COMMENTS: Comments = { above: "", beside: "" };

/** The start of the line before the one that starts at `start`. */
export function previousLine(text: string, start: number): number {
  return lineStart(text, start - (text[start - 2] === "\r" ? 2 : 1));
}

/**
 * Where a statement's lines begin, with the comments right above it. The first comments of a file,
 * and a directive such as `#:schema`, belong to no statement.
 */
export function linesStart(text: string, { triviaStart, start }: Statement): number {
  const first = lineStart(text, start);
  let own = first;
  while (own > triviaStart) {
    const above = previousLine(text, own);
    const at = skipSpaces(text, above);
    if (text[at] !== "#" || text[at + 1] === ":") return own;
    own = above;
  }
  return own === 0 ? first : own;
}

/** The end of a table's last pair or its header, past the comments that hang below and lead nothing. */
export function sectionEnd(text: string, { pairs, header }: TomlNode): number {
  const last = pairs.at(-1) ?? header;
  if (!last) return text.length;
  const end = nextLine(text, last.end);
  let past = end;
  while (text[skipSpaces(text, past)] === "#") past = nextLine(text, past);
  return endsLine(text, past) ? past : end;
}

/** The statement whose comments a member has: its pair or its header, if it has lines of its own. */
export function statementOf({ staged }: TomlWriter, member: StagedMember): Statement | undefined {
  const { header } = member.node as TomlNode;
  const entry = member.entry as TomlEntry | undefined;
  if (header || !entry || !member.block) return header;
  if (entry.node.form === "inline") return entry;
  // A table that was replaced leaves its comments to the new value, unless it lives on inside it.
  return staged.fates.isReused(entry.node) ? undefined : entry.node.header;
}

/** Returns the comments that move with a member. */
export function memberComments(writer: TomlWriter, member: StagedMember): Comments {
  const { text } = writer;
  const statement = statementOf(writer, member);
  if (!statement) {
    return formOf(member.entry?.node) === "inline" ? commentsOf(writer, member) : NO_COMMENTS;
  }
  const { start, end } = statement;
  return {
    above: linesNear(text, linesStart(text, statement), lineStart(text, start), statement),
    beside: text.slice(end, trailingEnd(writer, end)),
  };
}

/** The blank lines and comments between a section's pairs that belong to none, by the pair below. */
export function looseLines(text: string, { header, pairs }: TomlNode): Map<Entry, string> {
  const loose = (pair: TomlEntry): string =>
    linesNear(text, pair.triviaStart, linesStart(text, pair), pair);
  return new Map(header && pairs.map((pair) => [pair, loose(pair)]));
}

/** Takes the comments that hang below a section which moves. A deletion leaves them in the file. */
export function carryComments({ text, carried }: TomlWriter, table: TomlNode): string {
  if (!table.header) return "";
  const range = { start: nextLine(text, table.end), end: sectionEnd(text, table) };
  carried.push(range);
  return linesNear(text, range.start, range.end, table.header);
}

/** Whole lines near a statement, without its indentation. */
function linesNear(text: string, start: number, end: number, near: Statement): string {
  return dedent(`\n${text.slice(start, end)}`, columnOf(text, near.start)).slice(1);
}

/** Keeps the comments of something that will stand between braces, for the line that holds it. */
export function hoist({ hoisted }: TomlWriter, { above, beside }: Comments): void {
  for (const comment of `${above}\n${beside}`.match(/#[^\r\n]*/g) ?? [])
    hoisted.push(`${comment}\n`);
}

/** Returns the comment lines that were hoisted while `work` ran, and its result. */
export function withHoisted<Result>(writer: TomlWriter, work: () => Result): [string, Result] {
  const { length } = writer.hoisted;
  const result = work();
  return [writer.hoisted.splice(length).join(""), result];
}
