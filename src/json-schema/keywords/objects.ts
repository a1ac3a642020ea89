import { isPlain } from "../../data/read.js";
import type { TextPattern } from "../../regexp/bounded.js";
import { unknownKey } from "../../validation/finding.js";
import type { Check, Prepare } from "../run.js";
import type { Keywords, SchemaSource as Members, Subschema } from "../subschema.js";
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
      const causes = by === undefined ? undefined : [report.place.child(by)];
      passes = report.add({
        place,
        kind: "missing",
        message,
        causes,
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

/** Whether the keywords about objects are those that the short cut knows, on a few ordinary keys. */
function hasShortCut(keywords: Keywords): boolean {
  const { properties, additionalProperties, required = [] } = keywords;
  const { minProperties, maxProperties, propertyNames, patternProperties } = keywords;
  const { dependentRequired, dependentSchemas } = keywords;
  const others = [
    minProperties,
    maxProperties,
    propertyNames,
    patternProperties,
    dependentRequired,
    dependentSchemas,
  ];
  // Without `additionalProperties`, nothing needs to visit all the keys of an object.
  if (!properties || !additionalProperties || properties.size > MAX_PROBED) return false;
  return (
    others.every((each) => each === undefined) &&
    required.every((name) => properties.has(name)) &&
    ![...properties.keys()].some((name) => toName(name).isBuiltIn)
  );
}

/**
 * The short cut for an object that has all the required keys and only declared ones. It reads the members
 * in one `for…in`, several times as fast as by name. Other objects, and all reports, go to `general`.
 */
function withShortCut(general: ObjectCheck, keywords: Keywords, prepare: Prepare): ObjectCheck {
  const names = [...keywords.properties!.keys()];
  const rules = [...keywords.properties!.values()].map(prepare);
  const positions = new Map(names.map((name, at) => [name, at]));
  const required = (keywords.required ?? []).map((name) => positions.get(name)!);
  return (object, run, report, evaluated) => {
    if (report || evaluated) return general(object, run, report, evaluated);
    const children = new Array<unknown>(names.length);
    let next = 0;
    for (const key in object) {
      const at = next < names.length && names[next] === key ? next : positions.get(key);
      if (at === undefined) return general(object, run, report, evaluated);
      children[at] = object[key];
      next = at + 1;
    }
    for (let each = 0; each < required.length; each++)
      if (children[required[each]!] === undefined) return general(object, run, report, evaluated);
    for (let at = 0; at < names.length; at++) {
      // `for…in` does not see a getter of a class.
      const child = children[at] ?? object[names[at]!];
      if (child !== undefined && !run.descend(rules[at]!, child, names[at]!)) return false;
    }
    return true;
  };
}

/** The check of all keywords about objects, except `unevaluatedProperties`. */
export function objectCheck(holder: Subschema, prepare: Prepare): ObjectCheck | undefined {
  const { keywords } = holder;
  const { required, propertyNames, properties, minProperties, maxProperties } = keywords;
  const check = every<Members>([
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
  return hasShortCut(keywords) ? withShortCut(check!, keywords, prepare) : check;
}
