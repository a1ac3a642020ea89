// The reporters of `check` and `fix`.
import { pathLabel, printable } from "../../errors.js";
import { describeFixes, subjectOf } from "../../files/describe-fixes.js";
import type { Failure, FileLocation } from "../../files/failure.js";
import type { InputDocument } from "../../files/input-document.js";
import type { LocatedEdit, LocatedIssue } from "../../files/issues.js";
import type { Fix } from "../../fix/types.js";
import { Path } from "../../path/path.js";
import { proposedFixes } from "../../repair/issue.js";
import { remedyOf } from "../../repair/remedy.js";
import type { Severity } from "../../validation/finding.js";
import { type Channel, showJson } from "./channel.js";
import { Repeats } from "./repeats.js";
import { repositoryPaths } from "./repository-path.js";

/** Writes a run's issues, and the fixes that it made. */
export interface Reporter {
  /** `doc` is the document that the issue's fix applies to. */
  issue(located: LocatedIssue, doc?: InputDocument): void;
  /** One mistake was mended, by these fixes together. */
  fixed(file: string, fixes: readonly Fix[]): void;
  /** A fault of the text was mended. */
  mended(located: LocatedIssue): void;
  /** A file or a document could not be checked or saved. The error is also on standard error. */
  failed?(location: FileLocation, failure: Failure): void;
  /** The run itself has failed, at no file. */
  aborted?(failure: Failure): void;
  /** No more issues come. The summary is still to be printed. */
  endIssues?(): void;
  end?(): void;
}

const SYNTAX_CODE = "INVALID_DOCUMENT";
/** The most readings of a tie that are put in words. */
const MAX_READINGS = 3;

const ruleTag = (id: string | undefined): string => (id === undefined ? "" : ` [${id}]`);

/** An issue's path and message, and the id of its rule. */
export function headline({ issue: { path, message, kind, rule }, fault }: LocatedIssue): string {
  if (fault?.isError) return `${SYNTAX_CODE}: ${printable(message)}`;
  if (kind === "syntax" && !path.parent) return printable(message);
  return `${pathLabel(String(path))}: ${printable(message + ruleTag(rule))}`;
}

/** An issue's fix in words; empty if it has none. */
export function advice({ issue, fault, line }: LocatedIssue): string {
  const { path, action, safe } = issue;
  if (fault && safe === undefined) return describeReadings(fault.edits, line);
  const words = action ?? describeFixes(proposedFixes(issue), path, issue.rule !== undefined);
  return words && `${safe ? "fix" : "unsafe fix"}: ${printable(words)}`;
}

/** Edits that are not made, each with its place if that tells it from the others. */
function describeReadings(edits: readonly LocatedEdit[], line: number): string {
  const words = edits.slice(0, MAX_READINGS).map(({ description, splices: [first] }) => {
    const { line: at, column } = first!.from;
    const isAlike = edits.filter((other) => other.description === description).length > 1;
    return description + (isAlike ? ` at ${at}:${column}` : at === line ? "" : ` (line ${at})`);
  });
  if (edits.length > MAX_READINGS) words.push("…");
  return printable(
    words.length > 1
      ? `either ${words.join(", or ")}`
      : words.map((one) => `likely: ${one}`).join(""),
  );
}

const mendedLine = ({ issue: { action, message, kind, path } }: LocatedIssue): string =>
  printable(`${kind === "duplicate" ? `${pathLabel(String(path))}: ` : ""}${message}: ${action}`);

/** A fault's edits, for a program: each replaces the text from one position up to another. */
function editsOf({ fault }: LocatedIssue): object[] | undefined {
  if (!fault?.edits.length) return undefined;
  return fault.edits.map(({ description, splices }) => ({
    description,
    replacements: splices.map(({ from, to, text }) => ({
      ...from,
      endLine: to.line,
      endColumn: to.column,
      text,
    })),
  }));
}

function fixedLine(fixes: readonly Fix[]): string {
  const [first] = fixes as [Fix];
  const { action, path: keys, rule } = remedyOf(first) ?? {};
  const path = action ? Path.from(keys!) : rule ? subjectOf(fixes) : Path.from(first.path);
  const words = action ?? describeFixes(fixes, path, !!rule);
  const reason = first.reason === undefined ? "" : ` (${first.reason})`;
  return `${pathLabel(String(path))}: ${printable(words + reason + ruleTag(rule?.id))}`;
}

