import { Journal } from "../data/journal.js";
import { keysTo } from "../data/place.js";
import { copy } from "../data/values.js";
import { didYouMean, type ErrorCode, excerpt, PathError, pathLabel, printable } from "../errors.js";
import { findWriteTarget, type SetOptions, writeTo } from "../evaluator/index.js";
import { checkApplyOptions } from "../fix/apply.js";
import { nearest } from "../nearest.js";
import { resolve } from "../path/access.js";
import { Path, type PathLike } from "../path/path.js";
import { DataNode } from "../validation/data-node.js";
import { check } from "./check.js";
import type { Issue } from "./issue.js";
import { placeOf } from "./places.js";
import { checkCopied } from "./rounds/dry-run.js";
import { adapterFor, type Validator } from "./validator.js";

/** The ways in which a checked call can fail. */
export type FailureKind = "undeclared" | "missing" | "null" | "invalid";

type Message = string | ((error: PathError) => string);

/** Messages to use instead of the built-in ones. A list gives one for each step of the path. */
export type Messages = { readonly [K in FailureKind]?: Message | readonly (Message | undefined)[] };

/** Options of {@link checked}. */
export interface CheckedOptions {
  /** Failures are pushed here instead of thrown. */
  readonly errors?: PathError[];
  readonly messages?: Messages;
  /** `set` tells whether it would write, and writes nothing. */
  readonly dryRun?: boolean;
}

/** Reads and writes that answer to a validator. */
export interface Checked {
  /** The value at a path. With `nullable: false`, `null` is a failure too. */
  get(path: PathLike, options?: { nullable?: boolean; messages?: Messages }): unknown;
  /**
   * Assigns a place, unless the validator objects to the result. Returns whether it did. A
   * placeholder such as `${PORT}` is judged as plain text.
   */
  set(
    path: PathLike,
    value: unknown,
    options?: SetOptions & { messages?: Messages; dryRun?: boolean },
  ): boolean;
}

const CODES: Record<FailureKind, ErrorCode> = {
  undeclared: "UNDECLARED_KEY",
  missing: "MISSING_KEY",
  null: "NULL_VALUE",
  invalid: "INVALID_VALUE",
};

type Failure = readonly [FailureKind, PathError];

function failure(
  kind: FailureKind,
  reason: string,
  path: Path,
  step: number,
  suggestion?: string,
): Failure {
  const traveled = Path.from(path.nodes.slice(0, Math.max(step, 0))).toString();
  const details = { path: path.toString(), step, traveled, suggestion };
  return [kind, new PathError(CODES[kind], reason, details)];
}

/** The first step of a path whose key is not there, and that the schema does not provide for. */
function undeclared(path: Path, root: unknown, validator: Validator): Failure | undefined {
  const { info } = adapterFor(validator);
  const steps = placeOf(path, DataNode.root(root))?.withAncestors().reverse().slice(1) ?? [];
  const step = steps.findIndex((place) => place.isMissing && info?.isUndeclared(place));
  if (step < 0) return undefined;
  const { key, parent } = steps[step]!;
  const near = nearest(String(key), info!.declaredKeys(parent!));
  const where = pathLabel(parent!.path().toString());
  const hint = near === undefined ? "" : `; ${didYouMean(JSON.stringify(near))}`;
  const reason = `the schema declares no key ${excerpt(JSON.stringify(key))} at ${where}${hint}`;
  return failure("undeclared", reason, path, step, near);
}

/** The first issue that is about the written place, or that was not there before the write. */
function blame(after: Issue[], written: Path, before: () => Issue[]): Issue | undefined {
  const own = after.find((issue) => issue.path.startsWith(written));
  if (own || after.length === 0) return own;
  const idOf = ({ path, message }: Issue): string => `${path}\n${message}`;
  const known = new Set(before().map(idOf));
  return after.find((issue) => !known.has(idOf(issue)));
}

/**
 * Returns a `get` and a `set` for `root` that answer to a validator. Issues that the data already
 * has elsewhere do not stop a write.
 *
 * @example
 * checked(config, schema).set("port", "80"); // throws INVALID_VALUE; config is as it was
 */
export function checked(
  root: unknown,
  validator: Validator,
  options: CheckedOptions = {},
): Checked {
  adapterFor(validator);
  checkApplyOptions(options);

  function fail([kind, error]: Failure, messages: Messages | undefined): void {
    const custom = [messages, options.messages]
      .map((each) => each?.[kind])
      .map((each) => (typeof each === "object" ? each[error.step] : each))
      .find((each) => each !== undefined);
    if (custom !== undefined) error.message = typeof custom === "string" ? custom : custom(error);
    if (!options.errors) throw error;
    options.errors.push(error);
  }

  function read(path: Path, nullable: boolean): Failure | { value: unknown } {
    const found = resolve(root, path);
    const [value, step] = found.found
      ? [found.value, path.nodes.length - 1]
      : [found.lastValue, found.error.step - 1];
    if (found.found && (nullable || (value !== null && value !== undefined))) return found;
    const stranger = undeclared(path, root, validator);
    if (stranger) return stranger;
    if (!found.found && value !== null) return ["missing", found.error];
    const where = pathLabel(Path.from(path.nodes.slice(0, step + 1)).toString());
    return failure("null", `the value at ${where} is ${String(value)}`, path, step);
  }

  function write(
    path: Path,
    value: unknown,
    create: SetOptions["create"],
    dryRun: boolean | undefined,
  ): Failure | undefined {
    const data = dryRun ? copy(root) : root;
    // The program will use what is written as it is, so nothing passes as a placeholder.
    const issues = (): Issue[] =>
      check(data, validator, { placeholders: false }).filter(
        ({ severity }) => severity !== "warning",
      );
    const journal = new Journal();
    const slot = findWriteTarget(path.nodes, data, create);
    if (dryRun) checkCopied(slot.parent);
    const written = (): Path =>
      Path.ofKeys([...keysTo(slot.parent!), slot.key, ...slot.missingKeys]);
    let issue: Issue | undefined;
    let applied = false;
    try {
      writeTo(slot, value, journal);
      issue = blame(issues(), written(), () => {
        journal.rollback();
        const before = issues();
        writeTo(slot, value, journal);
        return before;
      });
      applied = !issue;
    } finally {
      if (!applied) journal.rollback();
    }
    if (!issue) return undefined;
    const depth = issue.path.nodes.length;
    const onPath = depth > 0 && written().startsWith(issue.path);
    const kind = onPath && issue.kind === "unknown" ? "undeclared" : "invalid";
    const reason = `${pathLabel(issue.path.toString())}: ${printable(issue.message)}`;
    return failure(kind, reason, path, (onPath ? depth : path.nodes.length) - 1);
  }

  return {
    get(path, { nullable = true, messages } = {}) {
      const result = read(Path.from(path), nullable);
      return "value" in result ? result.value : fail(result, messages);
    },
    set(path, value, own = {}) {
      checkApplyOptions(own);
      const { create, messages, dryRun = options.dryRun } = own;
      const refusal = write(Path.from(path), value, create, dryRun);
      if (refusal) fail(refusal, messages);
      return !refusal;
    },
  };
}
