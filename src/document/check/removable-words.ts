// What a repair of the syntax may take out of a text, beyond white space and punctuation.
import type { Range } from "../source.js";
import { within } from "../splices.js";
import { type Item, wordsOf } from "./contents.js";

/** How far from a word its context is read. */
const NEARBY = 200;
/** Python's constants, and JSON's in capitals, are rewritten as JSON spells them. */
const CONSTANT = /^(?:true|false|null|none)$/i;

/** Returns the test of whether a word may go. `duplicates` and `syntax` are ranges that are removed. */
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
    const namesFence = /(?:```|~~~)[\w-]*$/.test(above);
    const isConstant = CONSTANT.test(spelling) && spelling !== spelling.toLowerCase();
    const isSeparator = /^[.，：]$/.test(spelling) && /["'\]}]$/.test(above);
    const isParenthesis = spelling === ")";
    const isBullet = /^[–—−•]$/.test(spelling) && /(?:^|[\r\n]) *$/.test(above);
    const isArrowHead = spelling === ">" && above.endsWith("=") && !/^\S/.test(below);
    if (
      isSyntax(start) ||
      namesFence ||
      isConstant ||
      isSeparator ||
      isParenthesis ||
      isBullet ||
      isArrowHead
    )
      return true;
    const isRepeat = wordsOf(above).at(-1) === spelling || wordsOf(below)[0] === spelling;
    return (isRepeat || isOfDuplicate(start)) && isLeft(spelling);
  };
}
