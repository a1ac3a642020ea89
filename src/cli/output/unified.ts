// Unified diffs. Lines are paired by `align`, whose time stays near linear however many differ.
import { printable } from "../../errors.js";
import { align } from "../../fix/align.js";
import type { Channel } from "./channel.js";

/** A run of lines in the old text, and the run that takes its place in the new. */
interface Gap {
  readonly from: number;
  readonly to: number;
  readonly newFrom: number;
  readonly newTo: number;
}

const CONTEXT = 3;

/** Lines as `patch` counts them, each with its line feed. */
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function gapsBetween(old: readonly string[], next: readonly string[]): Gap[] {
  const shorter = Math.min(old.length, next.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const [a, b] = [old.slice(head, old.length - tail), next.slice(head, next.length - tail)];

  const gaps: Gap[] = [];
  let [from, newFrom] = [head, head];
  const keep = (to: number, newTo: number): void => {
    if (from < to || newFrom < newTo) gaps.push({ from, to, newFrom, newTo });
    [from, newFrom] = [to + 1, newTo + 1];
  };
  for (const [i, j] of [...align(a, b), [a.length, b.length]]) {
    // `align` gives up on many edits among repeated lines. Edits in place still line up.
    const shift = newFrom - from;
    for (let at = from; j - i === shift && at < head + i; at++) {
      if (old[at] === next[at + shift]) keep(at, at + shift);
    }
    keep(head + i, head + j);
  }
  return gaps;
}

function rangeText(start: number, count: number): string {
  return count === 1 ? `${start + 1}` : `${count === 0 ? start : start + 1},${count}`;
}

/** Prints the two lines that name the file. */
export function printHeader(out: Channel, name: string): void {
  // `git apply` refuses a leading `./`. `patch` takes a name to end at a space, unless a tab follows.
  const shown = printable(name.replace(/^(?:\.\/+)+/, "")) + (name.includes(" ") ? "\t" : "");
  out.write(`${out.colors.bold(`--- ${shown}`)}\n${out.colors.bold(`+++ ${shown}`)}\n`);
}

/** Prints the hunks that turn one text into another. Both stand after `offset` lines of the file. */
export function printHunks(out: Channel, before: string, after: string, offset: number = 0): void {
  const [old, next] = [linesOf(before), linesOf(after)];
  const { cyan, green, red } = out.colors;
  const print = (mark: string, lines: string[], paint: (text: string) => string = String): void => {
    for (const line of lines) {
      const shown = out.escape(line);
      const end = /\r?\n$/.exec(shown)?.[0];
      out.write(paint(mark + shown.slice(0, shown.length - (end?.length ?? 0))));
      out.write(end ?? "\n\\ No newline at end of file\n");
    }
  };

  const gaps = gapsBetween(old, next);
  for (let first = 0, last = 0; first < gaps.length; first = ++last) {
    while (last + 1 < gaps.length && gaps[last + 1]!.from - gaps[last]!.to <= 2 * CONTEXT) last++;
    const [opening, closing] = [gaps[first]!, gaps[last]!];
    const lead = Math.min(CONTEXT, opening.from);
    const trail = Math.min(CONTEXT, old.length - closing.to);
    const range = (from: number, to: number): string =>
      rangeText(offset + from - lead, lead + to - from + trail);
    const ranges = `-${range(opening.from, closing.to)} +${range(opening.newFrom, closing.newTo)}`;
    out.write(`${cyan(`@@ ${ranges} @@`)}\n`);
    let at = opening.from - lead;
    for (const gap of gaps.slice(first, last + 1)) {
      print(" ", old.slice(at, gap.from));
      print("-", old.slice(gap.from, gap.to), red);
      print("+", next.slice(gap.newFrom, gap.newTo), green);
      at = gap.to;
    }
    print(" ", old.slice(at, at + trail));
  }
}
