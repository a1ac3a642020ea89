import type { Splice } from "../document/splices.js";
import type { RepairId } from "../repair-ids.js";
import type { About } from "./issue.js";

/** The correction of one fault. */
export interface Correction {
  readonly repair: RepairId;
  /** The likely cause, as a clause. */
  readonly message: string;
  /** What the splices do, as an instruction. */
  readonly description: string;
  /** In the order of the text. */
  readonly splices: readonly Splice[];
  /** Set if the text could mean something that no other candidate stands for. */
  readonly isGuess?: boolean;
  /** What is known of its own fault, where one step mends several that were found apart. */
  readonly about?: About;
}

/** One way to read a faulty text. */
export interface Candidate {
  readonly corrections: readonly Correction[];
  /** How unlikely the mistake is, by the weights of `costs.ts`. */
  readonly cost: number;
  /** Set if the corrections are needed even where another fault then shows on the same line. */
  readonly isCertain?: boolean;
  /** Set if it may be half of the repair of a line, and so is followed even if the parser gets no further. */
  readonly mayBePartial?: boolean;
  /** Set if it is shown and never made, not even with `unsafe`. */
  readonly isWithheld?: boolean;
  /** Set if a cheaper reading is no reason against it. Only the schema's issues can rule it out. */
  readonly needsRulingOut?: boolean;
  /** How many lines that have no key and no dash it makes text of a block scalar. */
  readonly addedText?: number;
}

/** A candidate that is one correction. */
export function candidate(cost: number, correction: Correction): Candidate {
  return { cost, corrections: [correction] };
}

/** The same candidate, which is never safe. */
export function asGuess({ corrections, ...rest }: Candidate): Candidate {
  return {
    ...rest,
    corrections: corrections.map((correction) => ({ ...correction, isGuess: true })),
  };
}

/** The splices of several corrections, in the order of the text. */
export function splicesOf(corrections: readonly { splices: readonly Splice[] }[]): Splice[] {
  const all: Splice[] = [];
  for (const { splices } of corrections) for (const splice of splices) all.push(splice);
  return all.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** One or more corrections as one, which is described as the first is. */
export function asOne(corrections: readonly Correction[]): Correction {
  const isGuess = corrections.some((one) => one.isGuess);
  return { ...corrections[0]!, splices: splicesOf(corrections), isGuess };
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
