// Validates data against a linked schema. Each subschema becomes a closure on first use, so a
// small file pays only for the parts of a large schema that it touches. No code is generated.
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
import { type Check, type Prepare, type Prepared, Report, Run } from "./run.js";
import { shapeOf } from "./shapes.js";
import type { Resource, Subschema } from "./subschema.js";

const REJECT: Check = (_value, _run, report) => {
  const kind = report?.place.parent?.isObject ? "key" : "invalid";
  return report?.add({ kind, message: "is not allowed" }) ?? false;
};

/** A bit for each type. Every integer is a number too. */
const TYPE = { null: 1, boolean: 2, string: 4, integer: 8, number: 24, array: 32, object: 64 };
const [FRACTION, NOT_JSON] = [16, 128];

function typeBitOf(value: unknown): number {
  if (typeof value === "string") return TYPE.string;
  if (typeof value === "number") {
    return Number.isInteger(value) ? TYPE.integer : Number.isFinite(value) ? FRACTION : NOT_JSON;
  }
  if (typeof value !== "object") return typeof value === "boolean" ? TYPE.boolean : NOT_JSON;
  return value === null ? TYPE.null : Array.isArray(value) ? TYPE.array : TYPE.object;
}

/** Checks the type, then the keywords for any value, then those for the value's own type. */
function keywordsCheck(subschema: Subschema, prepare: Prepare): Check {
  const { keywords } = subschema;
  const { type: types } = keywords;
  const accepted = types?.reduce((bits, name) => bits | TYPE[name as keyof typeof TYPE], 0) ?? -1;
  const ofAny = every([
    keywords.const && enumCheck(keywords.const),
    keywords.enum && enumCheck(keywords.enum),
    ...applicatorChecks(keywords, prepare),
  ]);
  const [ofNumber, ofString] = [numberCheck(subschema), stringCheck(subschema)];
  const [ofArray, ofObject] = [arrayCheck(subschema, prepare), objectCheck(subschema, prepare)];
  return (value, run, report, evaluated) => {
    const bit = typeBitOf(value);
    let passes = (bit & accepted) !== 0;
    if (!passes && !report) return false;
    if (!passes) report!.add({ kind: "type", message: mustBe(types!), types: types! });
    if (ofAny && !ofAny(value, run, report, evaluated)) {
      if (!report) return false;
      passes = false;
    }
    let own: Check<never> | undefined;
    if (bit === TYPE.string) own = ofString;
    else if (bit === TYPE.object) own = ofObject;
    else if (bit === TYPE.array) own = ofArray;
    else if (bit & TYPE.number) own = ofNumber;
    return (!own || own(value as never, run, report, evaluated)) && passes;
  };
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

function buildCheck(subschema: Subschema, prepare: Prepare): Check {
  if (subschema.fault) throw subschema.fault;
  if (subschema.isFalse) return REJECT;
  const check = withUnevaluated(keywordsCheck(subschema, prepare), subschema, prepare);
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
    const prepared: Prepared = {
      check: (...args) => (prepared.check = buildCheck(subschema, this.#prepare))(...args),
    };
    this.#prepared.set(subschema, prepared);
    return prepared;
  };
}
