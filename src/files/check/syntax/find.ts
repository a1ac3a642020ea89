// Finds the faults in a document's text. Their search is loaded only for a text that may have one.
import type { Issue } from "../../../repair/issue.js";
import type { SyntaxIssue } from "../../../syntax-repair/issue.js";
import type { InputDocument } from "../../read/input-document.js";
import { checkValue, isOfSchema } from "../data.js";
import type { SyntaxFlags } from "./search.js";
import { strictnessOf } from "./strict-readers.js";

/** What is known of a document once its text has been looked at. */
export interface SyntaxFindings {
  /** `undefined` if there was no need to search. */
  readonly faults?: readonly SyntaxIssue[];
  /** Set if the schema has been seen to accept the data, which need not be checked again. */
  readonly isValid?: boolean;
}

function isStandardJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** A value such as `!docs/**` is read as a tag, and a tag hides its value from the schema. */
const BARE_TAG = /[\s[,]![^\s!,\]]+[ \t]*(?:[,\]#]|$)/m;
/** A value such as `{{ item }}` is hidden as a placeholder, and `!a.b` may pass as an empty one. */
const UNSEEN_SLIP = /[-:] +(?:\{\{|![\w-]+[.(])/;

/** Looks for faults in a document's current text. `known` are its issues, if it has been checked. */
export async function faultsOf(
  doc: InputDocument,
  options: SyntaxFlags,
  known?: readonly Issue[],
): Promise<SyntaxFindings> {
  const { syntax, text, error } = doc;
  const { validator, strict } = options;
  if (!syntax) return {};
  // Front matter is in one of the other formats.
  const name = error ? syntax.format.name : doc.document.syntax;
  const isJson = name === "json";
  const strictness = isJson ? strictnessOf(doc.input.file, validator, strict) : {};
  if (!error && doc.document.duplicateKeys().length === 0) {
    if (name === "toml") return {};
    if (isJson && (!strictness.trailingCommas || isStandardJson(text))) return {};
    if (!isJson && !validator && !text.includes("\u00A0")) return {};
    if (!isJson && validator && !UNSEEN_SLIP.test(text)) {
      const issues =
        known && !BARE_TAG.test(text)
          ? known
          : await checkValue(doc.document.value, validator, options);
      if (!issues.some(isOfSchema)) return { isValid: issues.length === 0 };
    }
  }
  const { searchFaults } = await import("./search.js");
  return { faults: await searchFaults(doc, strictness, options) };
}
