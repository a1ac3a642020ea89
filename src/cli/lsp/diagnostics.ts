// Puts issues and failures in the protocol's terms.
import { type Diagnostic, DiagnosticSeverity, type Range } from "vscode-languageserver";
import type { Position } from "../../document/lines.js";
import type { LocatedIssue } from "../../files/check/issues.js";
import { ConfigError } from "../../files/config/error.js";
import type { Failure } from "../../files/failure.js";
import { counted } from "../output/counted.js";
import { headline } from "../output/reporters.js";
import type { TextBuffer } from "./buffer.js";
import type { ExaminedBuffer } from "./examine-buffer.js";

/** Tells the server's diagnostics from those of others. */
export const SOURCE = "pathmend";

/** An editor gets slow with more than these in one text. */
const MAX_DIAGNOSTICS = 1000;

const rangeBetween = (start: Position, end: Position): Range => ({
  start: { line: start.line - 1, character: start.column - 1 },
  end: { line: end.line - 1, character: end.column - 1 },
});

/** The diagnostic of an issue in the document that starts at `offset`. */
export function diagnosticOf(
  buffer: TextBuffer,
  offset: number,
  located: LocatedIssue,
): Diagnostic {
  const { severity, rule, kind } = located.issue;
  return {
    range: buffer.rangeOf(located.range, offset),
    severity: severity === "warning" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
    source: SOURCE,
    code: rule ?? kind,
    message: headline(located),
  };
}

/** A failure marks the rest of its line. One of the whole file, or of another file, marks the first line. */
function failureDiagnostic(examined: ExaminedBuffer, failure: Failure): Diagnostic {
  const { buffer, project, setup } = examined;
  const { location, code, message } = failure;
  const isElsewhere = !!location && location.file !== (project.fileOf(buffer) ?? location.file);
  const { line = 1, column = 1 } = (!isElsewhere && location) || {};
  const { start, end } = rangeBetween({ line, column }, { line, column: Infinity });
  const { document } = buffer;
  const diagnostic = {
    range: buffer.rangeOf({ start: document.offsetAt(start), end: document.offsetAt(end) }),
    severity: DiagnosticSeverity.Error,
    source: SOURCE,
    code: code ?? "failure",
    message: isElsewhere || setup.error ? [location, message].filter(Boolean).join(": ") : message,
  };
  if (!(setup.error instanceof ConfigError)) return diagnostic;
  const uri = buffer.uriOf(setup.sources.files.locate(setup.error.file));
  const { issues } = setup.error;
  return {
    ...diagnostic,
    message: `${diagnostic.message}\n${issues[0]!.line}:${issues[0]!.column}: ${headline(issues[0]!)}`,
    relatedInformation: issues.map((issue) => ({
      location: { uri, range: rangeBetween(issue, issue.end) },
      message: headline(issue),
    })),
  };
}

/** All the diagnostics of a buffer. */
export function diagnosticsOf(examined: ExaminedBuffer): Diagnostic[] {
  const { buffer, documents, failures } = examined;
  // One schema that does not load fails each document that needs it.
  const distinct = new Map(failures.toReversed().map((failure) => [failure.message, failure]));
  const issues = documents.flatMap(({ offset, issues }) => issues.map((one) => ({ offset, one })));
  const diagnostics = issues
    .slice(0, MAX_DIAGNOSTICS + 1)
    .map(({ offset, one }) => diagnosticOf(buffer, offset, one));
  if (issues.length > MAX_DIAGNOSTICS) {
    const message = `${counted(issues.length - MAX_DIAGNOSTICS, "more issue")} from here on, which pathmend check lists`;
    const { range } = diagnostics.pop()!;
    diagnostics.push({ range, severity: DiagnosticSeverity.Information, source: SOURCE, message });
  }
  const failed = [...distinct.values()].slice(-MAX_DIAGNOSTICS).reverse();
  return [...failed.map((failure) => failureDiagnostic(examined, failure)), ...diagnostics];
}
