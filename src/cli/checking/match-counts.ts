// For `--rule`: counts what each rule matches, since one that matches nothing passes in silence.
import type { Place } from "../../data/place.js";
import { printable } from "../../errors.js";
import type { InputDocument } from "../../files/read/input-document.js";
import type { CompiledRule } from "../../rules/compile.js";
import { scopeOf } from "../../rules/match.js";
import { matchesOf } from "../../rules/survey.js";
import { counted } from "../output/counted.js";
import type { Reporter } from "../output/reporters.js";
import type { Plan } from "./plan.js";

/** The names of the files that have passed each step of one rule. */
export class Count {
  readonly byFiles = new Set<string>();
  readonly byWhen = new Set<string>();
  readonly byEach = new Set<string>();
  places = 0;

  constructor(private readonly rule: CompiledRule) {}

  /** Counts a document of one of the rule's files, and returns its matches. */
  add({ input: { name }, document }: InputDocument): Place[] {
    const matches = matchesOf(this.rule, scopeOf(document.value, undefined));
    this.byFiles.add(name);
    if (matches) this.byWhen.add(name);
    if (matches?.length) this.byEach.add(name);
    this.places += matches?.length ?? 0;
    return matches ?? [];
  }

  /** Where there is no match, it names the first step that nothing passed. */
  words(): string {
    const { source } = this.rule;
    const { byFiles, byWhen, byEach, places } = this;
    if (places > 0) return `matched ${counted(places, "place")} in ${counted(byEach.size, "file")}`;
    if (byWhen.size > 0)
      return `matched nothing: its each finds no place in ${counted(byWhen.size, "file")}`;
    if (byFiles.size > 0)
      return `matched nothing: no document of ${counted(byFiles.size, "file")} meets its when`;
    return `matched nothing: no file ${source.files === undefined ? "was checked" : "fits its files"}`;
  }
}

/** The matches of one run, before any fix. */
export class MatchCounts {
  readonly #counts: Map<CompiledRule, Count>;

  constructor(private readonly plan: Plan) {
    this.#counts = new Map(plan.sources.config!.rules.map((rule) => [rule, new Count(rule)]));
  }

  add(doc: InputDocument): void {
    for (const rule of doc.error ? [] : this.plan.checkers.rules!.rulesFor(doc.input.file))
      this.#counts.get(rule)!.add(doc);
  }

  report(reporter: Reporter): void {
    for (const [rule, count] of this.#counts) {
      const { id } = rule.label;
      const words = printable(`the rule ${id} ${count.words()}`);
      reporter.matched?.({ id, files: count.byEach.size, places: count.places }, words);
      this.plan.session.status(words);
    }
  }
}
