import type { Place } from "../../data/place.js";
import type { Document } from "../../document/document.js";
import { PathError, pathLabel, printable, reasonOf } from "../../errors.js";
import { findOutermost, findWriteTargets, isSelector } from "../../evaluator/index.js";
import type { InputFile } from "../../files/input-document.js";
import { getOrThrow } from "../../path/access.js";
import { Path } from "../../path/path.js";
import { targetArgument, valueArgument, type ValueOptions } from "../arguments.js";
import { editAll, editEach, type EditingOptions, editOne } from "../editing/edit.js";
import { findInputs } from "../input/inputs.js";
import type { Session } from "../session.js";

interface Options extends EditingOptions, ValueOptions {
  create?: boolean;
  all?: boolean;
  ifExists?: boolean;
}

/** Whether a write failed because some matches lack the parent that others have. */
function someLackParent(root: unknown, path: Path, { code, step }: PathError): boolean {
  if (code !== "NOT_A_CONTAINER" && step === path.nodes.length - 1) return false;
  return findOutermost(path.parent!.nodes, root).some(({ value }) => Object(value) === value);
}

/** Throws for a missing parent or for no match at all, both of which a fix would accept. */
function checkTargets(root: unknown, path: Path, create: boolean | undefined): void {
  let count: number;
  try {
    count = findWriteTargets(path.nodes, root, create).length;
  } catch (error) {
    if (!(error instanceof PathError) || !someLackParent(root, path, error)) throw error;
    const reason = reasonOf(error);
    const hint = `${reason.endsWith("^") ? "" : ";"} --if-exists sets only the places that exist`;
    throw new PathError(error.code, reason + hint, error);
  }
  if (count === 0) getOrThrow(root, path);
}

/** The note for a number, a boolean or null that takes the place of a string. */
function typeChange(place: Place, value: unknown): string {
  const type = value === null ? "null" : `a ${typeof value}`;
  return `${pathLabel(String(Path.to(place)))} changes from a string to ${type}; --string keeps it a string`;
}

/** `pathmend set`: assigns one place, or every match. */
export async function run(
  session: Session,
  pathText: string,
  valueText: string,
  files: string[],
  options: Options,
): Promise<void> {
  const path = targetArgument(pathText);
  const value = valueArgument(valueText, options, (note) => session.status(note));
  const { create } = options;
  const all = options.all && path.nodes.some(isSelector);

  // Such a value may have been meant as text: a commit's hash can be all digits.
  const mayBeText = !options.json && typeof value !== "string" && Object(value) !== value;
  const noted = new WeakSet<InputFile>();

  function assign(document: Document): void {
    const root = document.value;
    const matches = options.ifExists ? findOutermost(path.nodes, root) : undefined;
    if (matches && (all || matches.length <= 1)) {
      return editAll(
        document,
        matches.map((place) => ({ op: "set", path: Path.to(place), value })),
      );
    }
    if (!all) return editOne(() => document.set(path, value, { create }));
    checkTargets(root, path, create);
    editAll(document, [{ op: "set", path, value, all }]);
  }

  await editEach(session, await findInputs(session, files), options, ({ document, input }) => {
    const before = mayBeText && !noted.has(input) ? findOutermost(path.nodes, document.value) : [];
    const retyped = before.find((place) => typeof place.value === "string");
    assign(document);
    if (!retyped) return;
    noted.add(input);
    session.status(`${printable(input.name)}: ${typeChange(retyped, value)}`);
  });
}
