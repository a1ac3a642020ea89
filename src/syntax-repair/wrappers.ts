// Recognises what stands around or among the data and is no part of it.
import { lineEnd, nextLine } from "../document/lines.js";
import type { Range } from "../document/source.js";
import { deletion } from "../document/splices.js";
import { type Candidate, candidate } from "./candidate.js";
import { USUAL } from "./costs.js";

/** Why a text is not repaired, and the place that shows it. */
export interface Refusal {
  readonly message: string;
  readonly range: Range;
}

const CONFLICT = /^(?:<{7}|>{7})(?: |$)/m;
const FENCE = /^\s*(?:`{3,}|~{3,})[\w-]*[ \t]*$/;

/** Finds the marker of a merge conflict. Only a person can say which side is right. */
export function conflictIn(text: string): Refusal | undefined {
  const at = text.search(CONFLICT);
  if (at < 0) return undefined;
  return {
    message: "the file has a merge conflict; resolve it first",
    range: { start: at, end: lineEnd(text, at) },
  };
}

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
