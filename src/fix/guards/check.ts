// Tests the guards that guard.ts writes.
import { isBranch, MISSING, read } from "../../data/read.js";
import { origin } from "../../data/place.js";
import { pathLabel } from "../../errors.js";
import { Search } from "../../evaluator/search.js";
import { isKey } from "../../lexer/quoting.js";
import { routeOfText } from "../../path/route.js";
import type { StagedData } from "../staged/data.js";
import { Fingerprints } from "./fingerprint.js";
import type { Guard } from "../types.js";
import { stale } from "../resolve.js";
import type { Checked } from "../validate.js";

/** The value that a guard looks at: found as the batch names things now, seen as it was at the start. */
function guarded(path: string, draft: StagedData): unknown {
  const { nodes } = routeOfText(path);
  const place = new Search(nodes, draft, origin(draft.root)).next();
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

  constructor(private readonly draft: StagedData) {}

  /** Whether the guards show that the fix has been applied before. Throws if one does not hold. */
  isDone({ fix, nodes }: Checked): boolean {
    let done = false;
    for (const guard of fix.guards ?? []) {
      const value = guarded(guard.path, this.draft);
      const print = this.#prints.of(value);
      if (print !== guard.is && print !== guard.done)
        throw stale(nodes, `${pathLabel(guard.path)} has changed since it was made`);
      done ||= print !== guard.is || this.#isTwin(guard, value);
    }
    return done;
  }

  /** Fixes made for two equal lists may meet one list in two places, as a YAML alias gives. */
  #isTwin({ path, done }: Guard, value: unknown): boolean {
    if (done === undefined || !isBranch(value)) return false;
    const paths = this.#met.get(value) ?? new Map<string, boolean>();
    this.#met.set(value, paths);
    if (!paths.has(path))
      paths.set(path, paths.size > 0 && new Fingerprints(this.draft).of(value) === done);
    return paths.get(path)!;
  }
}
