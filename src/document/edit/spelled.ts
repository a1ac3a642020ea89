import { PathError } from "../../errors.js";
import type { Fix } from "../../fix/types.js";
import { findSpot } from "../locate.js";
import { PARSED } from "../members.js";
import type { Source } from "../source.js";

/**
 * A repair that turns a number into its text saw only the value, so it says `"1.1"` where the file
 * says `1.10`. This gives such a fix the file's spelling, also when it has been applied before.
 * A fix without a `reason`, as `diff` writes them, means its value to the letter.
 */
export function withSpelling(source: Source, fix: Fix): Fix {
  const converts = fix?.op === "set" && typeof fix.expect === "number" && fix.reason !== undefined;
  if (!converts || fix.all || fix.value !== String(fix.expect)) return fix;
  try {
    const { found, node } = findSpot(source, fix.path);
    const { value, start, end } = PARSED.follow(node);
    if (!found || Number(value) !== fix.expect) return fix;
    if (typeof value === "string") return value.trim() === "" ? fix : { ...fix, value };
    const spelling = source.text.slice(start, end).replace(/^["']|["']$/g, "");
    return typeof value === "number" ? { ...fix, value: spelling } : fix;
  } catch (error) {
    // The batch reports a bad path, with the fix that has it.
    if (error instanceof PathError) return fix;
    throw error;
  }
}
