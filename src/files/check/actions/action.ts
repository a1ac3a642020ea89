import { shifted, type Splice } from "../../../document/splices.js";
import type { FixGroup } from "../../../repair/remedy.js";
import type { LocatedIssue } from "../issues.js";

/** What a person can do about an issue, as an edit of a text. */
export interface Action {
  /** What it does, such as "rename to timeout". It may hold any text of the user's. */
  readonly title: string;
  /** In order and without overlaps. */
  readonly splices: readonly Splice[];
}

/** An action that mends an issue: its fix, or one of its choices. */
export interface FixAction extends Action {
  /** The id of its built-in repair. A rule's own fix has none. */
  readonly repair: string | undefined;
  /** Whether `fix` makes it without `--unsafe`. */
  readonly safe: boolean;
  /** Whether `fix` leaves it to a person even with `--unsafe`. */
  readonly isChoice: boolean;
  /** The faults of the text that it mends, each with the edit that it makes. */
  readonly mended: readonly LocatedIssue[];
  /** The fixes of the data that it makes. */
  readonly groups: readonly FixGroup[];
}

/** Whether an offset lies between the halves of a surrogate pair or of a CRLF. */
function splitsPair(text: string, at: number): boolean {
  return at > 0 && /^(?:\r\n|[\uD800-\uDBFF][\uDC00-\uDFFF])$/.test(text.slice(at - 1, at + 1));
}

/** A splice without the characters at its ends that it would leave as they are. */
function narrowed(text: string, splice: Splice): Splice {
  const [old, added] = [text.slice(splice.start, splice.end), splice.text];
  const shorter = Math.min(old.length, added.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === added[head]) head++;
  if (splitsPair(old, head) || splitsPair(added, head)) head--;
  while (head + tail < shorter && old.at(-1 - tail) === added.at(-1 - tail)) tail++;
  if ([old, added].some((one) => splitsPair(one, one.length - tail)) && tail > 0) tail--;
  return {
    start: splice.start + head,
    end: splice.end - tail,
    text: added.slice(head, added.length - tail),
  };
}

/** The least splices that do what exact ones do, for a text that starts at `offset` of its file. */
export function minimalSplices(text: string, splices: readonly Splice[], offset = 0): Splice[] {
  return shifted(
    splices.map((splice) => narrowed(text, splice)),
    offset,
  ).filter(({ start, end, text: added }) => start < end || added !== "");
}
