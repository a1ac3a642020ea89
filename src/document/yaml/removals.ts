import type { Fate } from "../edit/fates.js";
import { blankLinesAbove, ownRange } from "../layout/comments.js";
import { strandedComments, takenIn } from "../layout/stranded.js";
import { type Entries, type Entry, listEntries, type Range } from "../source.js";
import type { Piece } from "./pieces.js";
import type { YamlWriter } from "./print.js";
import { isBlock } from "./tokens.js";

/**
 * The ranges of old entries that go with whatever comments they hold, in order. Between the pieces
 * that stay, all else is a comment, a blank line or punctuation. `staying` has the offsets of the
 * entries whose key or dash stays.
 */
export function removedText(
  writer: YamlWriter,
  entries: Entries,
  pieces: readonly Piece[],
  staying: ReadonlySet<number>,
): Range[] {
  const { fates } = writer.staged;
  const kept = pieces.flatMap((piece): Range[] => {
    if (piece.kind === "kept") return [piece];
    const start = piece.kind === "opening" ? piece.origin?.start : undefined;
    return start === undefined ? [] : [{ start, end: start + 1 }];
  });
  const removed: Range[] = [];
  let next = 0;

  const stayingIn = ({ node }: Entry): Entry[] =>
    (isBlock(node) ? listEntries(node) : []).flatMap((inner) =>
      staying.has(inner.start) ? [inner] : stayingIn(inner),
    );

  /** Removes an entry with its comments, except for the entries inside it that stay. */
  function removeAround(entry: Entry, holes: readonly Entry[]): void {
    const own = ownRange(writer, entry, true);
    let start = own.start - blankLinesAbove(writer, entry, writer.cautious).length;
    for (const hole of holes) {
      const range = ownRange(writer, hole, true);
      removed.push({ start, end: range.start });
      visit(hole);
      start = range.end;
    }
    removed.push({ start, end: own.end });
  }

  function visit(entry: Entry, inherited?: Fate): void {
    const { start, mark, node } = entry;
    const fate = fates.of(entry) ?? inherited;
    while (next < kept.length && kept[next]!.end <= start) next++;
    const piece = kept[next];
    const holdsKept = piece !== undefined && piece.start < Math.max(node.end, start + 1);
    if (holdsKept && piece.start <= start) {
      if (piece.end >= node.end) return;
    } else if (holdsKept && fate !== "moved") {
      removed.push({ start, end: Math.max(entry.keyEnd, start + 1) });
    } else if (holdsKept) {
      return removeAround(entry, stayingIn(entry));
    } else if (fate === "dissolved" && strandedComments(writer).ofEntry.get(start)?.length !== 0) {
      removed.push({ start, end: start + 1 });
      for (const range of takenIn(writer, entry)) removed.push(range);
      return;
    } else {
      return removeAround(entry, []);
    }
    if (node.properties && mark >= 0)
      removed.push({ start: node.properties.start, end: node.lead });
    if (isBlock(node)) {
      visitAll(node.entries, fate === "dissolved" ? fate : undefined);
    } else if (!fates.isTextReused(node)) {
      removed.push(node);
    }
  }

  function visitAll(all: Entries, inherited?: Fate): void {
    for (let at = 0; at < all.length; at++) visit(all.at(at)!, inherited);
  }

  visitAll(entries);
  return removed;
}
