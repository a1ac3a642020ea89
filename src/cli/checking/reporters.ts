// The forms in which issues leave the command.
import { pathLabel, printable } from "../../errors.js";
import type { Fix } from "../../fix/types.js";
import { Path } from "../../path/path.js";
import { PlacedError, type Failure, type FilePlace } from "../failure.js";
import type { Channel } from "../output/channel.js";
import { showJson } from "../output/json.js";
import type { Session } from "../session.js";
import { describeFix, type Notice } from "./notices.js";

/** Writes a run's issues, and the fixes that it made. */
export interface Reporter {
  issue(notice: Notice): void;
  fixed(file: string, fix: Fix): void;
  /** A file, or a part of one, could not be checked or saved. Standard error has said so too. */
  failed?(place: FilePlace, failure: Failure): void;
  end?(): void;
}

/** The values of `--reporter`. */
export type ReporterName = keyof typeof REPORTERS;

function headline({ issue: { path, message } }: Notice): string {
  return `${pathLabel(String(path))}: ${printable(message)}`;
}

function advice({ issue: { path, fix, safe } }: Notice): string {
  return fix ? `${safe ? "fix" : "unsafe fix"}: ${describeFix(fix, path)}` : "";
}

function fixedLine(fix: Fix): string {
  const path = Path.from(fix.path);
  const reason = fix.reason === undefined ? "" : ` (${printable(fix.reason)})`;
  return `${pathLabel(String(path))}: ${describeFix(fix, path)}${reason}`;
}

function text(out: Channel): Reporter {
  const { bold, dim, green, red, yellow } = out.colors;
  return {
    issue(notice) {
      const { file, line, column, frame, issue } = notice;
      const [before = "", marked = "", after] = frame.map((piece) =>
        printable(piece.replaceAll("\t", " ")),
      );
      const marks = " ".repeat([...before].length) + red("^".repeat([...marked].length || 1));
      const hint = issue.fix ? ` ${(issue.safe ? green : yellow)(advice(notice))}` : "";
      out.write(`${bold(`${printable(file)}:${line}:${column}:`)} ${headline(notice)}\n`);
      out.write(`${dim(`  ${line} |`)} ${before}${marked}${after}\n`);
      out.write(`${dim(`  ${" ".repeat(String(line).length)} |`)} ${marks}${hint}\n`);
    },
    fixed: (file, fix) => out.write(`${bold(`${printable(file)}:`)} ${fixedLine(fix)}\n`),
  };
}

function json(out: Channel): Reporter {
  const report = { issues: [] as object[], fixes: [] as object[] };
  return {
    issue: ({ file, line, column, issue }) => report.issues.push({ file, line, column, ...issue }),
    fixed: (file, fix) => report.fixes.push({ file, fix }),
    failed: ({ file, line = 1, column = 1 }, { code, message }) =>
      report.issues.push({ file, line, column, path: "", message, kind: "failure", code }),
    end: () => out.write(`${showJson(JSON.stringify(report, null, 2), out.colors)}\n`),
  };
}

/** Workflow commands, which GitHub Actions shows beside the lines that they name. */
function github(out: Channel): Reporter {
  const data = (words: string): string => words.replaceAll("%", "%25");
  const property = (name: string): string => printable(name).replace(/[%:,]/g, encodeURIComponent);
  function error(place: Pick<FilePlace, "file" | "line" | "column">, lines: string[]): void {
    const { file, line, column } = place;
    const at = (line ? `,line=${line}` : "") + (column ? `,col=${column}` : "");
    const message = lines.filter(Boolean).map(printable).map(data).join("%0A");
    out.write(`::error file=${property(file)}${at}::${message}\n`);
  }
  return {
    issue: (notice) => error(notice, [headline(notice), advice(notice)]),
    failed: (place, { code, message }) =>
      error(place, (code ? `${code}: ${message}` : message).split("\n")),
    fixed: (file, fix) => out.write(`::notice file=${property(file)}::${data(fixedLine(fix))}\n`),
  };
}

/** Each reporter, by name. */
export const REPORTERS = { text, json, github };

/** Runs a command's work, and ends its report. Each failure of a file reaches the reporter. */
export async function reporting(
  session: Session,
  reporter: Reporter,
  work: () => Promise<void>,
): Promise<void> {
  session.onFailure = (failure) => failure.place && reporter.failed?.(failure.place, failure);
  try {
    await work();
  } catch (error) {
    // Bad usage is about no file, and gets no report.
    if (!(error instanceof PlacedError)) throw error;
    session.report(error);
  }
  reporter.end?.();
}
