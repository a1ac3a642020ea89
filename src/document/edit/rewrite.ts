import { PathError } from "../../errors.js";
import { DocumentError } from "../error.js";
import type { Format } from "../format.js";
import { breakNear } from "../lines.js";
import type { Source } from "../source.js";
import { applySplices } from "../splices.js";
import type { Draft } from "./draft.js";

/**
 * Writes a draft into its text and parses the result. Text that does not give the intended value never gets
 * out: the edit is tried once more in the plainest forms, and then refused.
 */
export function rewrite(
  format: Format,
  draft: Draft,
  index: number,
  isIntended: (value: unknown) => boolean,
): Source {
  const { source } = draft;
  // The layouts work on whole lines, so a last line without a break borrows one.
  const borrowed = /[^\r\n]/.test(source.text.slice(-1))
    ? breakNear(source.text, source.text.length)
    : "";
  const lines = source.text + borrowed;
  const tried = new Set<string>();
  for (const [cautious, returned] of [
    [false, true],
    [true, true],
    [true, false],
  ] as const) {
    let text = applySplices(lines, format.write(lines, draft, cautious));
    if (borrowed && returned) text = text.slice(0, text.endsWith("\r\n") ? -2 : -1);
    const next = tried.has(text) ? undefined : reread(format, text, index);
    if (next?.count === source.count && isIntended(next.value)) return next;
    tried.add(text);
  }
  const reason = `the edit cannot be written into this ${format.label} without changing other values`;
  throw new PathError("EDIT_REFUSED", reason);
}

function reread(format: Format, text: string, index: number): Source | undefined {
  try {
    return format.parse(text, index);
  } catch (error) {
    if (error instanceof DocumentError && error.code !== "LIMIT_EXCEEDED") return undefined;
    throw error;
  }
}
