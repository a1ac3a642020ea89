// After an edit, most of a large text is as it was. Where the parser stands at an entry of a block,
// and the same lines follow as followed an entry of such a block before, they need no second parse.
import type { Previous } from "../codec.js";
import { columnOf, countUpTo, lineEnd, startsLine } from "../lines.js";
import type { Entries, Entry, Node } from "../source.js";
import type { OpenBlock } from "./reader.js";
import { isBlock } from "./tokens.js";

/** The old entries from `from` up to `to`, which stand `shift` characters later in the new text. */
export interface UnchangedRun {
  readonly entries: Entries;
  readonly from: number;
  readonly to: number;
  readonly shift: number;
}

/** Finds the runs of entries that no splice has touched. */
export class Unchanged {
  /** For each stretch between two splices: where it starts in the new text, and ends in the old. */
  private readonly starts = [0];
  private readonly ends: number[] = [];
  private readonly shifts = [0];

  constructor(
    private readonly previous: Previous,
    /** A run of fewer characters is parsed again, which is quicker. */
    private readonly least: number,
  ) {
    for (const { start, end, text } of previous.splices) {
      const shift = this.shifts.at(-1)! + text.length - (end - start);
      this.ends.push(start);
      this.starts.push(end + shift);
      this.shifts.push(shift);
    }
    this.ends.push(previous.source.text.length);
  }

  /** The run that begins at `at`, where an entry of the innermost of `blocks` starts. */
  runAt(at: number, blocks: readonly OpenBlock[]): UnchangedRun | undefined {
    const { text, root } = this.previous.source;
    const stretch = countUpTo(this.starts, at) - 1;
    const [shift, end] = [this.shifts[stretch]!, this.ends[stretch]!];
    const start = at - shift;
    const { kind, column } = blocks.at(-1)!;
    // The parser starts again after the run, with a line for each block.
    const least = Math.max(this.least, blocks.length * column);
    if (end - start < least) return undefined;

    let node: Node | undefined = root;
    for (let depth = 1; node && depth < blocks.length; depth++) {
      const index = lastFrom(node.entries, start);
      node = isBlock(node) && index >= 0 ? node.entries.at(index)!.node : undefined;
    }
    if (!node || !isBlock(node) || node.kind !== kind) return undefined;
    const { entries } = node;
    const from = lastFrom(entries, start);
    if (from < 1 || entries.at(from)!.start !== start || columnOf(text, start) !== column) {
      return undefined;
    }
    // Where an entry ends depends on the first line of the next, so that must be unchanged too.
    let to = lastFrom(entries, end);
    if (lineEnd(text, entries.at(to)!.start) >= end) to--;
    // Anchors and aliases depend on the text around them.
    for (let index = from; node.isLinked && index < to; index++) {
      if (isLinked(entries.at(index)!, text)) to = index;
    }
    const next = entries.at(to)!.start;
    const isWorthIt = to > from && next - start >= least && startsLine(text, next);
    return isWorthIt ? { entries, from, to, shift } : undefined;
  }
}

function isLinked({ node, merge, start, keyStart, keyEnd }: Entry, text: string): boolean {
  return !!node.isLinked || merge || (keyStart >= 0 && /[&*]/.test(text.slice(start, keyEnd)));
}

/** The index of the last entry that starts at or before `offset`, or -1. */
function lastFrom(entries: Entries, offset: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries.at(middle)!.start <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
