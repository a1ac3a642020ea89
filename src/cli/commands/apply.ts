import { PathError } from "../../errors.js";
import { loadFixes } from "../../fix/file.js";
import { applyPatch, type PatchOperation } from "../../fix/patch.js";
import { editEach, type Edit, type EditingOptions } from "../editing/edit.js";
import { patchDocument } from "../editing/patch.js";
import { CommandError, PlacedError } from "../failure.js";
import { readOne } from "../input/batches.js";
import { findInputs, inputOf } from "../input/inputs.js";
import type { Part } from "../input/part.js";
import { detailsOf, wouldLose } from "../leaves.js";
import type { Session } from "../session.js";

interface Options extends EditingOptions {
  partial?: boolean;
}

function fixing(session: Session, source: unknown, { partial }: Options): Edit {
  const fixes = loadFixes(source);
  return (part) => {
    // Places are those of the file as it was read, so they are found before it changes.
    const trial = part.document.apply(fixes, { partial, dryRun: partial });
    for (const [index, { fix, error }] of trial.outcomes.entries()) {
      if (error) session.report(placedFix(part, fix.path as string, index, error));
    }
    if (partial) part.document.apply(fixes, { partial });
    return trial.ok || partial ? undefined : false;
  };
}

/** A stale fix is placed at its target; any other error knows where it stopped. */
function placedFix(part: Part, path: string, index: number, error: PathError): PlacedError {
  let { place } = part.placed(error);
  try {
    if (error.code === "STALE") place = part.placeOf(path);
  } catch {
    // The path matches several places, so the file's is the nearest.
  }
  return new PlacedError(`${place}: fixes[${index}]`, error);
}

function patching(patch: PatchOperation[], { partial }: Options): Edit {
  if (partial) {
    throw new CommandError(
      "--partial is for fix files; each step of a patch counts on those before it",
    );
  }
  try {
    applyPatch(null, patch);
  } catch (error) {
    // Only a fault of the patch itself matters here. It is checked whole before any of it runs.
    if ((error as PathError).code === "INVALID_FIX") throw error;
  }
  return ({ document }) => patchDocument(document, patch);
}

/** The edit that a file of fixes or a patch stands for. */
function editOf(session: Session, file: Part, options: Options): Edit {
  const { value } = file.document;
  for (const [path, detail] of detailsOf(file.document)) {
    // Only a `value` is written. Elsewhere, lost digits would still make a test pass that should not.
    if (detail.kind !== "digits" && !/^(?:fixes)?\[\d+\]\.value\b/.test(path)) continue;
    throw new PlacedError(file.placeOf(path), wouldLose(detail));
  }
  try {
    return Array.isArray(value) ? patching(value, options) : fixing(session, value, options);
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    throw new PlacedError(file.placeOf(error.path.replace(/^patch(?=\[)/, "")), error);
  }
}

/** `pathmend apply`: applies a fix file or an RFC 6902 patch. */
export async function run(
  session: Session,
  name: string,
  files: string[],
  options: Options,
): Promise<void> {
  const edit = editOf(session, await readOne(inputOf(session, name)), options);
  await editEach(session, await findInputs(session, files), options, edit);
}
