// Runs a regular expression that someone else wrote, in a time that grows with the text and no faster.
import { excerpt, isOverflow, PathError } from "../errors.js";
import { MAX_FREE_MATCH_STEPS, MAX_MATCH_STEPS_EACH, MAX_PATTERN_STATES } from "../limits.js";
import { Backtracker } from "./backtracking.js";
import { LinearMatcher } from "./linear.js";
import { parseRegExp, type Term } from "./parse.js";
import { worstCase } from "./worst-case.js";

/** What is needed of a regular expression in order to test texts. */
export type TextPattern = Pick<RegExp, "source" | "test">;

/** A match that was given up. */
export class MatchLimitError extends PathError {
  constructor(
    label: string,
    /** The text that was tested. */
    readonly text: string,
  ) {
    const reason = `takes too many steps to match against ${excerpt(JSON.stringify(text))}`;
    super("LIMIT_EXCEEDED", `${label} ${reason}; simplify it`);
  }
}

/** The worst case up to which JavaScript's own engine is used. It takes about a nanosecond for a step. */
const nativeSteps = (length: number): number => 200_000 + 200 * length;
/** Enough for an ordinary match, so that the linear engine need not be loaded for one. */
const trialSteps = (length: number): number => Math.min(2000 + 200 * length, 500_000);

/** JavaScript's own verdict; `undefined` if the text is too long for its stack, or the expression too large. */
export function testNatively(regExp: RegExp, text: string): boolean | undefined {
  try {
    return regExp.test(text);
  } catch {
    return undefined;
  }
}

/** A regular expression that gives JavaScript's verdict, or else throws a {@link MatchLimitError}. */
export class BoundedRegExp implements TextPattern {
  readonly source: string;
  #term: Term | undefined;
  #backtracker: Backtracker | undefined;
  #linear: LinearMatcher | undefined;
  /** By the length of a text, whether even the worst case is fast. */
  readonly #isFast = new Map<number, boolean>();

  /** `kind` and `written` name the expression in an error, as its author knows it. */
  constructor(
    private readonly regExp: RegExp,
    private readonly kind: string,
    private readonly written: string,
  ) {
    this.source = regExp.source;
  }

  test(text: string): boolean {
    let verdict: boolean | undefined;
    try {
      verdict = this.#isAlwaysFast(text.length) ? testNatively(this.regExp, text) : undefined;
      verdict ??= this.#testCounting(text);
    } catch (error) {
      // Groups may be nested too deep to follow, but a caller's deep recursion is not their fault.
      if (!isOverflow(error) || this.source.length < 1000) throw error;
    }
    if (verdict !== undefined) return verdict;
    throw new MatchLimitError(`the ${this.kind} "${excerpt(this.written)}"`, text);
  }

  get #parsed(): Term {
    return (this.#term ??= parseRegExp(this.regExp));
  }

  #isAlwaysFast(length: number): boolean {
    const rounded = length <= 128 ? length : 2 ** Math.ceil(Math.log2(length));
    let isFast = this.#isFast.get(rounded);
    if (isFast === undefined) {
      isFast = worstCase(this.#parsed, rounded) <= nativeSteps(rounded);
      this.#isFast.set(rounded, isFast);
    }
    return isFast;
  }

  #testCounting(text: string): boolean | undefined {
    const { unicode } = this.regExp;
    const backtracker = (this.#backtracker ??= new Backtracker(this.#parsed, unicode));
    const verdict = backtracker.test(text, trialSteps(text.length));
    if (verdict !== undefined) return verdict;

    const linear = (this.#linear ??= new LinearMatcher(this.#parsed, unicode));
    const steps = MAX_FREE_MATCH_STEPS + MAX_MATCH_STEPS_EACH * text.length;
    const isAffordable = linear.size <= Math.min(steps / text.length, MAX_PATTERN_STATES);
    return (isAffordable ? linear.test(text) : undefined) ?? backtracker.test(text, steps);
  }
}
