// The reporters of `check` and `fix`.
import { pathLabel, printable } from "../../errors.js";
import { choicesInWords, fixInWords, idTag } from "../../files/check/advice.js";
import type { LocatedEdit, LocatedIssue } from "../../files/check/issues.js";
import type { Failure, FileLocation } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import { Path } from "../../path/path.js";
import { describeFixes, subjectOf } from "../../repair/describe-fixes.js";
import type { FixGroup } from "../../repair/remedy.js";
import type { Severity } from "../../validation/finding.js";
import { type Channel, showJson } from "./channel.js";
import { Repeats } from "./repeats.js";
import { repositoryPaths } from "./repository-path.js";

/** Writes a run's issues, and the fixes that it made. */
export interface Reporter {
  /** `doc` is the document that the issue's fix applies to. */
  issue(located: LocatedIssue, doc?: InputDocument): void;
  /** One mistake was mended, by these fixes together. */
  fixed(file: string, group: FixGroup): void;
  /** A fault of the text was mended. */
  mended(located: LocatedIssue): void;
  /** A file or a document could not be checked or saved. The error is also on standard error. */
  failed?(location: FileLocation, failure: Failure): void;
  /** The run itself has failed, at no file. */
  aborted?(failure: Failure): void;
  /** For `--rule`: how much a rule has matched. The words are also on standard error. */
  matched?(count: { id: string; files: number; places: number }, words: string): void;
  /** No more issues come. The summary is still to be printed. */
  endIssues?(): void;
  end?(): void;
}

const SYNTAX_CODE = "INVALID_DOCUMENT";

/** An issue's path and message, and the id of its rule. */
export function headline({ issue: { path, message, kind, rule }, fault }: LocatedIssue): string {
  if (fault?.isError) return `${SYNTAX_CODE}: ${printable(message)}`;
  if (kind === "syntax" && !path.parent) return printable(message);
  return `${pathLabel(String(path))}: ${printable(message + idTag(rule))}`;
}

/** An issue's fix or its choices, in words; empty if it has neither. */
export function advice(located: LocatedIssue): string {
  const words = fixInWords(located);
  return printable(
    words ? `${located.issue.safe ? "fix" : "unsafe fix"}: ${words}` : choicesInWords(located),
  );
}

function mendedLine(located: LocatedIssue): string {
  const { message, kind, path } = located.issue;
  return printable(
    `${kind === "duplicate" ? `${pathLabel(String(path))}: ` : ""}${message}: ${fixInWords(located)}`,
  );
}

/** An edit of the text, for a program: each replacement is from one position up to another. */
function editOf({ description, splices }: LocatedEdit): object {
  const replacements = splices.map(({ from, to, text }) => ({
    ...from,
    endLine: to.line,
    endColumn: to.column,
    text,
  }));
  return { description, replacements };
}

function fixedLine({ remedy, fixes }: FixGroup): string {
  const first = fixes[0]!;
  const { action, path: keys, rule, repair } = remedy ?? {};
  const path = action ? Path.from(keys!) : rule ? subjectOf(fixes) : Path.from(first.path);
  const words = action ?? describeFixes(fixes, path, !!rule);
  const reason = first.reason === undefined ? "" : ` (${first.reason})`;
  return `${pathLabel(String(path))}: ${printable(words + reason + idTag(rule?.id) + idTag(repair))}`;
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
      out.report(`${bold(`${printable(file)}:${line}:${column}:`)} ${level}${headline(located)}\n`);
      out.report(`${dim(`  ${line} |`)} ${before}${marked}${after}\n`);
      out.report(`${dim(`  ${" ".repeat(String(line).length)} |`)} ${marks}${hint}\n`);
    },
    fixed: (file, group) => out.report(`${bold(`${printable(file)}:`)} ${fixedLine(group)}\n`),
    mended: (one) =>
      out.report(
        `${bold(`${printable(one.file)}:${one.line}:${one.column}:`)} ${mendedLine(one)}\n`,
      ),
    endIssues: () => repeats.lines().forEach((line) => out.report(`${line}\n`)),
  };
}

function json(out: Channel): Reporter {
  const report: { issues: object[]; fixes: object[]; syntaxFixes?: object[]; rules?: object[] } = {
    issues: [],
    fixes: [],
  };
  function entryOf(located: LocatedIssue): object {
    const { file, line, column, end, issue, fault } = located;
    const edits = fault?.edits ?? [];
    return {
      file,
      line,
      column,
      endLine: end.line,
      endColumn: end.column,
      ...issue,
      ...(edits.length > 0 && { edits: edits.map(editOf) }),
      ...(edits.length > 1 && {
        choices: edits.map((edit) => ({ ...editOf(edit), repair: edit.repair })),
      }),
    };
  }
  return {
    issue(located) {
      const failure = located.fault?.isError && { kind: "failure", code: SYNTAX_CODE };
      report.issues.push({ ...entryOf(located), ...failure });
    },
    matched: (count) => (report.rules ??= []).push(count),
    mended: (located) => (report.syntaxFixes ??= []).push(entryOf(located)),
    fixed: (file, { remedy, fixes }) =>
      fixes.forEach((fix) =>
        report.fixes.push({ file, rule: remedy?.rule?.id, repair: remedy?.repair, fix }),
      ),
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
    end: () => out.report(`${showJson(JSON.stringify(report, null, 2), out.colors)}\n`),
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
    fixed: (file, group) =>
      out.write(`::notice file=${property(file)}::${data(fixedLine(group))}\n`),
    matched: (_, words) => out.write(`::notice::${data(words)}\n`),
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
