// Repairs a whole text: each document of a stream on its own, within one budget.
import { Document } from "../document/document.js";
import { BOM, decode } from "../document/encoding.js";
import { type Format, type FormatName, hasSyntaxRepair } from "../document/formats.js";
import { splitStream } from "../document/yaml/stream.js";
import { PathError } from "../errors.js";
import { checkSkip } from "../repair-ids.js";
import { applyEdits, moveIssue, type SyntaxRepair } from "./apply-edits.js";
import { findFaults } from "./find-faults.js";
import type { SyntaxIssue } from "./issue.js";
import { Budget, type SchemaIssue, sourceOrError } from "./trial-parser.js";

/** Options of `repairSyntax`. */
export interface SyntaxOptions {
  /** Without it, the format is guessed as `parseDocument` guesses it. */
  format?: FormatName;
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
  const whole = sourceOrError(() => new Document(input, format).source);
  const { text, bom } = decode(input);
  const strictness = { comments: strict, trailingCommas: strict };
  const common = { format, budget: new Budget(text.length), hasSchema: !!check, strictness, skip };
  const issues: SyntaxIssue[] = [];
  let offset = bom ? BOM.length : 0;
  const sections = format.name === "yaml" ? splitStream(text) : [{ text, linesBefore: 0 }];
  for (const section of sections) {
    const work = findFaults({
      ...section,
      ...common,
      parsed: sections.length === 1 ? whole : undefined,
    });
    let next = work.next();
    while (!next.done) next = work.next(listOf(check!(next.value)));
    for (const issue of next.value) {
      const moved = moveIssue(issue, ({ start, end }) => ({
        start: start + offset,
        end: end + offset,
      }));
      issues.push({ ...moved, line: issue.line + section.linesBefore });
    }
    offset += section.text.length;
  }
  return applyEdits(bom ? BOM + text : text, issues, unsafe);
}

function listOf(issues: readonly SchemaIssue[]): readonly SchemaIssue[] {
  if (Array.isArray(issues)) return issues;
  throw new PathError("INVALID_OPTION", "check must return a list of issues, and not a promise");
}
