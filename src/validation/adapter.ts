// The interface that every validator is put behind.
import { PathError } from "../errors.js";
import type { DataNode } from "./data-node.js";
import type { Finding } from "./finding.js";
import type { SchemaInfo } from "./schema-info.js";

/** One validator, behind the interface that all of them share. */
export interface Adapter {
  /** Validates the value at `root`. It may give a promise only if the validator needs one. */
  find(root: DataNode, async: boolean): Finding[] | Promise<Finding[]>;
  /** What the schema declares, if the validator lets that be read. */
  readonly info?: SchemaInfo;
}

/** Allowances for a schema that is not the user's own, and so may be wrong or out of date. */
export interface Leniency {
  /** The fixes that would harm data which is newer or older than the schema are withheld. */
  readonly mayBeOutdated?: boolean;
  /** A plain `yes`, `no`, `on` or `off` where a boolean is wanted is only a warning. */
  readonly takesYaml11Booleans?: boolean;
}

/** The findings of one validator among several. Each part gets its fixes from its own schema. */
export interface Part extends Leniency {
  readonly findings: readonly Finding[];
  readonly info?: SchemaInfo | undefined;
  /** For the schema of a declared rule: returns a finding as that rule reports it. */
  readonly restate?: (finding: Finding) => Finding;
  /** Whether none of its fixes counts as safe. */
  readonly isUnsafe?: boolean;
}

/** Several validators that run as one. */
export interface CompoundAdapter {
  findParts(root: DataNode, async: boolean): Part[] | Promise<Part[]>;
  readonly info?: SchemaInfo | undefined;
}

export type AnyAdapter = Adapter | CompoundAdapter;

/** Runs one validator, or several. */
export function findParts(
  adapter: AnyAdapter,
  root: DataNode,
  async: boolean,
): Part[] | Promise<Part[]> {
  if ("findParts" in adapter) return adapter.findParts(root, async);
  return whenReady(adapter.find(root, async), (findings) => [{ findings, info: adapter.info }]);
}

/** The outcome of running a validator once. */
export interface Validation {
  readonly root: DataNode;
  readonly parts: readonly Part[];
}

/** Whether a validator has found nothing. */
export function isClean({ parts }: Validation): boolean {
  return parts.every(({ findings }) => findings.length === 0);
}

/** A part of a schema that cannot be used. It is thrown when validation reaches that part. */
export class SchemaError extends PathError {}

/** The error for an asynchronous validator in a synchronous call. */
export function asyncError(): PathError {
  const reason = "the validator is asynchronous; use checkAsync or repairAsync";
  return new PathError("ASYNC_VALIDATOR", reason);
}

/** The error for a validator's result that is not issues. */
export function malformedError(reason: string): PathError {
  return new PathError("VALIDATOR_FAILED", reason);
}

/** Applies `next` now to a value, or later to what a promise gives. */
export function whenReady<T, R>(result: T | PromiseLike<T>, next: (value: T) => R): R | Promise<R> {
  const pending = typeof (result as PromiseLike<T> | undefined)?.then === "function";
  return pending ? Promise.resolve(result).then(next) : next(result as T);
}

/** Adds the places that the schema's conditions read on the way to each finding. */
export function withConditionInputs(findings: readonly Finding[], info: SchemaInfo): Finding[] {
  return findings.map((finding) => ({
    ...finding,
    conditionInputs: info.conditionInputs(finding.place),
  }));
}
