// Lays out block collections. Text that keeps its order stays where it is, whatever its new level:
// only its indentation and the dashes before it change. The rest is removed or written afresh.
import type { Run, StagedMember } from "../edit/staged-container.js";
import { ownEnd, ownRange, ownStart } from "../layout/comments.js";
import { commentLines, commentsIn, strandedAbove } from "../layout/stranded.js";
import { propertiesText } from "../layout/writer.js";
import {
  columnOf,
  endOfLineAbove,
  indent,
  lineEnd,
  lineStart,
  skipWhite,
  startsLine,
} from "../lines.js";
import {
  type Entries,
  type Entry,
  isBlank,
  listEntries,
  type Node,
  type Range,
} from "../source.js";
import { deletion, insertion, type Splice } from "../splices.js";
import { type KeptPiece, type Piece, spliceLines } from "./pieces.js";
import { entriesText, isBlockCollection, openingText, type YamlWriter } from "./print.js";
import { removedText } from "./removals.js";
import { replaceValue, valueAfterMark } from "./replace.js";
import { keyText } from "./scalars.js";
import { isBlock } from "./tokens.js";

/** The splices that turn the block collection `old` into `node`; none if no text of it can stay. */
export function editBlock(writer: YamlWriter, old: Node, node: Node): Splice[] | undefined {
  const { text } = writer;
  const layout = new Layout(writer, old.start);
  const column = columnOf(text, old.start);
  const lead = ownStart(writer, old.entries.at(0)!, true);
  if (node === old && writer.staged.sizeOf(node) === 0) {
    layout.pieces.push({ kind: "new", column, text: old.kind === "map" ? "{}" : "[]", at: lead });
  } else if (isBlockCollection(writer, node, {})) {
    layout.collection(node, column, old.end + 1, old);
  } else {
    layout.value(node, column, column, old.end + 1);
  }
  // The comments among the entries of a dissolved block stay, even if no other text does.
  const isReplaced = node !== old && !writer.staged.fates.isDissolved(old);
  if (isReplaced && layout.cursor === old.start) return undefined;
  let end = ownEnd(writer, old.entries.at(-1)!);
  // The blank lines that end a document could become part of a scalar that moves there.
  if (old === writer.staged.source.root) end = lineStart(text, skipWhite(text, end));
  return layout.splices(old.entries, { start: lineStart(text, lead), end }, 0);
}

/** The splices that bring an entry of a block to column 0, with its edits. */
export function editMoved(writer: YamlWriter, parent: Node, member: StagedMember): Splice[] {
  const entry = member.entry!;
  const range = ownRange(writer, entry, true);
  const layout = new Layout(writer, entry.start);
  layout.member(parent, member, 0, range.end);
  return layout.splices([entry], range, -entry.node.margin);
}

/** Whether a member was an element of a list, whose text has become a key without a value. */
function isEmptyKeyOfName({ staged }: YamlWriter, { entry, key, node }: StagedMember): boolean {
  const isEmpty = node.style === "new" && node.value === null && !node.properties;
  return isEmpty && entry!.keyStart < 0 && staged.follow(entry!.node).value === key;
}

/** Lists the pieces of the new text in order. A `limit` is the offset of text that comes later. */
class Layout {
  readonly pieces: Piece[] = [];
  /** The offsets of the entries whose key or dash stays. */
  private readonly staying = new Set<number>();

  constructor(
    private readonly writer: YamlWriter,
    /** Text before this offset has been passed, and so cannot stay. */
    public cursor: number,
  ) {}

  splices(entries: Entries, range: Range, shift: number): Splice[] {
    const { writer, pieces, staying } = this;
    return spliceLines(writer, pieces, removedText(writer, entries, pieces, staying), range, shift);
  }

  /** Adds the members of a collection that stands in place of `old`. */
  collection(node: Node, column: number, limit: number, old?: Node): void {
    const { writer, pieces } = this;
    const container = writer.staged.open(node);
    const runs = container.runs();
    const limits = runs.map(() => limit);
    for (let at = runs.length - 1; at > 0; at--) {
      const start = runs[at]!.first < 0 ? -1 : node.entries.at(runs[at]!.first)!.start;
      limits[at - 1] = start >= this.cursor ? Math.min(start, limits[at]!) : limits[at]!;
    }
    let like = (old?.kind === node.kind && node.style === "new" ? old : node).entries.at(0);
    const opening = pieces.length;
    const addNew = (member: StagedMember): void => {
      const [example, isFirst] = [like, pieces.length === opening];
      const first = isFirst && isBlock(node) ? node.entries.at(0)! : undefined;
      const at = first && first.start >= this.cursor ? ownStart(writer, first, true) : undefined;
      // The text is made only if the piece is used: an outer attempt may yet be given up.
      const text = (): string => entriesText(writer, node, [member], example, isFirst);
      pieces.push({ kind: "new", column, text, at, last: member.node });
    };
    for (const [at, run] of runs.entries()) {
      if (run.member || !this.untouched(node, run, column, limits[at]!)) {
        for (const member of container.membersIn(run)) {
          if (!this.member(node, member, column, limits[at]!, like)) addNew(member);
        }
      }
      if (run.first >= 0) like = node.entries.at(run.last);
    }
  }

