// What is said of each fault that the scan of a TOML statement finds.
import type { Splice } from "../../document/splices.js";
import type { RepairId } from "../../repair-ids.js";
import type { Correction } from "../candidate.js";

/** A piece of text that has been read, and the corrections that make it TOML. */
export interface Scanned {
  readonly end: number;
  readonly corrections: readonly Correction[];
}

// prettier-ignore
const FAULTS = {
  foreignComment: ["replace-comment-mark", "a comment of TOML starts with #", "start it with #"],
  oddSpace: ["replace-odd-spaces", "a no-break space is not white space in TOML", "replace it with a space"],
  sharedLine: ["break-line", "two statements are on one line", "move the second to a line of its own"],
  valueBelow: ["join-lines", "a value must start on the line of its key", "move it up"],
  missingEquals: ["add-equals", '"=" is missing after the key', "add it"],
  wrongEquals: ["replace-separator", 'TOML has "=" between a key and its value', 'write "="'],
  missingDot: ["replace-separator", "the header is not a key", "write a dot between its parts"],
  wrongComma: ["replace-separator", "the mark stands for a comma", "replace it"],
  straySeparator: ["remove-separator", "the mark separates nothing", "remove it"],
  bareKey: ["add-quotes", "this key needs quotes", "quote it"],
  bareText: ["add-quotes", "text needs quotes", "quote it"],
  unclosedString: ["close-quote", "the string is not closed", "close it"],
  earlyQuote: ["close-quote", "text follows the closing quote", "move the quote to the end"],
  strayQuote: ["remove-quote", "there is a quote too many", "remove it"],
  wrongQuote: ["replace-quotes", "the quotes are typographic, or do not match", "use straight ones of one kind"],
  innerQuote: ["escape-text", "a quote inside the string ends it early", "escape it"],
  apostrophe: ["replace-quotes", "an apostrophe ends the string early", "use double quotes"],
  brokenString: ["add-quotes", "the string has a line break in it", "use triple quotes"],
  constant: ["replace-constant", "TOML writes true and false in small letters", "write it so"],
  missingOpener: ["add-bracket", "an opening bracket is missing", "add it"],
  missingCloser: ["add-bracket", "a bracket is not closed", "close it"],
  missingBrackets: ["add-bracket", "the header lacks a bracket", "add it"],
  strayBracket: ["remove-bracket", "there is a bracket too many", "remove it"],
  wrongBracket: ["replace-bracket", "the bracket is of the wrong kind", "replace it"],
} as const satisfies Record<string, readonly [RepairId, message: string, description: string]>;

/** The name of a kind of fault. */
export type Fault = keyof typeof FAULTS;

/** The correction of a fault. */
export function mending(fault: Fault, splices: Splice | Splice[], isGuess = false): Correction {
  const [repair, message, description] = FAULTS[fault];
  return { repair, message, description, splices: [splices].flat(), isGuess };
}
