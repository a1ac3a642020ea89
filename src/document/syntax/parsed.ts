// Mends the faults of a text that parses: slips that the schema shows, duplicate keys, and what a
// strict reader of JSON rejects.
import { equal } from "../../data/values.js";
import { Path } from "../../path/path.js";
import { type Duplicate, duplicateMessage, findDuplicates } from "../duplicates.js";
import { DocumentError } from "../error.js";
import type { Source } from "../source.js";
import { applyExact } from "../splices.js";
import { type Candidate, candidate, splicesOf } from "./candidate.js";
import { choose, type Reading } from "./choose.js";
import { asList, duplicateCandidates, isEmpty, startsOver } from "./duplicates.js";
import { COMMENT_MESSAGE, commentsAsKey, extrasOf, type Strictness } from "./json/strict.js";
import type { Judged, Reader, SchemaIssue } from "./reader.js";
import type { About, Report } from "./report.js";
import { stepOf } from "./step.js";
import { addsIssue, ends } from "./verdict.js";
import { oddSpaceReplacement } from "./yaml/indentation.js";
import { Outline } from "./yaml/outline.js";
import { slipCandidates } from "./yaml/slips.js";

/** After this many lines that only looked like slips, the rest are left alone. */
const MAX_FALSE_SLIPS = 20;

/** Listing a duplicate takes about as long as parsing this many characters. */
const DUPLICATE_COST = 50;

/** The repairs of one text that parses, each made on the result of the one before. */
export class ParsedRepair {
  /** The keys of each duplicate that was mended. A merge of two maps may itself repeat a run of keys. */
  readonly #mended = new Set<string>();

  constructor(
    private readonly reader: Reader,
    private source: Source,
    private readonly report: Report,
  ) {}

  *run(strictness: Strictness): Judged<void> {
    if (!this.reader.isJson) yield* this.#slips();
    yield* this.#duplicates();
    if (this.reader.isJson) yield* this.#strict(strictness);
  }

