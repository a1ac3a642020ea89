// The state of one validation, and the interface that every keyword's check has.
import { PathError } from "../errors.js";
import { MAX_FREE_SCHEMA_STEPS, MAX_SCHEMA_STEPS_EACH } from "../limits.js";
import type { DataNode } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import type { SchemaInfo } from "../validation/schema-info.js";
import type { Resource, Subschema } from "./subschema.js";

/** The keys or indices of one value that keywords have evaluated, for the `unevaluated` keywords. */
export type Evaluated = Set<string | number>;

/**
 * Returns whether a value passes. With a `report` it finds every fault and adds it there; without
 * one it stops at the first. With `evaluated`, it adds the children that it has looked at.
 */
export type Check<T = unknown> = (
  value: T,
  run: Run,
  report: Report | undefined,
  evaluated: Evaluated | undefined,
) => boolean;

/** A subschema's check, which is built the first time that it is called. */
export interface Prepared {
  check: Check;
}

/** Returns the check for a subschema. */
export type Prepare = (subschema: Subschema) => Prepared;

/** Where the findings for one value go. The value's place is worked out only if there are any. */
export class Report {
  constructor(
    readonly findings: Finding[],
    private readonly info: SchemaInfo,
    private readonly parent: Report | undefined,
    private readonly key: string | number,
    private found?: DataNode,
  ) {}

  get place(): DataNode {
    return (this.found ??= this.parent!.place.child(this.key));
  }

  /** The report for a child of the value. */
  at(key: string | number): Report {
    return new Report(this.findings, this.info, this, key);
  }

  /** A report for the same value, whose findings are kept apart. */
  fork(): Report {
    return new Report([], this.info, undefined, this.key, this.place);
  }

  /** What a subschema declares for the value and its children. */
  scope(subschema: Subschema): SchemaInfo {
    return this.info.within(subschema, this.place);
  }

  /** Adds a finding, at the value unless it has another place. Returns false, the verdict. */
  add(finding: Omit<Finding, "place"> & { readonly place?: DataNode }): false {
    this.findings.push({ place: this.place, ...finding });
    return false;
  }
}

/** A step that reports costs about this many that do not. */
const REPORT_COST = 20;

function countValues(root: unknown): number {
  const containers = new Set([root]);
  let count = 1;
  for (const container of containers) {
    for (const child of typeof container === "object" ? Object.values(container ?? {}) : []) {
      count++;
      if (typeof child === "object") containers.add(child);
    }
  }
  return count;
}

/** One validation of one value. */
export class Run {
  /** How far into the data validation is. */
  depth = 0;
  /** The dynamic scope: the resources with dynamic anchors that were entered, outermost first. */
  readonly scope: Resource[] = [];
  /** Counts the patterns that could not be run. A verdict is a guess if this grew meanwhile. */
  guesses = 0;
  #stepsLeft = MAX_FREE_SCHEMA_STEPS;
  #isExtended = false;

  constructor(
    private readonly root: unknown,
    private readonly schemaSize: number,
  ) {}

  /** Applies a subschema to the current value. Throws once the work is out of all proportion. */
  apply(
    prepared: Prepared,
    value: unknown,
    report: Report | undefined,
    evaluated: Evaluated | undefined,
  ): boolean {
    if ((this.#stepsLeft -= report ? REPORT_COST : 1) < 0) this.#extend();
    return prepared.check(value, this, report, evaluated);
  }

  /** Applies a subschema to a child of the current value. */
  descend(prepared: Prepared, child: unknown, key: string | number, report?: Report): boolean {
    if ((this.#stepsLeft -= report ? REPORT_COST : 1) < 0) this.#extend();
    this.depth++;
    const passes = prepared.check(child, this, report?.at(key), undefined);
    this.depth--;
    return passes;
  }

  /** No job needs each subschema on each value more than a few times, however large it is. */
  #extend(): void {
    if (this.#isExtended) {
      const reason = "the schema's unions and references multiply the work past the limit";
      throw new PathError("LIMIT_EXCEEDED", `${reason}: they test the same values again and again`);
    }
    this.#isExtended = true;
    this.#stepsLeft = MAX_SCHEMA_STEPS_EACH * this.schemaSize * countValues(this.root);
  }
}

/** One check that passes if all of these do. */
export function every<T>(all: readonly (Check<T> | undefined | false)[]): Check<T> | undefined {
  const checks = all.filter((check) => !!check);
  if (checks.length <= 1) return checks[0];
  return (value, run, report, evaluated) => {
    let passes = true;
    for (let index = 0; index < checks.length; index++) {
      if (checks[index]!(value, run, report, evaluated)) continue;
      if (!report) return false;
      passes = false;
    }
    return passes;
  };
}

/** The check for a keyword that says only yes or no. */
export function assertion<T>(test: (value: T) => boolean, message: string): Check<T> {
  return (value, _, report) => test(value) || (report?.add({ kind: "invalid", message }) ?? false);
}

/** The checks for a pair of keywords such as `minItems` and `maxItems`. */
export function sizeLimits<T>(
  sizeOf: (value: T) => number,
  unit: string,
  min: number | undefined,
  max: number | undefined,
): Check<T> | undefined {
  return every<T>([
    max !== undefined &&
      assertion((value) => sizeOf(value) <= max, `must not have more than ${max} ${unit}`),
    !!min && assertion((value) => sizeOf(value) >= min, `must not have fewer than ${min} ${unit}`),
  ]);
}
