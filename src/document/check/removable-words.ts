// What a repair of the syntax may take out of a text, beyond white space and punctuation.
import { countUpTo } from "../lines.js";
import type { Range } from "../source.js";
import { type Item, wordsOf } from "./contents.js";

/** How far from a word its context is read. */
const NEARBY = 200;
/** Python's constants, and JSON's in capitals, are rewritten as JSON spells them. */
const CONSTANT = /^(?:true|false|null|none)$/i;

/**
 * Returns the test of whether a word may go. It may if it names the language of a Markdown fence,
 * is a constant that is respelled, is the head of the arrow `=>`, was typed twice in a row, or is part of one of the `duplicates`
 * that are removed while the new text has it still.
 */
export function removableWords(
  before: string,
  after: string,
  duplicates: readonly Range[],
): (word: Item) => boolean {
  const starts = duplicates.map(({ start }) => start);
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
    if (/(?:```|~~~)[\w-]*$/.test(above)) return true;
    if (CONSTANT.test(spelling) && spelling !== spelling.toLowerCase()) return true;
    if (spelling === ">" && above.endsWith("=") && !/^\S/.test(below)) return true;
    const isRepeat = wordsOf(above).at(-1) === spelling || wordsOf(below)[0] === spelling;
    const isOfDuplicate = start < (duplicates[countUpTo(starts, start) - 1]?.end ?? 0);
    return (isRepeat || isOfDuplicate) && isLeft(spelling);
  };
}
