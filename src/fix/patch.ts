// JSON Patch, RFC 6902. Unlike in a batch of fixes, each index means the list as it is by then.
import { atomically, type Journal } from "../data/journal.js";
import { errorAt, origin, type Place } from "../data/place.js";
import { DIRECT, isIndexed, isOrdinary, kindOf, MISSING } from "../data/read.js";
import { copy, equal } from "../data/values.js";
import { refuseRemove, refuseResize } from "../data/write.js";
import { PathError, reasonOf, reworded } from "../errors.js";
import {
  assertAllowed,
  assertRemovable,
  CREATE_HINT,
  currentValue,
  keyStep,
  Miss,
  missingKeyError,
  removalTarget,
  type Scope,
  stepError,
  type Steps,
  walk,
  type WriteTarget,
  writeTargetFrom,
  writeTo,
} from "../evaluator/index.js";

import { MAX_ADDED_VALUES } from "../limits.js";
import { refuseDryRun } from "../path/operations.js";
import { Path } from "../path/path.js";
import { getAll } from "../path/query.js";
import { DocumentBase } from "./apply.js";
import type { Change } from "./types.js";
import { invalidFix } from "./validate.js";

/** One operation of a JSON Patch. */
export type PatchOperation =
  | { op: "add" | "replace" | "test"; path: string; value: unknown }
  | { op: "remove"; path: string }
  | { op: "move" | "copy"; path: string; from: string };

interface Parsed {
  readonly op: PatchOperation["op"];
  readonly path: Path;
  readonly from: Path;
  readonly value: unknown;
}

const OPS = ["add", "remove", "replace", "move", "copy", "test"];

function parseOperation(operation: unknown, index: number): Parsed {
  if (!isOrdinary(operation)) throw invalidFix(["patch", index], "must be an object");
  const { op, value } = operation as { op: Parsed["op"]; value: unknown };
  if (!OPS.includes(op))
    throw invalidFix(["patch", index, "op"], `must be one of ${OPS.join(", ")}`);
  if (value === undefined && ["add", "replace", "test"].includes(op)) {
    throw invalidFix(["patch", index, "value"], "is missing");
  }
  const pointer = (key: string): Path => {
    try {
      return Path.fromPointer(operation[key] as string);
    } catch (error) {
      throw invalidFix(
        ["patch", index, key],
        `is not a JSON Pointer: ${(error as Error).message}`,
        undefined,
        error,
      );
    }
  };
  const path = pointer("path");
  return { op, path, from: op === "move" || op === "copy" ? pointer("from") : path, value };
}

/** A change that a patch made. `copyOf` is the source of a value that it copied. */
export type PatchChange = Change & { readonly copyOf?: Path };

class Patcher implements Scope {
  readonly view = DIRECT;
  #copied = 0;

  /** The changes are recorded only if there is a list for them. */
  constructor(
    public root: unknown,
    private readonly journal: Journal,
    private readonly changes: PatchChange[] | undefined,
  ) {}

  run({ op, path, from, value }: Parsed): void {
    if (op === "add") return this.#report(this.#add(path.nodes, copy(value)), value);
    const place = this.#find(from.nodes);
    if (op === "copy") return this.#copyTo(path, place);
    if (op === "replace")
      return this.#report(this.#put(this.#target(path.nodes), copy(value)), value);
    if (op === "test") {
      if (place.value === value || equal(place.value, value)) return;
      throw errorAt("STALE", "the test does not hold", place);
    }
    if (op === "move" && path.startsWith(from)) {
      if (path.equals(from)) return;
      throw errorAt("INVALID_PATH", "a move cannot go into its own source", place);
    }
    assertRemovable(from.nodes, this, place);
    const container = assertAllowed(removalTarget(from.nodes, this, place), refuseRemove);
    this.journal.erase(container, place.key);
    if (op === "move") this.#reportMove(place, this.#add(path.nodes, place.value));
    else this.changes?.push({ op: "remove", path: Path.to(place), old: place.value });
  }

