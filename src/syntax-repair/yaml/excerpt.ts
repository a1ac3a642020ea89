// Tries candidates on the lines around a fault, so that few of them cost a parse of the whole text.
import { DocumentError } from "../../document/error.js";
import { applyExact, insertion, type Splice } from "../../document/splices.js";
import { type Candidate, splicesOf } from "../candidate.js";
import type { Preview } from "../search.js";
import type { TrialParser } from "../trial-parser.js";
import type { Outline } from "./outline.js";

const LINES_AFTER = 25;
/** From this length on, candidates that give the excerpt the same data count as one. */
const LARGE = 64 * 1024;

/** Whether an error is about an alias, which depends on text anywhere above it. */
export function isAliasError({ problem }: DocumentError): boolean {
  return problem.startsWith("the alias ");
}

/** Returns `undefined` if the excerpt does not show the fault. */
export function excerptPreview(
  parser: TrialParser,
  outline: Outline,
  fault: DocumentError,
  candidates: readonly Candidate[],
): Preview | undefined {
  const { text, lines } = outline;
  const faulty = lines.findLast(({ number }) => number <= fault.line);
  if (!faulty || candidates.length === 0) return undefined;
  const last = lines[Math.min(faulty.index + LINES_AFTER, lines.length - 1)]!;
  const end = last === lines.at(-1) ? text.length : last.end;
  const values = new Set<string>();
  const heads = new Map<number, { head: string; start: number; shift: number }>();

  /** The excerpt starts at the entry above the first correction, under the entries that enclose it. */
  function read(splices: readonly Splice[]): ReturnType<Preview> {
    const first = outline.lineAt(Math.min(splices[0]?.start ?? Infinity, faulty!.start));
    if (!first) return undefined;
    if (!heads.has(first.index)) {
      const [top, ...outer] = outline.entriesAbove(first);
      const head = outer.reverse().map((line) => `${text.slice(line.start, line.end)}\n`);
      const shift = (top?.number ?? 1) - 1 - head.length;
      heads.set(first.index, { head: head.join(""), start: top?.start ?? 0, shift });
    }
    const { head, start, shift } = heads.get(first.index)!;
    const inside = splices.filter((splice) => splice.end <= end);
    const result = parser.parse(head + applyExact(text, inside, { start, end }));
    if (!(result instanceof DocumentError)) {
      if (text.length < LARGE || inside.length < splices.length) return undefined;
      const isNew = values.size < values.add(JSON.stringify(result.value)).size;
      return isNew ? undefined : "repeat";
    }
    const position = { line: result.line + shift, column: result.column };
    // Cutting the text may itself cause an error at the cut.
    const isAtCut = position.line >= last.number && last !== lines.at(-1);
    if (isAtCut || isAliasError(result)) return undefined;
    return new DocumentError(result.code, result.problem, position);
  }

  const earliest = Math.min(
    ...candidates.map(({ corrections }) => splicesOf(corrections)[0]!.start),
  );
  const shown = read([insertion(earliest, "")]);
  return shown instanceof DocumentError && shown.line === fault.line ? read : undefined;
}
