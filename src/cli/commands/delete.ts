import { findAllRemovable, pruned } from "../../evaluator/index.js";
import { editAll } from "../../files/edit-all.js";
import { getOrThrow } from "../../path/access.js";
import { Path } from "../../path/path.js";
import { targetArgument } from "../arguments.js";
import { type EditingOptions, editOne } from "../editing/edit.js";
import { editNamed } from "../editing/named-files.js";
import { checkQuotes, refuseUnquoted } from "../input/unquoted.js";
import type { Session } from "../session.js";

interface Options extends EditingOptions {
  all?: boolean;
  prune?: boolean;
  ifExists?: boolean;
}

/** `pathmend delete`: removes one place, or every match. */
export async function run(
  session: Session,
  text: string,
  files: string[],
  options: Options,
): Promise<void> {
  const path = targetArgument(text);
  const { prune, ifExists } = options;

  await editNamed(session, files, options, (doc) => {
    const { document } = doc;
    checkQuotes(doc, path, refuseUnquoted);
    if (!options.all) return editOne(() => document.delete(path, { prune, ifExists }));
    const root = document.value;
    const matches = findAllRemovable(path.nodes, root, {});
    if (matches.length === 0 && !ifExists) getOrThrow(root, path);
    editAll(
      document,
      pruned(matches, { prune }).map((place) => ({ op: "delete", path: Path.to(place) })),
    );
  });
}
