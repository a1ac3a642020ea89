// Tests the guards that write.ts adds to fixes.
import { Fingerprints } from "../../data/fingerprint.js";
import { origin } from "../../data/place.js";
import { isBranch, MISSING, read } from "../../data/read.js";
import { pathLabel } from "../../errors.js";
import { Search } from "../../evaluator/index.js";
import { isKey } from "../../lexer/quoting.js";
import { parseCached } from "../../path/parsed-path.js";
import { staleError } from "../resolve.js";
import type { StagedData } from "../staged/data.js";
import type { Guard } from "../types.js";
import type { ParsedFix } from "../validate.js";

/** The original value at a guard's path. The path itself is resolved in the staged data. */
export function guarded(path: string, staged: StagedData): unknown {
  const { nodes } = parseCached(path);
  const place = new Search(nodes, staged, origin(staged.root)).next();
  if (!place) return MISSING;
  const list = place.parent?.value;
  if (!Array.isArray(list) || !isKey(place.key)) return place.value;
  const original = read(list, place.key);
  // A filter also finds an element that the batch has added, so that it is not added twice.
  return original === MISSING && nodes.at(-1)!.kind === "filter" ? place.value : original;
}

/** The guards of one batch. */
export class GuardChecks {
  readonly #prints = new Fingerprints();
  /** For each guarded container and each path to it: whether it was done when that path was first met. */
  readonly #met = new Map<unknown, Map<string, boolean>>();

  constructor(private readonly staged: StagedData) {}

  /** Whether the guards show that the fix has been applied before. Throws if one does not hold. */
  isDone({ fix, nodes }: ParsedFix): boolean {
    let done = false;
    for (const guard of fix.guards ?? []) {
      const value = guarded(guard.path, this.staged);
      const print = this.#prints.of(value);
      if (print !== guard.is && print !== guard.done)
        throw staleError(nodes, `${pathLabel(guard.path)} has changed since it was made`);
      done ||= print !== guard.is || this.#isDoneByAlias(guard, value);
    }
    return done;
  }

  /** Whether the batch has already edited this list by another path, as through a YAML alias. */
  #isDoneByAlias({ path, done }: Guard, value: unknown): boolean {
    if (done === undefined || !isBranch(value)) return false;
    const paths = this.#met.get(value) ?? new Map<string, boolean>();
    this.#met.set(value, paths);
    if (!paths.has(path))
      paths.set(path, paths.size > 0 && new Fingerprints(this.staged).of(value) === done);
    return paths.get(path)!;
  }
}
