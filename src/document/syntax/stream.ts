// Repairs a whole text: each document of a stream on its own, within one budget.
import { PathError } from "../../errors.js";
import { BOM, decode } from "../encoding.js";
import { Document } from "../document.js";
import { type Format, type FormatName, FORMATS } from "../formats.js";
import { splitStream } from "../yaml/stream.js";
import { diagnose } from "./diagnose.js";
import type { SyntaxIssue } from "./issue.js";
import { Budget, Reader, type SchemaIssue, sourceOrError } from "./reader.js";
import { applyEdits, moveIssue, type SyntaxRepair } from "./repair.js";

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
}

/** Repairs a text in a format whose code is loaded. */
export function repairStream(
  input: string | Uint8Array,
  format: Format,
  options: SyntaxOptions,
): SyntaxRepair {
  const { check, unsafe = false, strict = false } = options;
  const isJson = format.label === FORMATS.json.label;
  if (!isJson && format.label !== FORMATS.yaml.label) {
    throw new PathError("INVALID_OPTION", `the syntax of ${format.label} cannot be repaired`);
  }
  if (check !== undefined && typeof check !== "function") {
    throw new PathError("INVALID_OPTION", "check must be a function that lists a value's issues");
  }
  const whole = sourceOrError(() => new Document(input, format).source);
  const { text, bom } = decode(input);
  const reader = new Reader(format, isJson, check !== undefined, new Budget(text.length));
  const issues: SyntaxIssue[] = [];
  let offset = bom ? BOM.length : 0;
  const sections = isJson ? [{ text, linesBefore: 0 }] : splitStream(text);
  for (const section of sections) {
    const parsed = sections.length === 1 ? whole : reader.parse(section.text);
    const work = diagnose(reader, section.text, parsed, {
      comments: strict,
      trailingCommas: strict,
      linesBefore: section.linesBefore,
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
