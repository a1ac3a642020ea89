// JSON Patch, RFC 6902. Unlike in a batch of fixes, each index means the list as it is by then.
import { PathError, within } from "../errors.js";
import { aimFrom, type WriteTarget } from "../evaluator/aim.js";
import { isIndexed, isOrdinary, kindOf } from "../data/read.js";
import { allowed, checkRemovable, fill, vacated } from "../evaluator/edit.js";
import { failure, missing } from "../evaluator/failures.js";
import { atomically, type Journal } from "../data/journal.js";
import { DIRECT, errorAt, origin, type Place, type Scope } from "../data/place.js";
import type { Steps } from "../evaluator/steps.js";
import { copy, equal } from "../data/values.js";
import { Miss, walk } from "../evaluator/walk.js";
import { refuseRemove, refuseResize } from "../data/write.js";
import { MAX_ADDED_VALUES } from "../limits.js";
import { Path } from "../path/path.js";
import { getAll } from "../path/query.js";
import type { Change } from "./types.js";
import { invalid } from "./validate.js";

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
  if (!isOrdinary(operation)) throw invalid(["patch", index], "must be an object");
  const { op, value } = operation as { op: Parsed["op"]; value: unknown };
  if (!OPS.includes(op)) throw invalid(["patch", index, "op"], `must be one of ${OPS.join(", ")}`);
  if (value === undefined && ["add", "replace", "test"].includes(op)) {
    throw invalid(["patch", index, "value"], "is missing");
  }
  const pointer = (key: string): Path => {
    try {
      return Path.fromPointer(operation[key] as string);
    } catch (error) {
      throw invalid(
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

class Patcher implements Scope {
  readonly view = DIRECT;
  #copied = 0;

  constructor(
    public root: unknown,
    private readonly journal: Journal,
  ) {}

  run({ op, path, from, value }: Parsed): void {
    if (op === "add") return this.#add(path.nodes, copy(value));
    const place = this.#find(from.nodes);
    if (op === "copy") return this.#add(path.nodes, this.#copy(place));
    if (op === "replace") return this.#put(path.nodes, this.#slot(path.nodes), copy(value));
    if (op === "test") {
      if (place.value === value || equal(place.value, value)) return;
      throw errorAt("STALE", "the test does not hold", place);
    }
    if (op === "move" && path.startsWith(from)) {
      if (path.equals(from)) return;
      throw errorAt("INVALID_PATH", "a move cannot go into its own source", place);
    }
    checkRemovable(from.nodes, this, place, {});
    this.journal.erase(allowed(from.nodes, vacated(from.nodes, place), refuseRemove), place.key);
    if (op === "move") this.#add(path.nodes, place.value);
  }

  /** Each copy can double the data, so a short patch could fill the memory. */
  #copy(place: Place): unknown {
    this.#copied += getAll(place.value, "**").length;
    if (this.#copied <= MAX_ADDED_VALUES) return copy(place.value);
    throw errorAt("LIMIT_EXCEEDED", `copies add more than ${MAX_ADDED_VALUES} values`, place);
  }

  /** JSON has no `length`, and no characters inside a string. */
  #find(nodes: Steps, end: number = nodes.length): Place {
    let place = origin(this.root);
    for (let step = 0; step < end; step++) {
      const next = walk(nodes, this, place, step, step + 1);
      if (next instanceof Miss) throw missing(nodes, next, this);
      if (kindOf(place.value) === "string" || (isIndexed(place.value) && next.key === "length")) {
        throw failure(nodes, step, place, { code: "MISSING_KEY", reason: "no such member in" });
      }
      place = next;
    }
    return place;
  }

  #slot(nodes: Steps): WriteTarget {
    const last = Math.max(0, nodes.length - 1);
    return aimFrom(nodes, this, this.#find(nodes, last), last, false);
  }

  #put(nodes: Steps, slot: WriteTarget, value: unknown): void {
    if (slot.parent) fill(nodes, slot, value, this.journal);
    else this.root = value;
  }

  #add(nodes: Steps, value: unknown): void {
    const list = nodes.length > 0 ? this.#find(nodes, nodes.length - 1).value : undefined;
    if (!Array.isArray(list)) return this.#put(nodes, this.#slot(nodes), value);
    const appends = String(nodes.at(-1)) === "-";
    const slot = this.#slot(appends ? Path.from(nodes).parent!.child(list.length).nodes : nodes);
    allowed(nodes, slot, refuseResize);
    this.journal.insert(list, slot.key as number, value);
  }
}

/**
 * Applies a JSON Patch in place, whole or not at all. Gives the result, which is `root` unless the
 * patch replaces that.
 */
export function applyPatch<Root>(root: Root, patch: readonly PatchOperation[]): Root {
  if (!Array.isArray(patch)) throw invalid(["patch"], "must be a list");
  const operations = Array.from(patch, parseOperation);
  return atomically((journal) => {
    const patcher = new Patcher(root, journal);
    operations.forEach((operation, index) => {
      try {
        patcher.run(operation);
      } catch (error) {
        throw error instanceof PathError ? within(`in patch[${index}]`, error) : error;
      }
    });
    return patcher.root as Root;
  });
}

/** The JSON Patch that makes the same changes. */
export function toPatch(changes: readonly Change[]): PatchOperation[] {
  return changes.map((change, index) => {
    if (typeof change.path?.toPointer !== "function") {
      throw invalid(["changes", index], "is not a change: pass the changes that applyFixes gives");
    }
    const path = change.path.toPointer();
    if (change.op === "move") return { op: "move", from: change.from.toPointer(), path };
    return change.op === "remove"
      ? { op: "remove", path }
      : { op: change.op, path, value: copy(change.value) };
  });
}
