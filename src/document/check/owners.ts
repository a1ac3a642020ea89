// Which token a comment belongs to. Each format has finer rules; these are the ones they share.
import { columnOf, endsLine, startsLine } from "../lines.js";
import type { Range } from "../source.js";

const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[ \t]*(?=[\r\n])/g;

/**
 * Returns the function that gives the owners of a comment between two tokens. It belongs to the
 * token whose line it ends, or that it stands right above. Any other may belong to either.
 */
export function ownersBetween(
  text: string,
  before: Range | undefined,
  after: Range | undefined,
): (comment: Range) => Range[] {
  const from = before?.end ?? 0;
  const between = text.slice(from, after?.start);
  const firstBreak = from + between.search(/[\r\n]|$/);
  const lastBlank = from + ([...between.matchAll(BLANK_LINE)].at(-1)?.index ?? -1);
  const opening = after?.start;
  const opensEntry =
    opening !== undefined && startsLine(text, opening) && !"]}".includes(text[opening]!);

  return ({ start, end }) => {
    if (before && start <= firstBreak && endsLine(text, end)) return [before];
    const isAbove = opensEntry && start > lastBlank && startsLine(text, start);
    if (isAbove && columnOf(text, start) === columnOf(text, opening)) return [after!];
    return [before ?? [], after ?? []].flat();
  };
}