  /** Adds a member if any of its text can stay, and says whether it did. */
  member(parent: Node, member: StagedMember, column: number, limit: number, like?: Entry): boolean {
    const { writer, pieces, cursor } = this;
    const { entry, node } = member;
    if (entry) {
      const fits = member.block && entry.keyStart >= 0 === (parent.kind === "map");
      const isName = !fits && member.block && isEmptyKeyOfName(writer, member);
      if (!(fits || isName) || entry.start < cursor || entry.start >= limit) return false;
      if (isName) this.nameAsKey(member, column);
      else this.entry(parent, member, column, limit);
      return true;
    }
    const count = pieces.length;
    const text = openingText(writer, parent, member, like);
    pieces.push({ kind: "opening", column, text, isOpen: text === "-" });
    const inner = column + this.stepInto(parent, node);
    if (isBlockCollection(writer, node, {})) this.collection(node, inner, limit);
    else this.value(node, inner, column, limit);
    if (this.cursor === cursor) pieces.length = count;
    return this.cursor !== cursor;
  }

  /** Adds a scalar or a flow value that has lost its key or its dash, if it can stay. */
  value(node: Node, column: number, margin: number, limit: number, joins = false): boolean {
    const { writer } = this;
    const { start } = node;
    if (!this.canStay(node, limit)) return false;
    const splices: Splice[] = [];
    if (node.style === "brackets") writer.edit(node, false, splices);
    const end = lineEnd(writer.text, node.end);
    const shift = margin - node.margin;
    this.keep({ kind: "kept", column, start, end, lead: start, shift, splices, last: node, joins });
    return true;
  }

  private canStay(node: Node, limit: number): boolean {
    const isAhead = node.start >= this.cursor && node.start < limit;
    return isAhead && this.writer.staged.fates.isReused(node) && !isBlock(node);
  }

  private keep(piece: KeptPiece): void {
    this.pieces.push(piece);
    this.cursor = piece.end;
  }

  /** How far a new collection stands in from its key or its dash. */
  private stepInto(parent: Node, node: Node): number {
    const { dash, listIndent, unit } = this.writer.style;
    if (parent.kind === "list") return dash.length;
    return node.kind === "list" ? listIndent.length : unit.length || 2;
  }

  private untouched(node: Node, run: Run, column: number, limit: number): boolean {
    const [first, last] = [node.entries.at(run.first)!, node.entries.at(run.last)!.node];
    if (first.start < this.cursor || last.end > limit) return false;
    this.keep({ ...this.head(first, column, last.end, []), last });
    return true;
  }

  private head(entry: Entry, column: number, end: number, splices: Splice[]): KeptPiece {
    const { writer } = this;
    const { start, node } = entry;
    const lead = ownStart(writer, entry, true);
    const shift = column - node.margin;
    return { kind: "kept", column, start, end: lineEnd(writer.text, end), lead, shift, splices };
  }