function text(out: Channel): Reporter {
  const { bold, dim, green, red, yellow } = out.colors;
  const repeats = new Repeats();
  return {
    issue(located) {
      if (repeats.folds(located)) return;
      const { file, line, column, frame, issue } = located;
      const [before = "", marked = "", after] = frame.map((piece) =>
        printable(piece.replaceAll("\t", " ")),
      );
      const marks = " ".repeat([...before].length) + red("^".repeat([...marked].length || 1));
      const level = issue.severity === "warning" ? `${yellow("warning:")} ` : "";
      const words = advice(located);
      const hint = words && ` ${(issue.safe ? green : yellow)(words)}`;
      out.write(`${bold(`${printable(file)}:${line}:${column}:`)} ${level}${headline(located)}\n`);
      out.write(`${dim(`  ${line} |`)} ${before}${marked}${after}\n`);
      out.write(`${dim(`  ${" ".repeat(String(line).length)} |`)} ${marks}${hint}\n`);
    },
    fixed: (file, fixes) => out.write(`${bold(`${printable(file)}:`)} ${fixedLine(fixes)}\n`),
    mended: (one) =>
      out.write(
        `${bold(`${printable(one.file)}:${one.line}:${one.column}:`)} ${mendedLine(one)}\n`,
      ),
    endIssues: () => repeats.lines().forEach((line) => out.write(`${line}\n`)),
  };
}

function json(out: Channel): Reporter {
  const report: { issues: object[]; fixes: object[]; syntaxFixes?: object[] } = {
    issues: [],
    fixes: [],
  };
  function entryOf(located: LocatedIssue): object {
    const { file, line, column, end, issue } = located;
    return {
      file,
      line,
      column,
      endLine: end.line,
      endColumn: end.column,
      ...issue,
      edits: editsOf(located),
    };
  }
  return {
    issue(located) {
      const failure = located.fault?.isError && { kind: "failure", code: SYNTAX_CODE };
      report.issues.push({ ...entryOf(located), ...failure });
    },
    mended: (located) => (report.syntaxFixes ??= []).push(entryOf(located)),
    fixed: (file, fixes) =>
      fixes.forEach((fix) => report.fixes.push({ file, rule: remedyOf(fix)?.rule?.id, fix })),
    failed: ({ file, line = 1, column = 1 }, { code, message }) =>
      report.issues.push({
        file,
        line,
        column,
        endLine: line,
        endColumn: column,
        path: "",
        message,
        kind: "failure",
        code,
      }),
    end: () => out.write(`${showJson(JSON.stringify(report, null, 2), out.colors)}\n`),
  };
}

/** Workflow commands, which GitHub Actions shows beside the lines that they name. */
function github(out: Channel): Reporter {
  const data = (words: string): string => words.replaceAll("%", "%25");
  const pathOf = repositoryPaths();
  const property = (file: string): string =>
    printable(pathOf(file)).replace(/[%:,]/g, encodeURIComponent);
  function annotate(
    level: Severity,
    location: Pick<FileLocation, "file" | "line" | "column">,
    lines: string[],
  ): void {
    const { file, line, column } = location;
    const at = (line ? `,line=${line}` : "") + (column ? `,col=${column}` : "");
    const message = lines.filter(Boolean).map(printable).map(data).join("%0A");
    out.write(`::${level} file=${property(file)}${at}::${message}\n`);
  }
  return {
    issue: (located) =>
      annotate(located.issue.severity ?? "error", located, [headline(located), advice(located)]),
    failed: (location, { code, message }) =>
      annotate("error", location, (code ? `${code}: ${message}` : message).split("\n")),
    fixed: (file, fixes) =>
      out.write(`::notice file=${property(file)}::${data(fixedLine(fixes))}\n`),
    mended: (one) =>
      out.write(`::notice file=${property(one.file)},line=${one.line}::${data(mendedLine(one))}\n`),
  };
}

/** The reporters that need no code of their own loaded. */
export const REPORTERS = { text, json, github };

/** The status line for a document that has no validator. */
export function skippedLine({ input, extent }: InputDocument): string {
  const which = extent.kind === "document" ? `document ${extent.number} ` : "";
  return `${printable(input.name)}: ${which}skipped, as its schema is none`;
}
