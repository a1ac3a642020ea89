// The parts of a text that are repaired each on its own.
import type { FormatInfo } from "../document/formats.js";
import { splitStream } from "../document/yaml/stream.js";
import { moveIssue } from "./apply-edits.js";
import type { SyntaxIssue } from "./issue.js";

/** A part of a text that starts a line. */
export interface Section {
  readonly text: string;
  /** Its offset in the whole text. */
  readonly start: number;
  readonly linesBefore: number;
}

/** Returns an issue of a section as one of the whole text. */
export function inWhole(issue: SyntaxIssue, { start: by, linesBefore }: Section): SyntaxIssue {
  const moved = moveIssue(issue, ({ start, end }) => ({ start: start + by, end: end + by }));
  return { ...moved, line: issue.line + linesBefore };
}

/** The documents of a text. Only a YAML stream has more than one. */
export function documentsIn(stream: string, { name }: FormatInfo): Section[] {
  if (name !== "yaml") return [{ text: stream, start: 0, linesBefore: 0 }];
  let end = 0;
  return splitStream(stream).map(({ text, linesBefore }) => {
    end += text.length;
    return { text, start: end - text.length, linesBefore };
  });
}

/** The lines of JSON Lines that are not blank, without their line breaks. */
export function recordsIn(text: string): Section[] {
  let start = 0;
  return text.split("\n").flatMap((line, linesBefore) => {
    const record = { text: line.replace(/\r$/, ""), start, linesBefore };
    start += line.length + 1;
    return /\S/.test(line) ? [record] : [];
  });
}
