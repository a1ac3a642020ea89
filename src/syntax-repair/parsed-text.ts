// A text that parses, while its other faults are mended one after another.
import { equal } from "../data/values.js";
import { DocumentError } from "../document/error.js";
import type { Source } from "../document/source.js";
import { applyExact } from "../document/splices.js";
import { type Candidate, splicesOf } from "./candidate.js";
import { choose, type Judge, type ParsedCandidate, stepOf } from "./choose.js";
import type { FaultLog } from "./fault-log.js";
import type { About } from "./issue.js";
import { hasIssueNearby } from "./nearby-issues.js";
import type { Judged, SchemaIssue, TrialParser } from "./trial-parser.js";
import { addsIssue } from "./verdict.js";

/** The latest version of a text that parses, and the ways to try and make corrections on it. */
export class ParsedText {
  constructor(
    public source: Source,
    readonly parser: TrialParser,
    private readonly judge: Judge,
    readonly log: FaultLog,
  ) {}

  /** The candidates that parse. None are returned unless the budget allows for all. */
  read(candidates: readonly Candidate[]): ParsedCandidate[] {
    const { parser, source } = this;
    if (!parser.budget.allows(source.text.length * candidates.length)) return [];
    return candidates.flatMap((one) => {
      const result = parser.parse(applyExact(source.text, splicesOf(one.corrections)));
      return result instanceof DocumentError ? [] : [{ ...one, source: result }];
    });
  }

  /** Drops each reading that gives the schema something new to object to. */
  *supported(readings: ParsedCandidate[]): Judged<ParsedCandidate[]> {
    const kept: ParsedCandidate[] = [];
    let before: readonly SchemaIssue[] | undefined;
    for (const reading of readings) {
      if (!equal(reading.source.value, this.source.value)) {
        before ??= yield* this.parser.issuesOf(this.source);
        if (addsIssue(before, yield* this.parser.issuesOf(reading.source))) continue;
      }
      kept.push(reading);
    }
    return kept;
  }

  /** Logs a fault with its readings, and goes on from the best if that is made. Says whether it is. */
  *take(readings: ParsedCandidate[], about: About): Judged<boolean> {
    const ranking = yield* choose(this.parser, this.judge, readings);
    const step = stepOf(this.source.text, ranking, ranking.issues === 0);
    const { best, found = [] } = ranking;
    const isDoubtful =
      about.kind === "duplicate" &&
      !step.isSafe &&
      hasIssueNearby(best.source, splicesOf(best.corrections)[0]!.start, found);
    const isMade = this.log.addStep({ ...step, isOpen: step.isOpen || isDoubtful }, about);
    if (isMade) this.source = ranking.best.source;
    return isMade;
  }
}
