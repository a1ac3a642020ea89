// Replaces every match on the linear engine. Each search is linear, but one that reads far past its
// match, as `a*b|a` does, would make them all quadratic. So the characters that are read are counted.
import type { RE2JS } from "re2js";
import { excerpt, PathError } from "../errors.js";
import { MAX_FREE_MATCH_STEPS, MAX_MATCH_STEPS_EACH, MAX_REPLACE_GROWTH } from "../limits.js";
import { MatchLimitError } from "./bounded.js";
import { re2OrFault } from "./engine.js";

/** Plain text, and the numbers of groups. */
export type Replacement = readonly (string | number)[];

/**
 * A text that throws once too many of its characters have been read. The engine has no limit on steps,
 * and does not promise to read by `charCodeAt`, so spec/functions/regexp.spec.ts checks that it does.
 */
class CountedText extends String {
  #steps: number;

  constructor(
    text: string,
    private readonly source: string,
  ) {
    super(text);
    this.#steps = MAX_FREE_MATCH_STEPS + MAX_MATCH_STEPS_EACH * text.length;
  }

  override charCodeAt(index: number): number {
    if (--this.#steps >= 0) return super.charCodeAt(index);
    throw new MatchLimitError(`the pattern "${excerpt(this.source)}"`, this.valueOf());
  }
}

/** A valid pattern in RE2's syntax, ready to replace its matches. */
export class Replacer {
  readonly #regExp: RE2JS;

  constructor(private readonly source: string) {
    // The first choice never matches. Without it, each search would first scan the rest of the
    // text for the words that the pattern needs, and that would not be counted.
    const regExp = re2OrFault(String.raw`\b\B|${source}`);
    // That choice may take the pattern past a limit of the engine.
    if (typeof regExp === "string") {
      const reason = `the pattern "${excerpt(source)}" is too large for replace; simplify it`;
      throw new PathError("LIMIT_EXCEEDED", reason);
    }
    this.#regExp = regExp;
  }

  /** Throws `LIMIT_EXCEEDED` if that takes too many steps, or gives too long a text. */
  replaceAll(text: string, replacement: Replacement): string {
    const counted: unknown = new CountedText(text, this.source);
    const matcher = this.#regExp.matcher(counted as string);
    const most = text.length + MAX_REPLACE_GROWTH;
    let result = "";
    const append = (piece: string): void => {
      if ((result += piece).length <= most) return;
      const reason = `replace would add more than ${MAX_REPLACE_GROWTH} characters`;
      throw new PathError("LIMIT_EXCEEDED", reason);
    };
    let done = 0;
    while (matcher.find()) {
      append(text.slice(done, matcher.start()));
      for (const part of replacement)
        append(typeof part === "string" ? part : (matcher.group(part) ?? ""));
      done = matcher.end();
    }
    append(text.slice(done));
    return result;
  }
}