  /** `written` is the place of the write, with the value that it had before, or `MISSING`. */
  #report(written: Place, value: unknown, source?: Place): void {
    if (!this.changes) return;
    const { value: old } = written;
    const change = {
      path: Path.to(written),
      value: copy(value),
      copyOf: source && Path.to(source),
    };
    this.changes.push(
      old === MISSING ? { op: "add", ...change } : { op: "replace", ...change, old },
    );
  }

  #reportMove(source: Place, written: Place): void {
    if (!this.changes || !written.parent) return this.#report(written, source.value, source);
    const [from, path, old] = [Path.to(source), Path.to(written), written.value];
    if (old === MISSING) return void this.changes.push({ op: "move", from, path });
    // A change never moves onto a key, so the value waits under a spare one until the old is removed.
    let spare = path;
    for (let count = 0; spare.has(this.root) || spare.equals(from); count++)
      spare = path.parent!.child(`spare${count}`);
    this.changes.push(
      { op: "move", from, path: spare },
      { op: "remove", path, old },
      { op: "move", from: spare, path },
    );
  }

  /** Each copy can double the data, so a short patch could fill the memory. */
  #copyTo(path: Path, source: Place): void {
    this.#copied += getAll(source.value, "**").length;
    if (this.#copied > MAX_ADDED_VALUES)
      throw errorAt("LIMIT_EXCEEDED", `copies add more than ${MAX_ADDED_VALUES} values`, source);
    const value = copy(source.value);
    this.#report(this.#add(path.nodes, value), value, source);
  }

  /** JSON has no `length`, and no characters inside a string. */
  #find(nodes: Steps, end: number = nodes.length): Place {
    let place = origin(this.root);
    for (let step = 0; step < end; step++) {
      const next = walk(nodes, this, place, step, step + 1);
      if (next instanceof Miss) throw missingKeyError(nodes, next, this);
      if (kindOf(place.value) === "string" || (isIndexed(place.value) && next.key === "length")) {
        throw stepError(nodes, step, place, { code: "MISSING_KEY", reason: "no such member in" });
      }
      place = next;
    }
    return place;
  }

  #target(nodes: Steps): WriteTarget {
    const last = Math.max(0, nodes.length - 1);
    return writeTargetFrom(nodes, this, this.#find(nodes, last), last);
  }

  #put(at: WriteTarget, value: unknown): Place {
    const written = { parent: at.parent, key: at.key, value: this.changes && currentValue(at) };
    if (at.parent) writeTo(at, value, this.journal);
    else this.root = value;
    return written;
  }

  #add(nodes: Steps, value: unknown): Place {
    const list = nodes.length > 0 ? this.#find(nodes, nodes.length - 1).value : undefined;
    if (!Array.isArray(list)) return this.#put(this.#target(nodes), value);
    const appends = String(nodes.at(-1)) === "-";
    const at = this.#target(appends ? [...nodes.slice(0, -1), keyStep(list.length)] : nodes);
    assertAllowed({ ...at, nodes }, refuseResize);
    this.journal.insert(list, at.key as number, value);
    return { parent: at.parent, key: at.key, value: MISSING };
  }
}

/**
 * Applies a JSON Patch in place, whole or not at all. Returns the result, which is `root` unless the
 * patch replaces that. Throws `INVALID_FIX` for a malformed patch, and `STALE` for a failed `test`.
 */
export function applyPatch<Root>(root: Root, patch: readonly PatchOperation[]): Root;
export function applyPatch<Root>(
  root: Root,
  patch: readonly PatchOperation[],
  options?: object,
): Root {
  refuseDryRun(options);
  if (root instanceof DocumentBase) {
    const reason =
      "a patch changes data, and this is a Document; use its value, or its apply with fixes";
    throw new PathError("NOT_A_CONTAINER", reason);
  }
  return runPatch(root, patch) as Root;
}

/** As `applyPatch`, and adds each change that it makes to `changes`. */
export function runPatch(
  root: unknown,
  patch: readonly PatchOperation[],
  changes?: PatchChange[],
): unknown {
  if (!Array.isArray(patch)) throw invalidFix(["patch"], "must be a list");
  const operations = Array.from(patch, parseOperation);
  return atomically((journal) => {
    const patcher = new Patcher(root, journal, changes);
    operations.forEach((operation, index) => {
      try {
        patcher.run(operation);
      } catch (error) {
        if (!(error instanceof PathError)) throw error;
        const reason = reasonOf(error).replace(CREATE_HINT, 'add the parent first, with an "add"');
        throw reworded(error, `in patch[${index}]: ${reason}`);
      }
    });
    return patcher.root;
  });
}

/** The JSON Patch that makes the same changes. */
export function toPatch(changes: readonly Change[]): PatchOperation[] {
  return changes.map((change, index) => {
    if (typeof change.path?.toPointer !== "function") {
      throw invalidFix(
        ["changes", index],
        "is not a change: pass the changes that applyFixes gives",
      );
    }
    const path = change.path.toPointer();
    if (change.op === "move") return { op: "move", from: change.from.toPointer(), path };
    return change.op === "remove"
      ? { op: "remove", path }
      : { op: change.op, path, value: copy(change.value) };
  });
}
