// Repairs a document with a person: what needs no question is fixed, and the rest is asked about in turn.
import type { Range } from "../../../document/source.js";
import { applyExact, mapperOf, rangesAfter, type Splice } from "../../../document/splices.js";
import { PathError } from "../../../errors.js";
import { MAX_ROUNDS } from "../../../limits.js";
import type { FixGroup } from "../../../repair/remedy.js";
import { UserError } from "../../failure.js";
import type { InputDocument } from "../../read/input-document.js";
import type { FixAction } from "../actions/action.js";
import { Actions } from "../actions/actions.js";
import type { Checker } from "../checker.js";
import { examine, type ExamineOptions, lacksSchema, type Outcome } from "../examine.js";
import type { LocatedIssue } from "../issues.js";
import type { Decisions } from "./decisions.js";
import { follow, placeOf } from "./follow.js";

/** An issue that needs a person, with its fix or its choices. */
export interface Question {
  /** The document as it is now. The splices of the actions are on its text. */
  readonly doc: InputDocument;
  readonly located: LocatedIssue;
  readonly actions: readonly FixAction[];
}

/** An issue that is left as it is: for this run, or for good. */
type Verdict = "no" | "allow";

/** The one who decides. */
export interface Reviewer extends Pick<Decisions, "accepts"> {
  /** From then on, nothing is asked. */
  hasQuit(): boolean;
  /** Returns the action to make, or a verdict. Nothing leaves the issue open. */
  ask(question: Question): Promise<FixAction | Verdict | undefined>;
  /** Hears why the fixes that need no question could not be made together. They are then asked about. */
  warn(error: unknown): void;
}

/** What a review did. Among its `issues`, those that the person has allowed are marked too. */
export interface Reviewed extends Outcome {
  /** The issues that the person has allowed, in the final text. */
  readonly allowed: readonly LocatedIssue[];
}

/** An edit of the current text. */
type Step = Pick<FixAction, "splices" | "mended" | "groups">;

/** The review of one document. It works on versions of the text, and gives the document only the last. */
export class Review {
  #current: InputDocument;
  #issues: readonly LocatedIssue[] = [];
  /** By the places of the current issues. */
  #verdicts = new Map<string, Verdict>();
  #mendedRanges: Range[] = [];
  #fixesUnasked = true;
  readonly #mended: (readonly LocatedIssue[])[] = [];
  readonly #groups: (readonly FixGroup[])[] = [];
  readonly #options: ExamineOptions;

  constructor(
    private readonly doc: InputDocument,
    private readonly checker: Checker,
    options: ExamineOptions,
    private readonly reviewer: Reviewer,
  ) {
    this.#current = doc;
    this.#options = { ...options, writes: false };
  }

  async run(): Promise<Reviewed> {
    this.#issues = (await examine(this.doc, this.checker, this.#options)).issues;
    do await this.#fixUnasked();
    while (await this.#askUntilEdit());
    this.doc.adopt(this.#current);
    const isAllowed = (located: LocatedIssue): boolean => this.#verdictOn(located) === "allow";
    const groups = this.#groups.flat();
    return {
      mended: this.#mended.flat(),
      groups,
      fixes: groups.flatMap(({ fixes }) => fixes),
      refused: [],
      issues: this.#issues.map((one) => (isAllowed(one) ? { ...one, allowedBy: [] } : one)),
      allowed: this.#issues.filter(isAllowed),
    };
  }

  #verdictOn(located: LocatedIssue): Verdict | undefined {
    return this.#verdicts.size > 0 ? this.#verdicts.get(placeOf(located)) : undefined;
  }

  #isOpen(located: LocatedIssue): boolean {
    return !located.allowedBy && !this.#verdictOn(located);
  }

  #needsNoQuestion(located: LocatedIssue): boolean {
    const { safe, repair, rule } = located.issue;
    if (safe === undefined || !this.#isOpen(located)) return false;
    return safe || this.reviewer.accepts(repair, rule);
  }

  /** Makes the safe fixes and those of the accepted repairs, many at a time, as `fix` does. */
  async #fixUnasked(): Promise<void> {
    for (let round = 0; round < MAX_ROUNDS && this.#fixesUnasked; round++) {
      const fixed = this.#issues.filter((located) => this.#needsNoQuestion(located));
      const step = fixed.length > 0 && (await this.#tryUnasked());
      if (!step || step.splices.length === 0) return;
      await this.#make(step, fixed);
    }
  }

  async #tryUnasked(): Promise<Step | undefined> {
    const decisions: Decisions = {
      accepts: this.reviewer.accepts,
      declined: this.#issues.filter((located) => this.#verdictOn(located)),
      mended: this.#mendedRanges,
    };
    const options = { ...this.#options, writes: true, decisions };
    try {
      return await examine(this.doc.withText(this.#current.text), this.checker, options);
    } catch (error) {
      if (!(error instanceof UserError || error instanceof PathError)) throw error;
      // To fail the file would lose the answers so far.
      this.#fixesUnasked = false;
      this.reviewer.warn(error);
      return undefined;
    }
  }

  /** Asks about the open issues, faults first, until an answer calls for another look. Says if one did. */
  async #askUntilEdit(): Promise<boolean> {
    const { checker, reviewer } = this;
    const [doc, options] = [this.#current, this.#options];
    const isMeant = (located: LocatedIssue): boolean => !this.#isOpen(located);
    const offered = new Actions({ doc, checker, options, issues: this.#issues, isMeant });
    const faults = lacksSchema(checker, options) ? [] : this.#issues.filter(({ fault }) => fault);
    for (const located of faults.concat(this.#issues.filter(({ fault }) => !fault))) {
      if (reviewer.hasQuit()) return false;
      if (!this.#isOpen(located)) continue;
      const all = await offered.fixesFor(located);
      const actions = all.filter(({ mended }) => mended.every((fault) => this.#isOpen(fault)));
      const answer = actions.length > 0 && (await reviewer.ask({ doc, located, actions }));
      if (!answer) continue;
      if (typeof answer === "object") {
        await this.#make(answer, [located, ...answer.mended]);
        return true;
      }
      // The faults that are mended only together are one question.
      for (const each of [located, ...actions.flatMap(({ mended }) => mended)])
        this.#verdicts.set(placeOf(each), answer);
    }
    return false;
  }

  /** Goes on to the next version of the text, in which the `fixed` issues should have ended. */
  async #make({ splices, mended, groups }: Step, fixed: readonly LocatedIssue[]): Promise<void> {
    const ended = new Set(fixed.map((located) => placeOf(located)));
    const lasting = this.#issues.filter((located) => !ended.has(placeOf(located)));
    this.#current = this.doc.withText(applyExact(this.#current.text, splices));
    this.#issues = (await examine(this.#current, this.checker, this.#options)).issues;
    this.#mended.push(mended);
    this.#groups.push(groups);
    this.#mendedRanges = this.#mendedRanges
      .map(mapperOf(splices))
      .concat(mended.length > 0 ? rangesAfter(splices) : [])
      .sort((a, b) => a.start - b.start);
    if (this.#verdicts.size > 0) this.#moveVerdicts(lasting, splices);
  }

  #moveVerdicts(before: readonly LocatedIssue[], splices: readonly Splice[]): void {
    const verdicts = new Map<string, Verdict>();
    for (const [from, to] of follow(before, splices, this.#issues))
      if (this.#verdicts.has(from)) verdicts.set(to, this.#verdicts.get(from)!);
    this.#verdicts = verdicts;
  }
}
