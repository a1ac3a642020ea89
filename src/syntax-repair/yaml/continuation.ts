// Finds the lines of a script that stand at the left margin, because they are those of a here-document
// or of a quotation.
import { insertion } from "../../document/splices.js";
import { type Candidate, candidate } from "../candidate.js";
import { USUAL } from "../costs.js";
import { unescapedQuotes } from "../unclosed.js";
import { isEntry, isScalarText, type Line, type Outline } from "./outline.js";
import { hasTab } from "./white-space.js";

/** The most lines that are taken for such a continuation. */
const REACH = 200;
/** A line that is at most this much deeper than the one above belongs with it. */
const MAX_STEP = 4;
const HERE_DOCUMENT = /(?<!<)<<-? ?["']?([A-Za-z_]\w*)/;

const hasOddQuotes = (text: string): boolean => unescapedQuotes(text).length % 2 === 1;

/** Returns the test for the line that closes what some lines leave open, if they leave anything open. */
function closerOf(script: readonly string[]): ((body: string) => boolean) | undefined {
  const at = script.findLastIndex((body) => HERE_DOCUMENT.test(body));
  const word = HERE_DOCUMENT.exec(script[at] ?? "")?.[1];
  if (word !== undefined && !script.includes(word, at)) return (body) => body === word;
  const code = script.filter((body) => !body.startsWith("#")).join("\n");
  return hasOddQuotes(code) ? hasOddQuotes : undefined;
}

/** Indents the lines that end a block scalar early, up to the one that closes what its text has opened. */
export function continuation(outline: Outline, faulty: Line): Candidate | undefined {
  const { lines } = outline;
  const above = lines.slice(Math.max(faulty.index - REACH, 0), faulty.index).findLast(isScalarText);
  if (!above) return undefined;
  const header = above.owner!;
  const script = lines.slice(header.index + 1, above.index + 1);
  const closes = closerOf(script.map((line) => outline.bodyOf(line)));
  const below = lines.slice(above.index + 1, above.index + REACH);
  const run = below.slice(
    0,
    closes ? below.findIndex((line) => closes(outline.bodyOf(line))) + 1 : 0,
  );
  // The next element of the header's list has really ended the scalar.
  const endsScalar = (line: Line): boolean =>
    line.key !== undefined && outline.isNextElement(line, header);
  // The rest of the script runs on as one value, so the error may show only after it.
  if (run.length === 0 || lines.slice(run.at(-1)!.index + 1, faulty.index).some(isEntry))
    return undefined;
  if (isEntry(run.at(-1)!) || run.some((line) => endsScalar(line) || hasTab(outline, line)))
    return undefined;
  const { indent } = script[0]!;
  const moved: Line[] = [];
  for (const line of run) {
    const last = moved.at(-1);
    const isChild =
      last?.index === line.index - 1 &&
      line.indent - last.indent <= MAX_STEP &&
      line !== run.at(-1);
    if (line.indent < indent || isChild) moved.push(line);
  }
  const by = indent - Math.min(...moved.map((line) => line.indent));
  const indenting = candidate(USUAL, {
    repair: "reindent",
    message: "the text of the block scalar goes on here, and is indented too little",
    description: `indent ${moved.length > 1 ? `${moved.length} lines` : "it"} as the text above`,
    splices: moved.map(({ start }) => insertion(start, " ".repeat(by))),
    isGuess: true,
  });
  return { ...indenting, isCertain: true };
}
