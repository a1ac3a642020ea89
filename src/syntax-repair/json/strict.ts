// Comments and trailing commas, in a file whose reader takes only standard JSON.
import { scanJson } from "../../document/json/scan.js";
import {
  breakNear,
  endsLine,
  indentOf,
  lineStart,
  nextLine,
  skipSpacesBack,
  startsLine,
} from "../../document/lines.js";
import type { Range, Source } from "../../document/source.js";
import { applyExact, deletion, insertion, type Splice } from "../../document/splices.js";
import { candidate, type Correction, splicesOf } from "../candidate.js";
import { USUAL } from "../costs.js";
import type { ParsedText } from "../parsed-text.js";
import type { Judged } from "../trial-parser.js";

/** What a JSON file's reader rejects. */
export interface Strictness {
  readonly comments?: boolean;
  readonly trailingCommas?: boolean;
}

/** The key that holds a comment by convention. */
const COMMENT_KEY = "//";
const COMMENT_MESSAGE = "the file's reader allows no comments";

/** The comments and the trailing commas of a text that parses. */
function extrasOf(text: string): { comments: Range[]; commas: Correction[] } {
  const { extras } = scanJson(text);
  const message = "the file's reader allows no trailing comma";
  return {
    comments: extras.filter(({ start }) => text[start] !== ","),
    commas: extras
      .filter(({ start }) => text[start] === ",")
      .map((splice) => ({
        repair: "remove-trailing-comma",
        message,
        description: "remove it",
        splices: [splice],
      })),
  };
}

/** Keeps the words of the comments as the value of a first key of the root. */
function commentsAsKey(
  { text, root, value }: Source,
  comments: readonly Range[],
): Correction | undefined {
  const first = root.entries.at(0);
  if (root.kind !== "map" || !first || Object.hasOwn(value as object, COMMENT_KEY))
    return undefined;
  const words = comments.map(({ start, end }) =>
    text.slice(start + 2, text[start + 1] === "*" ? end - 2 : end).trim(),
  );
  let cursor = 0;
  const removals = comments.map(({ start, end }): Splice => {
    const isAlone = startsLine(text, start) && endsLine(text, end);
    const from = Math.max(cursor, isAlone ? lineStart(text, start) : skipSpacesBack(text, start));
    return deletion(from, (cursor = isAlone ? nextLine(text, end) : end));
  });
  const gap = startsLine(text, first.start)
    ? breakNear(text, first.start) + indentOf(text, first.start)
    : " ";
  const entry = `"${COMMENT_KEY}": ${JSON.stringify(words.length > 1 ? words : words[0])},${gap}`;
  const splices = [...removals, insertion(first.start, entry)].sort((a, b) => a.start - b.start);
  const description = `move ${words.length > 1 ? "them" : "it"} to a "${COMMENT_KEY}" key`;
  return {
    repair: "comments-to-key",
    message: COMMENT_MESSAGE,
    description,
    splices,
    isGuess: true,
  };
}

function removeTrailingCommas(parsed: ParsedText): void {
  const { text } = parsed.source;
  const corrections = extrasOf(text).commas;
  if (corrections.length === 0) return;
  const step = { text, readings: [{ corrections, cost: USUAL }], isSafe: true };
  if (parsed.log.addStep(step, { kind: "slip" }))
    parsed.source = parsed.parser.parse(applyExact(text, splicesOf(corrections))) as Source;
}

/** Mends what the reader of a JSON file rejects. */
export function* mendExtras(parsed: ParsedText, strictness: Strictness): Judged<void> {
  if (strictness.trailingCommas) removeTrailingCommas(parsed);
  const comments = strictness.comments ? extrasOf(parsed.source.text).comments : [];
  if (comments.length === 0) return;
  const moved = commentsAsKey(parsed.source, comments);
  const readings = yield* parsed.supported(parsed.read(moved ? [candidate(USUAL, moved)] : []));
  if (readings.length > 0) yield* parsed.take(readings, { kind: "slip", range: comments[0] });
  else
    for (const range of comments)
      parsed.log.addFault({ kind: "slip", range, message: COMMENT_MESSAGE });
}
