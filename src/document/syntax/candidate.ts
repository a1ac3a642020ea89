import type { Splice } from "../splices.js";

/** The correction of one fault. */
export interface Edit {
  /** The likely cause, as a clause. */
  readonly message: string;
  /** What the splices do, as an instruction. */
  readonly description: string;
  /** In the order of the text. */
  readonly splices: readonly Splice[];
  /** Set if the text could mean something that no other candidate stands for. */
  readonly isGuess?: boolean;
}

/** One way to read a faulty text. */
export interface Candidate {
  readonly edits: readonly Edit[];
  /** How unlikely the mistake is. The commonest slip of one character costs 1. */
  readonly cost: number;
  /** Set if the edits are needed even where another fault then shows on the same line. */
  readonly isCertain?: boolean;
  /** Set if it is shown and never made, not even with `unsafe`. */
  readonly isWithheld?: boolean;
  /** How many lines that have no key and no dash it makes text of a block scalar. */
  readonly addedText?: number;
}

/** A candidate that is one edit. */
export function candidate(cost: number, edit: Edit): Candidate {
  return { cost, edits: [edit] };
}

/** The same candidate, which is never safe. */
export function asGuess({ edits, ...rest }: Candidate): Candidate {
  return { ...rest, edits: edits.map((edit) => ({ ...edit, isGuess: true })) };
}

/** The splices of several edits, in the order of the text. */
export function splicesOf(edits: readonly { splices: readonly Splice[] }[]): Splice[] {
  return edits.flatMap(({ splices }) => splices).sort((a, b) => a.start - b.start || a.end - b.end);
}

/** A splice that replaces `length` characters. */
export function replacement(start: number, length: number, text: string): Splice {
  return { start, end: start + length, text };
}

/** A splice for each match of a global pattern in `part`, which lies at `offset` of its text. */
export function replacements(
  part: string,
  offset: number,
  pattern: RegExp,
  replace: (match: string) => string,
): Splice[] {
  return [...part.matchAll(pattern)].flatMap(({ 0: match, index }) => {
    const text = replace(match);
    return text === match ? [] : [replacement(offset + index, match.length, text)];
  });
}
