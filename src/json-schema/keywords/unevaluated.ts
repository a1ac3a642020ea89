import { unknownKey } from "../../validation/finding.js";
import type { Check, Evaluated, Prepare, Report } from "../run.js";
import { isObject, type Subschema } from "../subschema.js";

/** Whether some branch of the schema declares a key, though it is not a branch that applied. */
function isDeclaredSomewhere(holder: Subschema, key: string, report: Report): boolean {
  return report
    .scope(holder)
    .possible(report.place)
    .some(({ members, patterns }) => members?.has(key) || patterns?.some(([re]) => re.test(key)));
}

/** Runs a subschema's other keywords, and then its `unevaluated` ones on the children left over. */
export function withUnevaluated(others: Check, holder: Subschema, prepare: Prepare): Check {
  const { unevaluatedItems, unevaluatedProperties } = holder.keywords;
  if (!unevaluatedItems && !unevaluatedProperties) return others;
  return (value, run, report, outer) => {
    const isArray = Array.isArray(value);
    const rule = isArray ? unevaluatedItems : isObject(value) && unevaluatedProperties;
    if (!rule) return others(value, run, report, outer);

    // What the keywords around this subschema have evaluated does not count inside it.
    const evaluated: Evaluated = new Set();
    const othersPass = others(value, run, report, evaluated);
    if (!othersPass && !report) return false;
    const prepared = prepare(rule);
    let passes = othersPass;
    for (const key of isArray ? value.keys() : Object.keys(value as object)) {
      outer?.add(key);
      if (evaluated.has(key)) continue;
      // The fault that is already reported may be why the key's branch did not apply.
      if (!othersPass && !isArray && isDeclaredSomewhere(holder, key as string, report!)) continue;
      if (rule.isFalse && !isArray) report?.add(unknownKey(report.place.child(key)));
      else if (run.descend(prepared, (value as unknown[])[key as number], key, report)) continue;
      if (!report) return false;
      passes = false;
    }
    return passes;
  };
}
