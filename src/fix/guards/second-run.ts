// A batch may fill a place that it has emptied, as when two keys are swapped. Each of its fixes
// then finds work on a second run, unless a guard says that the work is done.
import { Fingerprints } from "../../data/fingerprint.js";
import { copy } from "../../data/values.js";
import { PathError } from "../../errors.js";
import { isSelector, stepsText } from "../../evaluator/index.js";
import { Path } from "../../path/path.js";
import { resolveFix } from "../resolve.js";
import { StagedData } from "../staged/data.js";
import { record } from "../staged/record.js";
import type { Fix, Guard } from "../types.js";
import { parseFixes, type ParsedFix } from "../validate.js";
import { GuardChecks, guarded } from "./check.js";

/** The paths of a fix's place and of those that hold it, innermost first, short of any wildcard. */
function* pathsAround({ nodes }: ParsedFix): Generator<string> {
  const wildcard = nodes.findIndex((node) => isSelector(node) && node.kind !== "filter");
  for (let length = wildcard < 0 ? nodes.length : wildcard; length >= 0; length--) {
    const steps = nodes.slice(0, length);
    if (Path.from(steps).isPrintable) yield stepsText(steps);
  }
}

/** Adds guards to the fixes of a batch for `root`, so that a second run finds each of them done. */
export function guardSecondRun(root: unknown, fixes: readonly Fix[]): readonly Fix[] {
  if (fixes.length < 2 || !fixes.some(({ op }) => op === "move" || op === "delete")) return fixes;
  const parsedFixes = parseFixes(fixes);
  const after = new StagedData(resultOf(root, parsedFixes), false);
  const prints = new Fingerprints();
  const done = (path: string): string | null => prints.of(guarded(path, after));
  const checks = new GuardChecks(after);

  const staged = new StagedData(root, false);
  return parsedFixes.map((parsed, index) => {
    let { fix } = parsed;
    if (!isDone(parsed, after, checks)) {
      const guards = (fix.guards ?? []).map((guard): Guard => ({
        ...guard,
        done: done(guard.path),
      }));
      for (const path of pathsAround(parsed)) {
        if (guards.some((guard) => guard.is !== guard.done)) break;
        const guard = { path, is: prints.of(guarded(path, staged)), done: done(path) };
        if (guard.is !== guard.done) guards.push(guard);
      }
      if (guards.length > 0) fix = { ...fix, guards };
    }
    run(parsed, index, staged);
    return fix;
  });
}

function run(parsed: ParsedFix, index: number, staged: StagedData): void {
  for (const operation of resolveFix(parsed, staged)) record(operation, parsed.fix, index, staged);
}

/** A copy of the data as the fixes leave it. */
function resultOf(root: unknown, fixes: readonly ParsedFix[]): unknown {
  const staged = new StagedData(root, false);
  for (const [index, parsed] of fixes.entries()) run(parsed, index, staged);
  return copy(staged.root, staged);
}

/** Whether a fix is neither stale nor has work to do. */
function isDone(parsed: ParsedFix, staged: StagedData, checks: GuardChecks): boolean {
  try {
    return checks.isDone(parsed) || resolveFix(parsed, staged).length === 0;
  } catch (error) {
    if (error instanceof PathError) return false;
    throw error;
  }
}
