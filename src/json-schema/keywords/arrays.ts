import { duplicateFindings, findDuplicateElements } from "../../validation/duplicates.js";
import type { Check, Prepare } from "../run.js";
import type { Subschema } from "../subschema.js";
import { every, sizeLimits } from "./combine.js";

type ArrayCheck = Check<readonly unknown[]>;

const lengthOf = (array: readonly unknown[]): number => array.length;

function itemsCheck({ keywords }: Subschema, prepare: Prepare): ArrayCheck | undefined {
  const { prefixItems = [], items } = keywords;
  const tuple = prefixItems.map(prepare);
  // One finding says that a closed tuple is too long, however many elements are too many.
  const isClosedTuple = tuple.length > 0 && items?.isFalse === true;
  const rest = items && !isClosedTuple ? prepare(items) : undefined;
  if (!rest && tuple.length === 0) return undefined;
  const elements: ArrayCheck = (array, run, report, evaluated) => {
    let passes = true;
    const end = rest ? array.length : Math.min(array.length, tuple.length);
    for (let index = 0; index < end; index++) {
      evaluated?.add(index);
      const prepared = index < tuple.length ? tuple[index]! : rest!;
      if (run.descend(prepared, array[index], index, report)) continue;
      if (!report) return false;
      passes = false;
    }
    return passes;
  };
  return every([isClosedTuple && sizeLimits(lengthOf, "items", 0, tuple.length), elements]);
}

function containsCheck({ keywords }: Subschema, prepare: Prepare): ArrayCheck {
  const { contains, minContains: min = 1, maxContains: max = Infinity } = keywords;
  const prepared = prepare(contains!);
  const most = max === Infinity ? "" : ` and no more than ${max}`;
  const message = `must contain at least ${min}${most} valid item(s)`;
  return (array, run, report, evaluated) => {
    const { guesses } = run;
    let count = 0;
    for (let index = 0; index < array.length; index++) {
      if (count >= min && max === Infinity && !evaluated) return true;
      if (!run.descend(prepared, array[index], index)) continue;
      count++;
      evaluated?.add(index);
    }
    const passes = count >= min && (count <= max || run.guesses > guesses);
    return passes || (report?.add({ kind: "invalid", message }) ?? false);
  };
}

const uniqueCheck: ArrayCheck = (array, _, report) => {
  if (findDuplicateElements(array).length === 0) return true;
  for (const finding of report ? duplicateFindings(report.place) : []) report!.add(finding);
  return false;
};

/** The check of all keywords about arrays, except `unevaluatedItems`. */
export function arrayCheck(subschema: Subschema, prepare: Prepare): ArrayCheck | undefined {
  const { minItems, maxItems, contains, uniqueItems } = subschema.keywords;
  return every([
    sizeLimits(lengthOf, "items", minItems, maxItems),
    itemsCheck(subschema, prepare),
    contains && containsCheck(subschema, prepare),
    uniqueItems && uniqueCheck,
  ]);
}