  /** Adds an entry whose key or dash stays. */
  private entry(parent: Node, member: StagedMember, column: number, limit: number): void {
    const { writer, pieces } = this;
    const { text, staged } = writer;
    const { node, key } = member;
    const entry = member.entry!;
    const old = entry.node;
    const splices = node === old ? [] : strandedAbove(writer, old, entry.start);
    this.staying.add(entry.start);
    if (parent.kind === "map" && key !== entry.key) {
      const name = keyText(writer, key, false, entry, true);
      splices.push({ start: entry.keyStart, end: entry.keyEnd, text: name });
    }

    if (isBlock(old) && staged.fates.isJoined(old)) {
      // Its comments now stand above the key, since a block scalar would take them for its lines.
      const end = endOfLineAbove(text, ownEnd(writer, entry));
      replaceValue(writer, parent, entry, node, splices);
      return this.keep(
        this.head(entry, column, end, [...splices, deletion(lineEnd(text, old.end), end)]),
      );
    }

    const isEdited = node !== old || staged.opened(node) !== undefined;
    // The entries of such a block leave one by one, since some of their text may stay.
    const isTakenApart =
      isBlock(old) &&
      (node === old || staged.fates.isDissolved(old) || this.hasLostEntries(old)) &&
      isEdited;
    const count = pieces.length;
    if (isEdited && entry.mark >= 0) {
      const wasEmpty = node.entries.length === 0 && !text.slice(old.start, old.end).includes("#");
      const isNowBlock =
        isBlockCollection(writer, node, { like: old, replaces: true }) ||
        (node.style === "brackets" && wasEmpty && staged.sizeOf(node) > 0);
      if (isNowBlock || (isTakenApart && this.canStay(node, limit))) {
        this.open(entry, node, column, splices);
        const { cursor } = this;
        const isOwn = isBlock(node) && node.entries === old.entries;
        const step = isOwn ? columnOf(text, node.start) - old.margin : this.stepInto(parent, node);
        if (isNowBlock) this.collection(node, column + step, limit, old);
        else {
          const joins = /^[\s-]*$/.test(text.slice(old.lead, node.properties?.start ?? node.start));
          const inner = column + this.stepInto(parent, { ...node, kind: "map" });
          this.value(node, inner, column, limit, joins && pieces.at(-1)!.kind === "kept");
        }
        if (isTakenApart || this.cursor !== cursor) return;
        pieces.length = count;
      } else if (isTakenApart) {
        const value = valueAfterMark(writer, parent, old, node);
        return this.open(entry, node, column, splices, value);
      }
    }
    if (node !== old) replaceValue(writer, parent, entry, node, splices);
    else if (!isBlock(node)) writer.edit(node, false, splices);
    this.keep({ ...this.head(entry, column, old.end, splices), last: old });
  }

  /** Turns the element `- name` into the entry `name:`, where it stands. */
  private nameAsKey({ entry, key }: StagedMember, column: number): void {
    const { writer } = this;
    const { text } = writer;
    const { start, mark, node: old } = entry!;
    const head = old.style === "block" ? lineEnd(text, old.start) : old.start;
    const pad = " ".repeat(old.margin);
    const comments = commentLines(text, commentsIn(writer, mark, head));
    const isQuoted =
      old.style === "inline" && /^(["'])[^\r\n]*\1$/.test(text.slice(old.start, old.end));
    const name = isQuoted ? text.slice(old.start, old.end) : keyText(writer, key, false, undefined);
    const splice = { start, end: old.end, text: indent(`${comments}${name}:`, pad) };
    this.staying.add(start);
    this.keep(this.head(entry!, column, old.end, [splice]));
  }

  /** Whether an entry has moved out of a block, or out of one inside it. */
  private hasLostEntries(node: Node): boolean {
    const { staged } = this.writer;
    if (!staged.fates.hasMoves || !isBlock(node)) return false;
    return listEntries(node).some(
      (entry) => staged.fates.of(entry) === "moved" || this.hasLostEntries(entry.node),
    );
  }

  /** Adds an entry's key or dash without its old value, and with `value` if that is given. */
  private open(
    entry: Entry,
    node: Node,
    column: number,
    edits: readonly Splice[],
    value?: { head: string; body: string },
  ): void {
    const { writer } = this;
    const { text } = writer;
    const { node: old, mark, start } = entry;
    const properties = ` ${propertiesText(node)}`.trimEnd();
    const { head, body } = value ?? { head: "", body: "" };
    const splices = [...edits];
    if (isBlock(old) && !startsLine(text, old.start)) {
      // The dash, or the colon after `? key`, shares its line with the value, so it is written again.
      if (entry.keyStart >= 0) this.keep(this.head(entry, column, entry.keyEnd, splices));
      const lead = entry.keyStart >= 0 ? mark - 1 : ownStart(writer, entry, true);
      const added = properties + head + body;
      const origin = { start: mark - 1, lead, shift: column - old.margin };
      const opening = text[mark - 1]! + added;
      this.pieces.push({ kind: "opening", column, text: opening, isOpen: added === "", origin });
      this.cursor = Math.max(mark, start + 1);
      return;
    }
    const isSame = propertiesText(node) === propertiesText(old);
    if (!isSame) splices.push({ start: mark, end: old.lead, text: properties });
    const end = !isBlank(old) && old.start < lineEnd(text, old.lead) ? old.end : old.lead;
    splices.push(head ? { start: old.lead, end, text: head } : deletion(old.lead, end));
    if (body) splices.push(insertion(lineEnd(text, end), indent(body, " ".repeat(old.margin))));
    this.keep(this.head(entry, column, end, splices));
  }
}
