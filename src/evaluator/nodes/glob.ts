// The patterns of `like`. A match never backtracks, so its time is linear in the text.
import { PathError } from "../../errors.js";
import { MAX_GLOB_RUN } from "../../limits.js";

/** The characters between two stars. `undefined` stands for `?`. */
type Run = (string | undefined)[];

/** Returns the index just after the first occurrence at or after `from`, or `Infinity`. */
type Finder = (text: readonly string[], from: number) => number;

function runsOf(pattern: string): Run[] {
  const runs: Run[] = [[]];
  for (const [part, escaped] of pattern.matchAll(/\\([^])|[^]/gu)) {
    if (part === "*") runs.push([]);
    else runs.at(-1)!.push(part === "?" ? undefined : (escaped ?? part));
  }
  return runs;
}

/** The shift-and search: bit `i` of the state says that the last `i + 1` characters start the run. */
function finderOf(run: Run): Finder {
  if (run.length > MAX_GLOB_RUN) {
    const reason = `a pattern can have at most ${MAX_GLOB_RUN} characters between two stars`;
    throw new PathError("LIMIT_EXCEEDED", reason);
  }
  const masks = new Map<string | undefined, bigint>();
  run.forEach((char, i) => masks.set(char, (masks.get(char) ?? 0n) | (1n << BigInt(i))));
  const any = masks.get(undefined) ?? 0n;
  const whole = 1n << BigInt(run.length - 1);
  return (text, from) => {
    for (let at = from, state = 0n; at < text.length; at++) {
      state = ((state << 1n) | 1n) & ((masks.get(text[at]) ?? 0n) | any);
      if (state >= whole) return at + 1;
    }
    return Infinity;
  };
}

function standsAt(run: Run, text: readonly string[], start: number): boolean {
  return run.every((char, i) => char === undefined || char === text[start + i]);
}

/** Returns a test of whole strings: `*` is any text, `?` one character, and `\` makes the next plain. */
export function compileGlob(pattern: string): (text: string) => boolean {
  const [head, ...rest] = runsOf(pattern) as [Run, ...Run[]];
  const tail = rest.pop();
  const finders = rest.filter((run) => run.length > 0).map(finderOf);
  return (whole) => {
    const text = [...whole];
    if (!standsAt(head, text, 0)) return false;
    if (!tail) return text.length === head.length;
    const end = text.length - tail.length;
    const used = finders.reduce((from, find) => find(text, from), head.length);
    return used <= end && standsAt(tail, text, end);
  };
}
