// The keywords that apply other subschemas to the same value.
import { PathError, printable } from "../../errors.js";
import { keysText } from "../../lexer/quoting.js";
import type { DataNode } from "../../validation/data-node.js";
import { listOf } from "../../validation/messages.js";
import type { SchemaInfo } from "../../validation/schema-info.js";
import { severalFormsMessage } from "../messages.js";
import {
  ACCEPT,
  type Check,
  type Evaluated,
  type Prepare,
  type Prepared,
  type Run,
} from "../run.js";
import { isObject, type Keywords, type Reference, type Subschema } from "../subschema.js";
import { ValueType } from "../value-types.js";

/** The keywords that apply subschemas to the value itself. */
const IN_PLACE = [
  "references",
  "not",
  "anyOf",
  "oneOf",
  "allOf",
  "if",
  "dependentSchemas",
] as const;

/** Whether a subschema is sound and applies no other to the same value, so that no loop leads through it. */
function standsAlone({ keywords, fault }: Subschema): boolean {
  return !fault && IN_PLACE.every((name) => !keywords[name]);
}

function referenceCheck(
  { uri, target, anchor }: Reference,
  type: ValueType,
  prepare: Prepare,
): Check {
  const fixed = prepare(target!);
  if (anchor === undefined && standsAlone(target!)) return fixed.checkFor(type);
  const dynamicTarget = ({ scope }: Run): Prepared => {
    const outermost = scope.find(({ dynamicAnchors }) => dynamicAnchors.has(anchor!));
    return outermost ? prepare(outermost.dynamicAnchors.get(anchor!)!) : fixed;
  };
  // Where this reference is being followed right now. To meet it there again is to loop.
  let activeRun: Run | undefined;
  let activeDepth = 0;
  return (value, run, report, evaluated) => {
    const outerRun = activeRun;
    const outerDepth = activeDepth;
    if (outerRun === run && outerDepth === run.depth) {
      const reason = `the schema's $ref to ${uri} leads back to itself without going into the data`;
      throw new PathError("LIMIT_EXCEEDED", printable(reason));
    }
    activeRun = run;
    activeDepth = run.depth;
    const prepared = anchor === undefined ? fixed : dynamicTarget(run);
    const passes = run.apply(prepared, value, report, evaluated);
    activeRun = outerRun;
    activeDepth = outerDepth;
    return passes;
  };
}

/** Applies a subschema that may fail. Only one that passes has evaluated anything. */
function attempt(prepared: Prepared, value: unknown, run: Run, evaluated?: Evaluated): boolean {
  const own: Evaluated | undefined = evaluated && new Set();
  const passes = run.apply(prepared, value, undefined, own);
  if (passes) own?.forEach((key) => evaluated!.add(key));
  return passes;
}

/** The keys of a value that a subschema which it passes asks for. They are why it passes. */
function requiredKeys(subschema: Subschema, value: unknown): string[] {
  const reached = new Set([subschema]);
  for (const { keywords } of reached) {
    const { allOf = [], anyOf = [], references = [] } = keywords;
    for (const each of [...allOf, ...anyOf, ...references.map(({ target }) => target!)])
      reached.add(each);
  }
  const keys = new Set([...reached].flatMap(({ keywords }) => keywords.required ?? []));
  return isObject(value) ? [...keys].filter((key) => Object.hasOwn(value, key)) : [];
}

function hasKeys(keys: readonly string[]): string {
  const names = keys.map((key) => keysText([key]));
  return names.length === 2 ? `has both ${names.join(" and ")}` : `has ${listOf(names)}`;
}

