// Validates data against a linked schema. Each subschema becomes a closure for each type of value
// that meets it, so a small file pays only for the parts of a large schema that it touches. No code
// is generated.
//
// Why an interpreter of our own: we check each file once, and must know why it failed. A compiler
// such as Ajv takes longer to compile a large schema than we take to check the file, and it reports
// the branches of a union as one flat list. Of the interpreters, Hyperjump is asynchronous,
// cfworker's gives only prose for a failure, and json-schema-library rejects valid files of
// SchemaStore. The price is speed on large data.
import type { DataNode } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import { mustBe } from "../validation/messages.js";
import { SchemaInfo } from "../validation/schema-info.js";
import { applicatorChecks } from "./keywords/applicators.js";
import { arrayCheck } from "./keywords/arrays.js";
import { every } from "./keywords/combine.js";
import { objectCheck } from "./keywords/objects.js";
import { enumCheck, numberCheck, stringCheck } from "./keywords/scalars.js";
import { withUnevaluated } from "./keywords/unevaluated.js";
import type { LinkedSchema } from "./linker.js";
import { ACCEPT, type Check, type Prepare, Prepared, Report, Run } from "./run.js";
import { shapeOf } from "./shapes.js";
import type { Resource, Subschema } from "./subschema.js";
import { covers, ValueType } from "./value-types.js";

const REJECT: Check = (_value, _run, report) => {
  const kind = report?.place.parent?.isObject ? "key" : "invalid";
  return report?.add({ kind, message: "is not allowed" }) ?? false;
};

function typeCheck({ keywords: { type: types } }: Subschema, type: ValueType): Check | undefined {
  if (!types || types.some((name) => covers(name, type))) return undefined;
  return (_value, _run, report) =>
    report?.add({ kind: "type", message: mustBe(types), types }) ?? false;
}

/** The check of the keywords that are about one type of value. */
function ownCheck(
  subschema: Subschema,
  type: ValueType,
  prepare: Prepare,
): Check<never> | undefined {
  if (type === ValueType.string) return stringCheck(subschema);
  if (type === ValueType.object) return objectCheck(subschema, prepare);
  if (type === ValueType.array) return arrayCheck(subschema, prepare);
  return covers("number", type) ? numberCheck(subschema) : undefined;
}

/** Checks the type, then the keywords for any value, then those for the value's own type. */
function keywordsCheck(subschema: Subschema, type: ValueType, prepare: Prepare): Check {
  const { keywords } = subschema;
  const check = every([
    typeCheck(subschema, type),
    keywords.const && enumCheck(keywords.const),
    keywords.enum && enumCheck(keywords.enum),
    ...applicatorChecks(keywords, type, prepare),
    ownCheck(subschema, type, prepare) as Check | undefined,
  ]);
  return check ?? ACCEPT;
}

/** Keeps a resource in the dynamic scope while one of its subschemas runs. */
function inScope(check: Check, resource: Resource): Check {
  if (resource.dynamicAnchors.size === 0) return check;
  return (value, run, report, evaluated) => {
    if (run.scope.includes(resource)) return check(value, run, report, evaluated);
    run.scope.push(resource);
    const passes = check(value, run, report, evaluated);
    run.scope.pop();
    return passes;
  };
}

function buildCheck(subschema: Subschema, type: ValueType, prepare: Prepare): Check {
  if (subschema.fault) throw subschema.fault;
  if (subschema.isFalse) return REJECT;
  const check = withUnevaluated(keywordsCheck(subschema, type, prepare), subschema, prepare);
  return inScope(check, subschema.resource);
}

/** A JSON Schema that is ready to run. */
export class Interpreter {
  /** Which subschemas apply at a place in the data, and what they declare. */
  readonly info: SchemaInfo;
  readonly #prepared = new Map<Subschema, Prepared>();

  #linked: LinkedSchema | undefined;

  /** `load` is called on first use. */
  constructor(private readonly load: () => LinkedSchema) {
    const passes = (subschema: Subschema, value: unknown): boolean => this.passes(subschema, value);
    this.info = SchemaInfo.of(
      () => this.schema.root,
      (subschema) => shapeOf(subschema, this.schema, passes),
      (subschema, place) => this.findings(place, subschema),
    );
  }

  private get schema(): LinkedSchema {
    return (this.#linked ??= this.load());
  }

  /** Whether a value passes one subschema. */
  passes(subschema: Subschema, value: unknown): boolean {
    return this.#run(subschema, value).passes;
  }

  /** All that is wrong with the value at a place, by one subschema or else by the whole schema. */
  findings(place: DataNode, subschema: Subschema = this.schema.root): Finding[] {
    // Most data is valid, and a run that reports nothing is several times as fast.
    if (this.passes(subschema, place.value)) return [];
    const report = new Report([], this.info.within(subschema, place), undefined, place.key, place);
    return [...this.#run(subschema, place.value, report).findings];
  }

  #run(subschema: Subschema, value: unknown, report?: Report): ReturnType<Run["start"]> {
    const { root, size } = this.schema;
    // A subschema is always reached through the root, so the root's dynamic anchors are in scope.
    return new Run(value, size).start(this.#prepare(subschema), root.resource, report);
  }

  readonly #prepare: Prepare = (subschema) => {
    const known = this.#prepared.get(subschema);
    if (known) return known;
    const prepared = new Prepared((type) => buildCheck(subschema, type, this.#prepare));
    this.#prepared.set(subschema, prepared);
    return prepared;
  };
}
