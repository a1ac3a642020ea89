// Shows one question: the issue, and a small diff for each of its actions.
import type { Splice } from "../../document/splices.js";
import { printable } from "../../errors.js";
import { idTag } from "../../files/check/advice.js";
import type { Question } from "../../files/check/review/review.js";
import type { Channel } from "../output/channel.js";
import { headline } from "../output/reporters.js";
import { printHunks } from "../output/unified.js";

/** The characters shown at each end of a long piece of a line that stays. A whole file may be one line. */
const SHOWN = 80;

function shortened(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) =>
    line.length > 2 * SHOWN + 1 ? `${line.slice(0, SHOWN)}…${line.slice(-SHOWN)}` : line,
  );
}

/** A text before and after some splices. All that they change is there in full. */
function versionsOf(text: string, splices: readonly Splice[]): [string, string] {
  let [before, after, cursor] = ["", "", 0];
  for (const { start, end, text: added } of splices) {
    const kept = shortened(text.slice(cursor, start));
    before += kept + text.slice(start, end);
    after += kept + added;
    cursor = end;
  }
  // A record has no line break of its own, which is not worth a remark.
  const rest = shortened(text.slice(cursor)) + (text.endsWith("\n") ? "" : "\n");
  return [before + rest, after + rest];
}

/** Prints a question, without its prompt. `lineShift` is the number of lines that earlier documents have gained. */
export function printQuestion(
  out: Channel,
  { doc, located, actions }: Question,
  lineShift: number,
): void {
  const { bold, yellow } = out.colors;
  const { file, line, column, issue } = located;
  const level = issue.severity === "warning" ? `${yellow("warning:")} ` : "";
  out.write(`\n${bold(`${printable(file)}:${line}:${column}:`)} ${level}${headline(located)}\n`);
  for (const [index, { title, repair, isChoice, splices }] of actions.entries()) {
    const label = actions.length > 1 ? `${index + 1}` : isChoice ? "perhaps" : "fix";
    out.write(`${yellow(`${label}: ${printable(title + idTag(repair))}`)}\n`);
    printHunks(out, ...versionsOf(doc.text, splices), doc.extent.linesBefore + lineShift);
  }
}
