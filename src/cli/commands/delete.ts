import { childKeys } from "../../evaluator/containers.js";
import { allowed, checkRemovable, vacated } from "../../evaluator/edit.js";
import type { Place } from "../../evaluator/place.js";
import { refuseRemove } from "../../evaluator/writes.js";
import { getOrThrow } from "../../path/access.js";
import { scopeOf } from "../../path/operations.js";
import { Path } from "../../path/path.js";
import { placeArgument } from "../arguments.js";
import { editEach, type EditingOptions } from "../editing/edit.js";
import { editAll, editOne, matchesOf } from "../editing/matches.js";
import { findInputs } from "../input/inputs.js";
import type { Session } from "../session.js";

interface Options extends EditingOptions {
  all?: boolean;
  prune?: boolean;
  ifExists?: boolean;
}

/** The places, with each parent that would lose all its children in their stead. The root stays. */
function pruned(places: readonly Place[]): Place[] {
  const doomed = new Set(places);
  const childrenLeft = new Map<Place, number>();
  // A Set's loop also visits what is added to it on the way.
  for (const { parent } of doomed) {
    if (!parent?.parent) continue;
    const left = (childrenLeft.get(parent) ?? childKeys(parent.value).length) - 1;
    childrenLeft.set(parent, left);
    if (left === 0) doomed.add(parent);
  }
  return [...doomed].filter(({ parent }) => !doomed.has(parent!));
}

/** `pathmend delete`: removes one place, or every match. */
export async function run(
  session: Session,
  text: string,
  files: string[],
  options: Options,
): Promise<void> {
  const path = placeArgument(text);
  const { prune, ifExists } = options;

  await editEach(session, await findInputs(session, files), options, ({ document }) => {
    if (!options.all) return editOne(() => document.delete(path, { prune, ifExists }));
    const root = document.value;
    const matches = matchesOf(root, path);
    if (matches.length === 0 && !ifExists) getOrThrow(root, path);
    // A list's `length` is a match but no child, and must not be counted as one in pruning.
    for (const place of matches) {
      checkRemovable(path.nodes, scopeOf(root), place, {});
      allowed(path.nodes, vacated(path.nodes, place), refuseRemove);
    }
    const places = prune ? pruned(matches) : matches;
    editAll(
      document,
      places.map((place) => ({ op: "delete", path: Path.to(place) })),
    );
  });
}
