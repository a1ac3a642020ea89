import { pathLabel, within } from "../errors.js";
import { MatchLimitError } from "../regexp/bounded.js";
import type { DataNode } from "./data-node.js";

/** Adds the place to the error of a match that was given up: the first that has its text, as a value or a key. */
export function locateMatchFailure(error: unknown, root: DataNode): unknown {
  if (!(error instanceof MatchLimitError)) return error;
  const [places, seen] = [[root], new Set<unknown>()];
  for (const place of places) {
    if (place.value === error.text || (place.parent && place.key === error.text)) {
      return within(`at ${pathLabel(String(place.path()))}`, error);
    }
    if (seen.has(place.value)) continue;
    seen.add(place.value);
    for (const child of place.children()) places.push(child);
  }
  return error;
}
