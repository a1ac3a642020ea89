// Finds lines that stand too far left in the middle of a block scalar, and so end it early.
import { nextLine } from "../../document/lines.js";
import { deletion, insertion } from "../../document/splices.js";
import { type Candidate, candidate, type Correction, replacement } from "../candidate.js";
import { USUAL } from "../costs.js";
import { isEntry, type Line, opensBlockScalar, type Outline } from "./outline.js";
import { looksLikeEntry } from "./outdented-text.js";
import { hasTab, TABS } from "./white-space.js";

/** The lines that interrupt the text of a scalar at a fault, and the indentation of that text. */
function interruptionAt(
  outline: Outline,
  faulty: Line,
): { header: Line; run: Line[]; indent: number } | undefined {
  const { lines } = outline;
  const header = lines.findLast((l) => l.index < faulty.index && !l.owner && opensBlockScalar(l));
  if (!header) return undefined;
  const below = lines.slice(header.index + 1);
  const indent = below.find((line) => line.owner === header && !hasTab(outline, line))?.indent;
  if (indent === undefined) return undefined;
  const first = below.find((line) => line.indent < indent);
  const resumed = first && below.find((line) => line.index > first.index && line.indent >= indent);
  if (!resumed || faulty.index < first.index || faulty.index > resumed.index) return undefined;
  const run = lines.slice(first.index, resumed.index);
  if (resumed.owner === header) return { header, run, indent };
  if (outline.isNextElement(first, header) || (isEntry(first) && outline.standsAsParent(first)))
    return undefined;
  // A first line that is deeper than the header's key is only a little out of line.
  if (first.indent > header.margin || run.some(opensBlockScalar)) return undefined;
  return resumed.owner || isEntry(resumed) || isEntry(run.at(-1)!)
    ? undefined
    : { header, run, indent };
}

/**
 * Whether a `#` line would be a comment in the text above it too. It would not if that is folded or
 * goes on by a backslash, and there is no telling before its first line.
 */
function takesComment({ lines }: Outline, first: Line): boolean {
  const { owner, value } = lines[first.index - 1]!;
  return !!owner && /(?:^|\s)\|/.test(owner.value.replace(/\s#.*/, "")) && !value.endsWith("\\");
}

/** Whether a line has the `#` that an editor puts at the left margin, before its indentation. */
const isCommentedOut = (outline: Outline, line: Line): boolean =>
  line.indent === 0 && /^# {3}/.test(outline.bodyOf(line));

/** Moves lines that were commented out above the header, where they are comments, and no part of the text. */
function commentsAbove({ text }: Outline, header: Line, run: readonly Line[]): Candidate {
  const [start, end] = [run[0]!.start, nextLine(text, run.at(-1)!.start)];
  const moved = candidate(USUAL, {
    repair: "move-line",
    message: "a comment at the left margin ends the block scalar around it",
    description: "move it above the scalar",
    splices: [insertion(header.start, text.slice(start, end)), deletion(start, end)],
    isGuess: true,
  });
  return { ...moved, isCertain: true };
}

/**
 * Indents the comments or keys that have a scalar's text above and below them. No other reading is
 * tried for these, as each would make keys of the rest of that text.
 */
export function interruption(outline: Outline, faulty: Line): Candidate | undefined {
  const found = interruptionAt(outline, faulty);
  if (!found) return undefined;
  const { header, run, indent } = found;
  const isHashed = (line: Line): boolean => outline.bodyOf(line).startsWith("#");
  if (!(run.every(isHashed) || run.some(isEntry))) return undefined;
  const hasTabs = run.some((line) => hasTab(outline, line));
  if (hasTabs && !run.every(isHashed)) return undefined;
  if (run.every((line) => isCommentedOut(outline, line)))
    return commentsAbove(outline, header, run);
  const isOutside = run.some((line) => !line.owner);
  const isText = run.every(isHashed)
    ? takesComment(outline, run[0]!)
    : !run.some((line) => line.isComment || looksLikeEntry(outline, line, header));
  const least = run.reduce((min, line) => Math.min(min, line.indent), indent);
  const message = "the line is indented too little for the block scalar around it";
  const correction: Correction = {
    ...(hasTabs ? TABS : { repair: "reindent", message }),
    description: `indent ${run.length > 1 ? `${run.length} lines` : "it"} as the text around it`,
    splices: run.map((line) =>
      replacement(line.start, hasTabs ? line.indent : least, " ".repeat(indent)),
    ),
    isGuess: isOutside,
  };
  return {
    ...candidate(USUAL, correction),
    isCertain: true,
    isWithheld: isOutside && !isText,
  };
}
