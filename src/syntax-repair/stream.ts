// Repairs a whole text: each document of a stream on its own, within one budget, and each record within its own.
import { Document } from "../document/document.js";
import { BOM, checkInput } from "../document/encoding.js";
import { decodeAs, type Format, type FormatName, hasSyntaxRepair } from "../document/formats.js";
import { PathError } from "../errors.js";
import { checkSkip } from "../repair-ids.js";
import { applyEdits, type SyntaxRepair } from "./apply-edits.js";
import { findFaults } from "./find-faults.js";
import type { SyntaxIssue } from "./issue.js";
import { documentsIn, inWhole, recordsIn } from "./sections.js";
import { Budget, type SchemaIssue, sourceOrError } from "./trial-parser.js";

/** Options of `repairSyntax`. */
export interface SyntaxOptions {
  /** Without it, the format is guessed as `parseDocument` guesses it. */
  format?: FormatName | "jsonl";
  /** Lists the issues of a value, so that a schema can say which reading was meant. */
  check?: (value: unknown) => readonly SchemaIssue[];
  /** Also makes the edits that are the likeliest of several readings. */
  unsafe?: boolean;
  /** Takes a comment or a trailing comma in JSON for a fault. */
  strict?: boolean;
  /** The ids of the repairs that are not made. Their faults are still reported. */
  skip?: readonly string[];
}

/** Repairs a text in a format whose code is loaded. */
export function repairStream(
  input: string | Uint8Array,
  format: Format,
  options: SyntaxOptions,
): SyntaxRepair {
  const { check, unsafe = false, strict = false, skip } = options;
  checkSkip(skip);
  if (!hasSyntaxRepair(format)) {
    throw new PathError("INVALID_OPTION", `the syntax of ${format.label} cannot be repaired`);
  }
  if (check !== undefined && typeof check !== "function") {
    throw new PathError("INVALID_OPTION", "check must be a function that lists a value's issues");
  }
  checkInput(input);
  const { text, bom } = decodeAs(format, input);
  const isRecord = options.format === "jsonl";
  const whole = isRecord ? undefined : sourceOrError(() => new Document(input, format).source);
  const strictness = { comments: strict, trailingCommas: strict };
  const common = { format, isRecord, stream: text, hasSchema: !!check, strictness, skip };
  const shared = new Budget(text.length);
  const issues: SyntaxIssue[] = [];
  const sections = isRecord ? recordsIn(text) : documentsIn(text, format);
  for (const section of sections) {
    const work = findFaults({
      ...section,
      ...common,
      budget: isRecord ? new Budget(section.text.length) : shared,
      parsed: sections.length === 1 ? whole : undefined,
    });
    let next = work.next();
    while (!next.done) next = work.next(listOf(check!(next.value)));
    const start = section.start + (bom ? BOM.length : 0);
    for (const issue of next.value) issues.push(inWhole(issue, { ...section, start }));
  }
  return applyEdits(bom ? BOM + text : text, issues, unsafe);
}

function listOf(issues: readonly SchemaIssue[]): readonly SchemaIssue[] {
  if (Array.isArray(issues)) return issues;
  throw new PathError("INVALID_OPTION", "check must return a list of issues, and not a promise");
}
