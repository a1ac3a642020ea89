// Finds the lines of a block scalar that stand too far left, by their not looking like entries.
import { asGuess, type Candidate } from "../candidate.js";
import { textShift } from "./indentation.js";
import { hasDash, isEntry, type Line, opensBlockScalar, type Outline } from "./outline.js";
import { hasTab } from "./white-space.js";

/** The most lines between a header and a fault in its text. */
const REACH = 500;
/** A key of a config, even with a stray mark before it, unlike the `Note:` of prose. */
const NAME = /^(?:(?:-|\S\s{2,}(?:- )?)?[a-z_.$][\w./-]*|[A-Z\d_]+|["'].*)$/;

/** Whether a line below the header of a block scalar looks like the entry after that scalar. */
export function looksLikeEntry(outline: Outline, line: Line, header: Line): boolean {
  if (hasDash(line) && outline.isNextElement(line, header)) return true;
  if (line.key !== undefined) return NAME.test(line.key) || !NAME.test(header.key ?? "a");
  // An entry that lacks its colon shows by what it opens.
  const next = outline.beside(line, 1);
  const opensMap =
    line.indent === header.margin &&
    !!next &&
    next.indent > line.indent &&
    NAME.test(next.key ?? "");
  const isName = /^[\w.-]+$/.test(line.value) && (opensMap || outline.standsAsParent(line));
  return isName || /^[\w-]+[ :=]*[|>][-+]?$/.test(line.value);
}

/**
 * Indents the first such lines above a fault. `isSole` rules out every other reading, which would turn
 * lines of a script into entries. It is set if the text goes on below them, or the line above says that it does.
 */
export function outdentedText(
  outline: Outline,
  faulty: Line,
): { candidate: Candidate; isSole: boolean } | undefined {
  const { lines } = outline;
  const header = lines
    .slice(Math.max(faulty.index - REACH, 0), faulty.index)
    .findLast((line) => !line.owner && opensBlockScalar(line));
  if (!header) return undefined;
  const below = lines.slice(header.index + 1, faulty.index + REACH);
  const hasText = below[0]!.owner === header;
  const indent = hasText ? below[0]!.indent : header.margin + 2;
  const from = below.findIndex((line) => line.indent < indent);
  const first = below[from];
  if (!first || first.index > faulty.index || (hasDash(first) && !hasText)) return undefined;
  const isEnd = (line: Line): boolean =>
    !line.isComment && line.indent < indent && looksLikeEntry(outline, line, header);
  const rest = below.slice(from);
  const end = rest.findIndex((line) => isEnd(line) || (hasText && line.indent >= indent));
  const lead = rest.slice(0, end < 0 ? undefined : end);
  const resumes = hasText && end > 0 && !isEnd(rest[end]!);
  const run = resumes ? lead : lead.slice(0, lead.findLastIndex((line) => !line.isComment) + 1);
  const isPassed = lines.slice(first.index, faulty.index).some(isEnd);
  if (run.length === 0 || isPassed || run.some((line) => hasTab(outline, line))) return undefined;
  // Below a comment, a line may be one that has lost its `#`.
  if (hasText && !resumes && first.isComment) return undefined;
  const least = Math.min(...run.map((line) => line.indent));
  // A first line alone is more likely too deep than all the others too shallow.
  if (from === 1 && least > header.margin && (run.length > 1 || rest[end]?.indent !== indent))
    return undefined;
  const isSole = hasText && (resumes || below[from - 1]!.value.endsWith("\\"));
  const target = resumes ? below[from - 1]!.indent : indent;
  const moved = textShift(outline, run, first.indent + target - least, faulty);
  const isPlain = !isSole && !run.some((line) => line.isComment || isEntry(line));
  if (isPlain) return { candidate: moved, isSole };
  const addedText = run.filter((line) => !isEntry(line)).length;
  return { candidate: { ...asGuess(moved), isCertain: true, addedText }, isSole };
}