function unionCheck(options: readonly Subschema[], isOneOf: boolean, prepare: Prepare): Check {
  const prepared = options.map(prepare);
  return (value, run, report, evaluated) => {
    const { guesses } = run;
    let matches = 0;
    for (let index = 0; index < prepared.length; index++) {
      if (!attempt(prepared[index]!, value, run, evaluated)) continue;
      if (!isOneOf && !evaluated) return true;
      matches++;
    }
    if (matches === 1 || (matches > 1 && (!isOneOf || run.guesses > guesses))) return true;
    if (!report) return false;
    if (matches > 1) {
      const passing = [...prepared.keys()].filter((at) => attempt(prepared[at]!, value, run));
      const [first, second] = passing.slice(0, 2).map((at) => requiredKeys(options[at]!, value));
      const own = [
        first!.find((key) => !second!.includes(key)),
        second!.find((key) => !first!.includes(key)),
      ];
      const keys = own.includes(undefined) ? [] : (own as string[]);
      const message =
        keys.length > 0
          ? `${hasKeys(keys)}, but may have only one of them`
          : severalFormsMessage(options, passing);
      const causes = matches === 2 ? keys.map((key) => report.place.child(key)) : [];
      return report.add({ kind: "union", message, matchesSeveral: true, causes });
    }
    // The union has failed anyway. Its keys count as evaluated, so that they are not also unknown.
    const branches = prepared.map((each) => {
      const branch = report.fork();
      run.apply(each, value, branch, evaluated);
      return branch.findings;
    });
    const branchScopes = options.map((option) => report.scope(option));
    const message = "must match one of the allowed forms";
    return report.add({ kind: "union", message, branches, branchScopes });
  };
}

function notCheck(barred: Subschema, prepare: Prepare): Check {
  const prepared = prepare(barred);
  return (value, run, report) => {
    const { guesses } = run;
    if (!run.apply(prepared, value, undefined, undefined) || run.guesses > guesses) return true;
    if (!report) return false;
    const keys = requiredKeys(barred, value);
    const message =
      keys.length > 0
        ? `${hasKeys(keys)}, which the schema rules out here`
        : "has a form that the schema rules out";
    return report.add({
      kind: "invalid",
      message,
      causes: keys.map((key) => report.place.child(key)),
    });
  };
}

/** How far into a value the places that an `if` reads are followed. */
const INPUT_DEPTH = 3;

function inputsOf(test: SchemaInfo, place: DataNode, depth: number): DataNode[] {
  if (depth === 0 || !place.isObject) return [];
  return [...test.declaredKeys(place)].flatMap((name) => {
    const child = place.child(name);
    return [child, ...inputsOf(test, child, depth - 1)];
  });
}

function conditionCheck(keywords: Keywords, prepare: Prepare): Check {
  const test = prepare(keywords.if!);
  const [then, otherwise] = [keywords.then, keywords.else].map((each) => each && prepare(each));
  return (value, run, report, evaluated) => {
    const { guesses } = run;
    const chosen = attempt(test, value, run, evaluated) ? then : otherwise;
    if (run.guesses > guesses) {
      // The condition is a guess, so either outcome will do.
      const fits = [then, otherwise].map((each) => !each || attempt(each, value, run, evaluated));
      if (fits.includes(true)) return true;
    }
    if (!chosen) return true;
    const start = report?.findings.length ?? 0;
    if (run.apply(chosen, value, report, evaluated)) return true;
    if (!report) return false;
    const read = inputsOf(report.scope(keywords.if!), report.place, INPUT_DEPTH);
    for (const finding of report.findings.splice(start)) {
      report.add({ ...finding, conditionInputs: [...read, ...(finding.conditionInputs ?? [])] });
    }
    return false;
  };
}

/** Whether a scalar passes one of the options by its type alone. */
function passesByType(options: readonly Subschema[], type: ValueType, prepare: Prepare): boolean {
  // Of a container, each option that passes may evaluate more.
  if (type === ValueType.array || type === ValueType.object) return false;
  return (
    options.every(standsAlone) && options.some((each) => prepare(each).checkFor(type) === ACCEPT)
  );
}

/** The checks of the references, `not`, `anyOf`, `oneOf`, `allOf` and `if`. */
export function applicatorChecks(
  keywords: Keywords,
  type: ValueType,
  prepare: Prepare,
): (Check | undefined)[] {
  const { references = [], not, anyOf, oneOf, allOf = [] } = keywords;
  return [
    ...references.map((reference) => referenceCheck(reference, type, prepare)),
    not && notCheck(not, prepare),
    anyOf && (passesByType(anyOf, type, prepare) ? ACCEPT : unionCheck(anyOf, false, prepare)),
    oneOf && unionCheck(oneOf, true, prepare),
    ...allOf.map(prepare).map((prepared): Check => {
      return (value, run, report, evaluated) => run.apply(prepared, value, report, evaluated);
    }),
    keywords.if && conditionCheck(keywords, prepare),
  ];
}
