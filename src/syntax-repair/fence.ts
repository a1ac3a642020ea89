// Recognises a Markdown fence around the data.
import { lineEnd, nextLine } from "../document/lines.js";
import { deletion } from "../document/splices.js";
import { type Candidate, candidate } from "./candidate.js";
import { USUAL } from "./costs.js";

const FENCE = /^\s*(?:`{3,}|~{3,})[\w-]*[ \t]*$/;

/** Removes a Markdown fence from the first and the last line of a text. */
export function fenceRemoval(text: string): Candidate | undefined {
  const [first, end] = [text.search(/\S|$/), text.trimEnd().length];
  const last = Math.max(text.lastIndexOf("\n", end - 1), text.lastIndexOf("\r", end - 1)) + 1;
  const splices = [...new Set([first, Math.max(first, last)])]
    .filter((at) => /^[`~]/.test(text[at] ?? "") && FENCE.test(text.slice(at, lineEnd(text, at))))
    .map((at) => deletion(at, nextLine(text, at)));
  if (splices.length === 0) return undefined;
  const message = "a Markdown code fence is not part of the data";
  return candidate(USUAL, { repair: "remove-fence", message, description: "remove it", splices });
}
