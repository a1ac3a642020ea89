import type { ExaminingOptions } from "./examination.js";
import type { MatchCounts } from "./match-counts.js";
import type { Plan } from "./plan.js";

/** Does what the rules need before the first file of `check` or `fix`. With `--rule`, it returns their counts. */
export async function startRules(
  plan: Plan,
  options: ExaminingOptions,
): Promise<MatchCounts | undefined> {
  if (plan.sources.config?.rules.some(({ across }) => across))
    await (await import("./other-files.js")).prepareOtherFiles(plan, options);
  return options.rule && new (await import("./match-counts.js")).MatchCounts(plan);
}
