import { copy } from "../../data/values.js";
import { annotationsOf } from "../../document/leaves.js";
import { PathError } from "../../errors.js";
import { hasBareName } from "../../evaluator/index.js";
import { type FileLocation, LocatedError, UserError } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import { loadFixes } from "../../fix/file.js";
import { applyPatch, type PatchChange, type PatchOperation, runPatch } from "../../fix/patch.js";
import type { Fix } from "../../fix/types.js";
import { Path } from "../../path/path.js";
import { lossError } from "../arguments.js";
import { type DocumentTask, type EditingOptions } from "../editing/edit.js";
import { merge } from "../editing/merge.js";
import { editNamed } from "../editing/named-files.js";
import { inputOf } from "../input/inputs.js";
import { readOne } from "../input/read.js";
import { checkQuotes, refuseUnquoted } from "../input/unquoted.js";
import type { Session } from "../session.js";

interface Options extends EditingOptions {
  partial?: boolean;
  merge?: boolean;
}

function fixFileEdit(session: Session, source: unknown, { partial }: Options): DocumentTask {
  const fixes = loadFixes(source);
  const paths = fixes.map(({ path }) => Path.from(path)).filter(({ nodes }) => hasBareName(nodes));
  return (doc) => {
    for (const path of paths) checkQuotes(doc, path, refuseUnquoted);
    // Errors are located in the text as it was read, so a partial run reports them before it edits.
    const trial = doc.document.apply(fixes, { partial, dryRun: partial });
    for (const [index, { fix, error }] of trial.outcomes.entries()) {
      if (!error) continue;
      session.report(new LocatedError(`${locateFix(doc, fix, error)}: fixes[${index}]`, error));
    }
    if (partial) doc.document.apply(fixes, { partial });
    return trial.ok || partial ? undefined : false;
  };
}

/** Locates a stale fix at its target, and any other error where its path stopped. */
function locateFix(doc: InputDocument, fix: Fix, error: PathError): FileLocation | string {
  try {
    if (error.code === "STALE") return doc.locate(fix.path);
  } catch {
    // The path matches several places, so the error's own location is used.
  }
  return doc.locateError(error).location;
}

function patchEdit(patch: PatchOperation[], { partial }: Options): DocumentTask {
  const reason = "--partial is for fix files; each step of a patch counts on those before it";
  if (partial) throw new UserError(reason);
  try {
    applyPatch(null, patch);
  } catch (error) {
    // `applyPatch` validates the whole patch first. Errors from running it on `null` do not matter.
    if ((error as PathError).code === "INVALID_FIX") throw error;
  }
  return ({ document }) => {
    const changes: PatchChange[] = [];
    const intended = runPatch(copy(document.value), patch, changes);
    document.change(changes, intended);
  };
}

/** The edit that a file of fixes or a patch stands for. */
function editOf(session: Session, file: InputDocument, options: Options): DocumentTask {
  const { value } = file.document;
  for (const [path, annotation] of annotationsOf(file.document)) {
    // Tags and zeros matter only in a `value`. Rounded digits could also make a guard pass wrongly.
    if (annotation.kind !== "digits" && !/^(?:fixes)?\[\d+\]\.value\b/.test(path)) continue;
    throw new LocatedError(file.locate(path), lossError(annotation));
  }
  try {
    return Array.isArray(value) ? patchEdit(value, options) : fixFileEdit(session, value, options);
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    throw new LocatedError(file.locate(error.path.replace(/^patch(?=\[)/, "")), error);
  }
}

/** `pathmend apply`: applies a fix file or an RFC 6902 patch, or merges an override file. */
export async function run(
  session: Session,
  name: string,
  files: string[],
  options: Options,
): Promise<void> {
  const file = await readOne(inputOf(session, name));
  const edit: DocumentTask = options.merge
    ? ({ document }) => merge(document, file)
    : editOf(session, file, options);
  await editNamed(session, files, options, edit);
}