  /** The candidates that parse. None are returned unless the budget allows for all. */
  #read(candidates: readonly Candidate[]): Reading[] {
    const { reader, source } = this;
    if (!reader.budget.allows(source.text.length * candidates.length)) return [];
    return candidates.flatMap((one) => {
      const result = reader.parse(applyExact(source.text, splicesOf(one.edits)));
      return result instanceof DocumentError ? [] : [{ ...one, source: result }];
    });
  }

  /** Adds the step for the best reading, and goes on from it unless the step is left open. */
  *#take(readings: Reading[], about: About): Judged<boolean> {
    const choice = yield* choose(this.reader, readings);
    const step = stepOf(this.source.text, choice, choice.issues === 0);
    this.report.addStep(step, about);
    if (!step.isOpen) this.source = choice.best.source;
    return !step.isOpen;
  }

  /** Drops each reading that gives the schema something new to object to. */
  *#supported(readings: Reading[]): Judged<Reading[]> {
    const kept: Reading[] = [];
    let before: readonly SchemaIssue[] | undefined;
    for (const reading of readings) {
      if (!equal(reading.source.value, this.source.value)) {
        before ??= yield* this.reader.issuesOf(this.source);
        if (addsIssue(before, yield* this.reader.issuesOf(reading.source))) continue;
      }
      kept.push(reading);
    }
    return kept;
  }

  /**
   * The readings that end an issue and leave the fewest others, with the fewest edits. So lines
   * that have the same slip are mended together, and those that only look like it are left.
   */
  *#ending(
    issue: SchemaIssue,
    before: readonly SchemaIssue[],
    candidates: readonly Candidate[],
  ): Judged<Reading[]> {
    const found: { reading: Reading; left: number }[] = [];
    for (const reading of this.#read(candidates)) {
      const after = yield* this.reader.issuesOf(reading.source);
      if (ends(issue, before, after)) found.push({ reading, left: after.length });
    }
    const least = Math.min(...found.map(({ left }) => left));
    const best = found.filter(({ left }) => left === least).map(({ reading }) => reading);
    const fewest = Math.min(...best.map(({ edits }) => edits.length));
    return best.filter(({ edits }) => edits.length === fewest);
  }

  *#slips(): Judged<void> {
    const { reader } = this;
    let issues = yield* reader.issuesOf(this.source);
    if (reader.hasSchema && issues.length === 0) return;
    let outline = new Outline(this.source.text);
    const spaces = this.#read([oddSpaceReplacement(outline) ?? []].flat());
    if (spaces[0] && (yield* reader.issuesOf(spaces[0].source)).length <= issues.length) {
      yield* this.#take(spaces, { kind: "slip" });
      [issues, outline] = [yield* reader.issuesOf(this.source), new Outline(this.source.text)];
    }
    const tried = new Set<string>();
    for (let at = 0, misses = 0; at < issues.length && misses < MAX_FALSE_SLIPS; at++) {
      const issue = issues[at]!;
      for (const group of slipCandidates(outline, this.source, issue)) {
        const {
          splices: [splice],
          description,
        } = group[0]!.edits[0]!;
        if (tried.size === tried.add(`${splice!.start} ${description}`).size) continue;
        const better = yield* this.#ending(issue, issues, group);
        if (better.length === 0 && ++misses === MAX_FALSE_SLIPS) break;
        const about = { kind: "slip", path: Path.from(issue.path) } as const;
        if (better.length === 0 || !(yield* this.#take(better, about))) continue;
        [issues, outline] = [yield* reader.issuesOf(this.source), new Outline(this.source.text)];
        at = -1;
        break;
      }
    }
  }

  /** The reading of a duplicate's map as a list, if the schema objects to the map and not to that. */
  *#listReadings(duplicate: Duplicate): Judged<Reading[]> {
    const { reader, source } = this;
    const candidates = reader.hasSchema ? asList(source, duplicate) : [];
    const place = Path.ofKeys(duplicate.keys.slice(0, -1));
    const objects = (issues: readonly SchemaIssue[]): boolean =>
      issues.some(({ path }) => place.equals(path));
    if (candidates.length === 0) return [];
    // A check takes about as long as a parse.
    reader.budget.spend(source.text.length);
    if (!objects(yield* reader.issuesOf(source))) return [];
    const [list] = this.#read(candidates);
    return list && !objects(yield* reader.issuesOf(list.source)) ? [list] : [];
  }

  *#duplicateReadings(duplicate: Duplicate): Judged<Reading[]> {
    const { source } = this;
    const lists = yield* this.#listReadings(duplicate);
    if (lists.length > 0) return lists;
    const { keys } = duplicate;
    const isMerged = keys.some((_, at) => this.#mended.has(JSON.stringify(keys.slice(0, at))));
    if (!isMerged && startsOver(source, duplicate)) return [];
    return yield* this.#supported(this.#read(duplicateCandidates(source, duplicate)));
  }

  *#duplicates(): Judged<void> {
    const { reader, report } = this;
    let duplicates = findDuplicates(this.source);
    for (let at = 0; at < duplicates.length;) {
      const { source } = this;
      const duplicate = duplicates[at]!;
      const about = this.#about(duplicate);
      const isAffordable = reader.budget.allows(source.text.length);
      // Finding the candidates takes time too, even if there are none.
      reader.budget.spend(source.text.length / 20);
      const readings = isAffordable ? yield* this.#duplicateReadings(duplicate) : [];
      if (readings.length === 0) report.addFault(about);
      if (readings.length > 0 && (yield* this.#take(readings, about))) {
        this.#mended.add(JSON.stringify(duplicate.keys));
        duplicates = findDuplicates(this.source);
        reader.budget.spend(DUPLICATE_COST * duplicates.length);
      } else at++;
    }
  }

  /** A duplicate is shown at its repeat, unless the first is the one that can go. */
  #about({ keys, first, repeat }: Duplicate): Required<About> {
    const isFirst = isEmpty(first.node) && !isEmpty(repeat.node);
    const [{ keyStart: start, keyEnd: end }, other] = isFirst ? [first, repeat] : [repeat, first];
    const at = this.report.positionOf(other.keyStart);
    const message = isFirst
      ? `is empty, and has a duplicate at line ${at.line}`
      : duplicateMessage(at);
    return { kind: "duplicate", path: Path.ofKeys(keys), message, range: { start, end } };
  }

  *#strict({ comments: noComments, trailingCommas: noCommas }: Strictness): Judged<void> {
    const { reader } = this;
    const edits = noCommas ? extrasOf(this.source.text).commas : [];
    if (edits.length > 0) {
      const { text } = this.source;
      this.report.addStep({ text, readings: [{ edits, cost: 1 }], isSafe: true }, { kind: "slip" });
      this.source = reader.parse(applyExact(text, splicesOf(edits))) as Source;
    }
    const { text } = this.source;
    const comments = noComments ? extrasOf(text).comments : [];
    if (comments.length === 0) return;
    const edit = commentsAsKey(this.source, comments);
    const readings = yield* this.#supported(this.#read(edit ? [candidate(1, edit)] : []));
    if (readings.length > 0) yield* this.#take(readings, { kind: "slip", range: comments[0] });
    else
      for (const range of comments)
        this.report.addFault({ kind: "slip", range, message: COMMENT_MESSAGE });
  }
}
