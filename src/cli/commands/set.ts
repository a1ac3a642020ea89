import { aimAll } from "../../evaluator/aim.js";
import { origin } from "../../evaluator/place.js";
import { isSelector } from "../../evaluator/steps.js";
import { getOrThrow } from "../../path/access.js";
import { scopeOf } from "../../path/operations.js";
import { Path } from "../../path/path.js";
import { placeArgument } from "../arguments.js";
import { editEach, type EditingOptions } from "../editing/edit.js";
import { editAll, editOne, matchesOf } from "../editing/matches.js";
import { findInputs } from "../input/inputs.js";
import type { Session } from "../session.js";
import { valueArgument, type ValueOptions } from "../value.js";

interface Options extends EditingOptions, ValueOptions {
  create?: boolean;
  all?: boolean;
  ifExists?: boolean;
}

/** `pathmend set`: assigns one place, or every match. */
export async function run(
  session: Session,
  pathText: string,
  valueText: string,
  files: string[],
  options: Options,
): Promise<void> {
  const path = placeArgument(pathText);
  const value = valueArgument(valueText, options, (note) => session.status(note));
  const { create } = options;
  const all = options.all && path.nodes.some(isSelector);

  await editEach(session, await findInputs(session, files), options, ({ document }) => {
    const root = document.value;
    const matches = options.ifExists ? matchesOf(root, path) : undefined;
    if (matches && (all || matches.length <= 1)) {
      return editAll(
        document,
        matches.map((place) => ({ op: "set", path: Path.to(place), value })),
      );
    }
    if (!all) return editOne(() => document.set(path, value, { create }));
    // A fix always creates parents, and takes no match for success, so both are checked here.
    if (aimAll(path.nodes, scopeOf(root), origin(root), create).length === 0)
      getOrThrow(root, path);
    editAll(document, [{ op: "set", path, value, all }]);
  });
}
