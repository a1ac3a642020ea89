// The state of one validation, and the interface that every keyword's check has.
import { PathError } from "../errors.js";
import { MAX_DEPTH, MAX_FREE_SCHEMA_STEPS, MAX_SCHEMA_STEPS_EACH } from "../limits.js";
import { type DataNode, tooDeep } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import type { SchemaInfo } from "../validation/schema-info.js";
import type { Shape } from "../validation/shape.js";
import type { Resource, Subschema } from "./subschema.js";
import { ValueType, valueTypeOf } from "./value-types.js";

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

/** The check that has nothing to test. */
export const ACCEPT: Check = () => true;

/** A subschema's checks, one for each type of value. Each is built when it is first needed. */
export class Prepared {
  readonly #checks = new Array<Check | undefined>(ValueType.other + 1);

  constructor(private readonly build: (type: ValueType) => Check) {}

  checkFor(type: ValueType): Check {
    return (this.#checks[type] ??= this.build(type));
  }
}

/** Returns the checks of a subschema. */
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

  /** What the schema is sure to declare for the value. */
  get shapes(): Shape[] {
    return this.info.certain(this.place);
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

/** Counts the values of some data, a container at a time, so that a caller can stop early. */
function* valueCounts(root: unknown): Generator<number, void> {
  yield 1;
  const containers = new Set([root]);
  for (const container of containers) {
    const children = typeof container === "object" ? Object.values(container ?? {}) : [];
    yield children.length;
    for (const child of children) if (typeof child === "object") containers.add(child);
  }
}

/** One subschema on one container, as a piece of work whose result can be used again. */
interface Task {
  readonly prepared: Prepared;
  readonly value: unknown;
  /** Where its findings belong, if it is to report. */
  readonly report: Report | undefined;
  readonly depth: number;
  readonly scope: readonly Resource[];
  /** A verdict that rests on postponed work, and so holds only for the pass that postponed it. */
  tentative?: { readonly pass: readonly Task[]; readonly passes: boolean };
  result?: {
    readonly passes: boolean;
    readonly findings: readonly Finding[];
    readonly steps: number;
  };
}

/** The levels of data that one pass goes down. Many more would overflow the call stack. */
const LEVELS_PER_PASS = 50;

/** No data is nested deeper than this, unless it is cyclic. */
const MAX_LEVELS = 20 * MAX_DEPTH;

/** One validation of one value. */
export class Run {
  /** How far into the data validation is. */
  depth = 0;
  /** The dynamic scope: the resources with dynamic anchors that were entered, outermost first. */
  scope: Resource[] = [];
  /** Counts the patterns that could not be run. A verdict is a guess if this grew meanwhile. */
  guesses = 0;
  #steps = 0;
  #stepLimit = MAX_FREE_SCHEMA_STEPS;
  /** The values that have not yet been added to the limit on steps. */
  #uncounted: Generator<number, void> | undefined;
  /** Whether each verdict on a container is remembered, which only repeated work is worth. */
  #remembers = false;
  #tasks: Map<unknown, Task[]> | undefined;
  /** The depth at which the current pass stops, and what it has left for later there. */
  #floor = 0;
  #postponed: Task[] = [];
  /** Counts the uses of tentative verdicts. */
  #unsure = 0;

  constructor(
    private readonly root: unknown,
    private readonly schemaSize: number,
  ) {}

  /** Validates the root. Throws `LIMIT_EXCEEDED` once the work is out of all proportion. */
  start(prepared: Prepared, outermost: Resource, report?: Report): NonNullable<Task["result"]> {
    return this.#finish({ prepared, value: this.root, report, depth: 0, scope: [outermost] });
  }

  /** Applies a subschema to the current value. */
  apply(
    prepared: Prepared,
    value: unknown,
    report: Report | undefined,
    evaluated: Evaluated | undefined,
  ): boolean {
    if ((this.#steps += report ? REPORT_COST : 1) > this.#stepLimit) this.#extend();
    const check = prepared.checkFor(valueTypeOf(value));
    return check === ACCEPT || check(value, this, report, evaluated);
  }

  /** Applies a subschema to a child of the current value. */
  descend(prepared: Prepared, child: unknown, key: string | number, report?: Report): boolean {
    if ((this.#steps += report ? REPORT_COST : 1) > this.#stepLimit) this.#extend();
    const check = prepared.checkFor(valueTypeOf(child));
    if (check === ACCEPT) return true;
    const isTask =
      (++this.depth >= this.#floor || (this.#remembers && !report)) && typeof child === "object";
    const passes = isTask
      ? this.#recall(prepared, child, report?.at(key))
      : check(child, this, report?.at(key), undefined);
    this.depth--;
    return passes;
  }

  /** Runs a task in passes. Each takes what lies too deep for valid, until that has been worked out. */
  #finish(task: Task): NonNullable<Task["result"]> {
    if (task.depth > MAX_LEVELS) throw tooDeep();
    while (!task.result) {
      const [report, before, postponed] = [task.report?.fork(), this.#steps, [] as Task[]];
      [this.depth, this.#floor] = [task.depth, task.depth + LEVELS_PER_PASS];
      [this.scope, this.#postponed] = [[...task.scope], postponed];
      const passes = this.apply(task.prepared, task.value, report, undefined);
      const steps = this.#steps - before;
      if (postponed.length === 0) task.result = { passes, findings: report?.findings ?? [], steps };
      for (const each of postponed) this.#finish(each);
    }
    return task.result;
  }

  /** The verdict on a container, if it is known; else it is worked out now, or postponed. */
  #recall(prepared: Prepared, value: unknown, report: Report | undefined): boolean {
    const { depth, scope } = this;
    const key = report ? report.place : value;
    const tasks = (this.#tasks ??= new Map()).get(key) ?? this.#tasks.set(key, []).get(key)!;
    const isSame = (each: Task): boolean =>
      each.prepared === prepared &&
      each.depth === depth &&
      each.scope.length === scope.length &&
      each.scope.every((one, at) => one === scope[at]);
    let task: Task | undefined = tasks.find(isSame);
    if (!task) tasks.push((task = { prepared, value, report, depth, scope: [...scope] }));

    if (task.result) {
      // Whoever reads the findings meets them each time, so their cost counts each time.
      if (report) this.#steps += task.result.findings.length > 0 ? task.result.steps : 0;
      for (const finding of task.result.findings) report!.add(finding);
      return task.result.passes;
    }
    if (task.tentative?.pass !== this.#postponed) {
      const [unsure, guesses] = [this.#unsure, this.guesses];
      const isTooDeep = depth >= this.#floor;
      if (isTooDeep) this.#postponed.push(task);
      const passes =
        isTooDeep || prepared.checkFor(valueTypeOf(value))(value, this, undefined, undefined);
      if (this.guesses > guesses) return passes;
      if (!isTooDeep && this.#unsure === unsure)
        return (task.result = { passes, findings: [], steps: 0 }).passes;
      task.tentative = { pass: this.#postponed, passes };
    }
    this.#unsure++;
    return task.tentative.passes;
  }

  /** Raises the limit on steps by the size of the data. If that is too little, remembers verdicts and raises it again. */
  #extend(): void {
    while (this.#steps > this.#stepLimit) {
      const { done, value: count } = (this.#uncounted ??= valueCounts(this.root)).next();
      if (!done) {
        this.#stepLimit += count * MAX_SCHEMA_STEPS_EACH * (this.#remembers ? this.schemaSize : 1);
      } else if (!this.#remembers) {
        [this.#remembers, this.#uncounted] = [true, undefined];
        this.#stepLimit = this.#steps + 2 * MAX_FREE_SCHEMA_STEPS;
      } else {
        const reason = "the schema's unions and references multiply the work past the limit";
        throw new PathError(
          "LIMIT_EXCEEDED",
          `${reason}: they test the same values again and again`,
        );
      }
    }
  }
}
