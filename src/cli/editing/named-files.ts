// For the commands whose file names follow a path or a value. A name that is no file may be an
// argument too many, and then the edit is not the one that was meant for the other files either.
import { statSync } from "node:fs";
import { findInputs } from "../input/inputs.js";
import type { Session } from "../session.js";
import { type DocumentTask, editEach, type EditingOptions } from "./edit.js";

/** Whether a name or a pattern stands for files that are there. If not, it reports that. */
async function exists(session: Session, name: string): Promise<boolean> {
  const [first] = await findInputs(session, [name]);
  try {
    if (first?.file !== undefined) statSync(first.file);
    return first !== undefined;
  } catch (error) {
    session.report(error, name);
    return false;
  }
}

/** Edits the files that some arguments name. If one of several names no file, none is saved. */
export async function editNamed(
  session: Session,
  names: readonly string[],
  options: EditingOptions,
  edit: DocumentTask,
): Promise<void> {
  let areAllThere = true;
  for (const name of options.write && names.length > 1 ? names : []) {
    if (!(await exists(session, name))) areAllThere = false;
  }
  if (areAllThere) await editEach(session, await findInputs(session, names), options, edit);
  else session.status("nothing was saved");
}
