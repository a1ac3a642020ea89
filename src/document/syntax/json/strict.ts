// Comments and trailing commas, in a file whose reader takes only standard JSON.
import { scanJson } from "../../json/scan.js";
import {
  breakNear,
  endsLine,
  indentOf,
  lineStart,
  nextLine,
  skipSpacesBack,
  startsLine,
} from "../../lines.js";
import type { Range, Source } from "../../source.js";
import { deletion, insertion, type Splice } from "../../splices.js";
import type { Edit } from "../candidate.js";

/** What a JSON file's reader rejects. */
export interface Strictness {
  readonly comments?: boolean;
  readonly trailingCommas?: boolean;
}

/** The key that holds a comment by convention. */
const COMMENT_KEY = "//";
/** What is said of a comment. */
export const COMMENT_MESSAGE = "the file's reader allows no comments";

/** The comments and the trailing commas of a text that parses. */
export function extrasOf(text: string): { comments: Range[]; commas: Edit[] } {
  const { extras } = scanJson(text);
  const message = "the file's reader allows no trailing comma";
  return {
    comments: extras.filter(({ start }) => text[start] !== ","),
    commas: extras
      .filter(({ start }) => text[start] === ",")
      .map((splice) => ({ message, description: "remove it", splices: [splice] })),
  };
}

/** Keeps the words of the comments as the value of a first key of the root. */
export function commentsAsKey(
  { text, root, value }: Source,
  comments: readonly Range[],
): Edit | undefined {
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
  return { message: COMMENT_MESSAGE, description, splices, isGuess: true };
}
