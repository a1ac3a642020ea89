// Which of the paths that are used often get generated code, and for how long.
import { evaluateSet, generate } from "../evaluator/index.js";
import { HOT_USES } from "./operations.js";
import type { ParsedPath } from "./parsed-path.js";

// Generated code takes far more memory than the text of its path: some 4 kB for each unit of size,
// where a path's size is its steps plus one. So it has bounds of its own.
const MAX_TOTAL_SIZE = 3072;
const MAX_KEY_CHARACTERS = 200;

/** The uses that evict another path. New code starts slow, so paths must not keep evicting each other. */
const EVICTING_USES = 256 * HOT_USES;

/** The paths that have code, oldest first, with their sizes. */
const compiled = new Map<ParsedPath, number>();
let room = MAX_TOTAL_SIZE;

/** Gives a path with fast keys its code, if that is within the bounds. */
export function compileHotPath(path: ParsedPath): void {
  const { nodes, fastKeys } = path;
  // A setter in the data may have used the path, and made it hot already.
  if (path.getter || JSON.stringify(fastKeys).length > MAX_KEY_CHARACTERS) return;
  const size = (fastKeys as unknown[]).flat(Infinity).length + 1;
  if (size > room && path.uses < EVICTING_USES) return;
  for (const [oldest, freed] of compiled) {
    if (size <= room) break;
    compiled.delete(oldest);
    room += freed;
    oldest.getter = oldest.setter = undefined;
    oldest.uses = 0;
  }
  const code = generate(fastKeys!, (root, value, options) =>
    evaluateSet(nodes, root, value, options?.create),
  );
  if (!code) return;
  path.getter = code.get;
  path.setter = code.set;
  compiled.set(path, size);
  room -= size;
}
