// What a repair of the syntax may take out of a text, beyond white space and punctuation.
import { countUpTo } from "../lines.js";
import type { Range } from "../source.js";
import { type Item, wordsOf } from "./contents.js";

/** How far from a word its context is read. */
const NEARBY = 200;
/** Python's constants, and JSON's in capitals, are rewritten as JSON spells them. */
const CONSTANT = /^(?:true|false|null|none)$/i;

/** Returns the test of whether an offset is in one of some ascending ranges. */
function within(ranges: readonly Range[]): (at: number) => boolean {
  const starts = ranges.map(({ start }) => start);
  return (at) => at < (ranges[countUpTo(starts, at) - 1]?.end ?? 0);
}

/**
 * Returns the test of whether a word may go. It may if it is in a range of `syntax`, names the language
 * of a Markdown fence, is a constant that is respelled, is the head of the arrow `=>` or a wrong separator, was typed twice
 * in a row, or is part of one of the `duplicates` that are removed while the new text has it still.
 */
export function removableWords(
  before: string,
  after: string,
  duplicates: readonly Range[],
  syntax: readonly Range[] = [],
): (word: Item) => boolean {
  const [isOfDuplicate, isSyntax] = [within(duplicates), within(syntax)];
  let left: Set<string> | undefined;
  // The parts of a dotted key may be left in different places.
  const partsOf = (word: string): string[] => word.split(".");
  const isLeft = (word: string): boolean =>
    partsOf(word).every((part) => (left ??= new Set(wordsOf(after).flatMap(partsOf))).has(part));
  return ({ start, end, spelling }) => {
    const [above, below] = [
      before.slice(Math.max(start - NEARBY, 0), start),
      before.slice(end, end + NEARBY),
    ];
    if (isSyntax(start) || /(?:```|~~~)[\w-]*$/.test(above)) return true;
    if (CONSTANT.test(spelling) && spelling !== spelling.toLowerCase()) return true;
    if (/^[.，：]$/.test(spelling) && /["'\]}]$/.test(above)) return true;
    if (spelling === ">" && above.endsWith("=") && !/^\S/.test(below)) return true;
    const isRepeat = wordsOf(above).at(-1) === spelling || wordsOf(below)[0] === spelling;
    return (isRepeat || isOfDuplicate(start)) && isLeft(spelling);
  };
}
