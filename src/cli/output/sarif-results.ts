// The results of a SARIF log: no more than GitHub takes, each with the fingerprint that it expects.
import { readFileSync, statSync } from "node:fs";
import type { Position } from "../../document/lines.js";
import { MAX_JSON_SIZE } from "../../limits.js";
import type { Severity } from "../../validation/finding.js";
import { DISK } from "../input/disk.js";
import { lineHashes } from "./line-hashes.js";

/** GitHub refuses a log with more. */
export const MAX_RESULTS = 25_000;

/** A result without its fingerprint, and the place that this comes from. */
export interface Result extends Pick<Position, "line"> {
  readonly file: string;
  readonly level: Severity;
  readonly fields: object;
}

/** The text that the upload will hash. A failure to read it is in the log already. */
function textOf(file: string): string {
  try {
    return DISK.isFile(file) && statSync(file).size <= MAX_JSON_SIZE
      ? readFileSync(file, "utf8")
      : "";
  } catch {
    return "";
  }
}

/** Returns the results as they stand in the log. Past the limit, warnings are left out first. */
export function finishResults(all: readonly Result[]): object[] {
  const errorsFirst = (a: Result, b: Result): number =>
    Number(a.level === "warning") - Number(b.level === "warning");
  const results = all.length > MAX_RESULTS ? all.toSorted(errorsFirst).slice(0, MAX_RESULTS) : all;
  const lines = new Map<string, Set<number>>();
  for (const { file, line } of results)
    lines.set(file, (lines.get(file) ?? new Set<number>()).add(line));
  const hashes = new Map(
    [...lines].map(([file, wanted]) => [file, lineHashes(textOf(file), wanted)]),
  );
  return results.map(({ file, line, level, fields }) => {
    const hash = hashes.get(file)?.get(line);
    return { ...fields, level, partialFingerprints: hash && { primaryLocationLineHash: hash } };
  });
}
