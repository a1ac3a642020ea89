import { isPlain } from "../../data/read.js";
import type { TextPattern } from "../../regexp/bounded.js";
import { unknownKey } from "../../validation/finding.js";
import type { Check, Prepare } from "../run.js";
import type { SchemaSource as Members, Subschema } from "../subschema.js";
import { every, sizeLimits } from "./combine.js";

type ObjectCheck = Check<Members>;

/** A key that a schema names. */
interface Name {
  readonly name: string;
  /** Whether every object inherits it, as it does `constructor`. */
  readonly isBuiltIn: boolean;
}

const toName = (name: string): Name => ({ name, isBuiltIn: name in Object.prototype });

/** A member that is `undefined` counts as absent, and a getter of a class counts as a member. */
function memberOf(object: Members, { name, isBuiltIn }: Name): unknown {
  return isBuiltIn && !Object.hasOwn(object, name) ? undefined : object[name];
}

/** `by` is the key whose presence requires these. */
function requiredCheck(holder: Subschema, keys: readonly string[], by?: string): ObjectCheck {
  const names = keys.map(toName);
  const message = by === undefined ? "is required" : `is required beside ${JSON.stringify(by)}`;
  return (object, _, report) => {
    let passes = true;
    for (const each of names) {
      if (memberOf(object, each) !== undefined) continue;
      if (!report) return false;
      const place = report.place.child(each.name);
      const requiredBy = by === undefined ? undefined : report.place.child(by);
      passes = report.add({
        place,
        kind: "missing",
        message,
        requiredBy,
        scope: report.scope(holder),
      });
    }
    return passes;
  };
}

function whenPresent(key: string, check: ObjectCheck): ObjectCheck {
  const name = toName(key);
  return (object, run, report, evaluated) =>
    memberOf(object, name) === undefined || check(object, run, report, evaluated);
}

function propertyNamesCheck(rule: Subschema, prepare: Prepare): ObjectCheck {
  const prepared = prepare(rule);
  return (object, run, report) => {
    let passes = true;
    for (const key of Object.keys(object)) {
      if (run.descend(prepared, key, key)) continue;
      if (!report) return false;
      const trial = report.fork();
      run.descend(prepared, key, key, trial);
      const { place, message, allowed } = trial.findings.at(-1)!;
      const why = `is not an allowed key: it ${message}`;
      passes = report.add({ place, kind: "key", message: why, allowed });
    }
    return passes;
  };
}

function additionalCheck(holder: Subschema, prepare: Prepare): ObjectCheck {
  const { properties, patternProperties = [], additionalProperties } = holder.keywords;
  const prepared = additionalProperties!.isFalse ? undefined : prepare(additionalProperties!);
  const allowed = [...(properties?.keys() ?? [])];
  return (object, run, report, evaluated) => {
    let passes = true;
    keys: for (const key of Object.keys(object)) {
      if (properties?.has(key)) continue;
      // Any key may match a pattern that cannot be run.
      for (const [{ regExp }] of patternProperties) if (regExp?.test(key) ?? true) continue keys;
      evaluated?.add(key);
      if (prepared && run.descend(prepared, object[key], key, report)) continue;
      if (!report) return false;
      passes = false;
      if (prepared) continue;
      report.add({ ...unknownKey(report.place.child(key), allowed), scope: report.scope(holder) });
    }
    return passes;
  };
}

/** With more declared keys than this, an object's own keys are looked up in the schema instead. */
const MAX_PROBED = 200;

/** The declared members that an object has, in the schema's order. */
function ownAmong<T>(members: readonly T[], positions: Map<string, number>, object: object): T[] {
  return Object.getOwnPropertyNames(object)
    .flatMap((name) => positions.get(name) ?? [])
    .sort((a, b) => a - b)
    .map((at) => members[at]!);
}

function propertiesCheck(properties: Map<string, Subschema>, prepare: Prepare): ObjectCheck {
  const members = [...properties].map(([key, each]) => ({ ...toName(key), rule: prepare(each) }));
  const positions =
    members.length > MAX_PROBED && new Map(members.map(({ name }, at) => [name, at]));
  return (object, run, report, evaluated) => {
    let passes = true;
    for (const member of positions && isPlain(object)
      ? ownAmong(members, positions, object)
      : members) {
      const child = memberOf(object, member);
      if (evaluated && member.name in object) evaluated.add(member.name);
      if (child === undefined || run.descend(member.rule, child, member.name, report)) continue;
      if (!report) return false;
      passes = false;
    }
    return passes;
  };
}

function patternCheck(
  regExp: TextPattern | undefined,
  rule: Subschema,
  prepare: Prepare,
): ObjectCheck {
  const prepared = prepare(rule);
  return (object, run, report, evaluated) => {
    let passes = true;
    if (!regExp) run.guesses++;
    for (const key of Object.keys(object)) {
      if (regExp && !regExp.test(key)) continue;
      evaluated?.add(key);
      if (!regExp || run.descend(prepared, object[key], key, report)) continue;
      if (!report) return false;
      passes = false;
    }
    return passes;
  };
}

/** The check of all keywords about objects, except `unevaluatedProperties`. */
export function objectCheck(holder: Subschema, prepare: Prepare): ObjectCheck | undefined {
  const { keywords } = holder;
  const { required, propertyNames, properties, minProperties, maxProperties } = keywords;
  return every<Members>([
    sizeLimits((object) => Object.keys(object).length, "properties", minProperties, maxProperties),
    required && requiredCheck(holder, required),
    propertyNames && propertyNamesCheck(propertyNames, prepare),
    keywords.additionalProperties && additionalCheck(holder, prepare),
    ...(keywords.dependentRequired ?? []).map(([key, needed]) =>
      whenPresent(key, requiredCheck(holder, needed, key)),
    ),
    ...(keywords.dependentSchemas ?? []).map(([key, dependent]) => {
      const prepared = prepare(dependent);
      return whenPresent(key, (object, run, report, evaluated) =>
        run.apply(prepared, object, report, evaluated),
      );
    }),
    properties && propertiesCheck(properties, prepare),
    ...(keywords.patternProperties ?? []).map(([{ regExp }, rule]) =>
      patternCheck(regExp, rule, prepare),
    ),
  ]);
}
