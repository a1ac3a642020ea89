import type { Place } from "../../data/place.js";
import type { Document } from "../../document/document.js";
import { PathError, pathLabel, printable, reasonOf } from "../../errors.js";
import { findWriteTargets, isSelector } from "../../evaluator/index.js";
import { getOrThrow } from "../../path/access.js";
import { Path } from "../../path/path.js";
import { placeArgument } from "../arguments.js";
import { editEach, type EditingOptions } from "../editing/edit.js";
import { editAll, editOne, matchesOf } from "../editing/matches.js";
import { findInputs, type Input } from "../input/inputs.js";
import type { Session } from "../session.js";
import { valueArgument, type ValueOptions } from "../value.js";

interface Options extends EditingOptions, ValueOptions {
  create?: boolean;
  all?: boolean;
  ifExists?: boolean;
}

/** Whether a write failed at a parent that other matches have. */
function someLackParent(root: unknown, path: Path, { code, step }: PathError): boolean {
  if (code !== "NOT_A_CONTAINER" && step === path.nodes.length - 1) return false;
  return matchesOf(root, path.parent!).some(({ value }) => Object(value) === value);
}

/** A fix always creates parents, and takes no match for success, so both are checked here. */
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
  const path = placeArgument(pathText);
  const value = valueArgument(valueText, options, (note) => session.status(note));
  const { create } = options;
  const all = options.all && path.nodes.some(isSelector);

  // Such a value may have been meant as text: a commit's hash can be all digits.
  const mayBeText = !options.json && typeof value !== "string" && Object(value) !== value;
  const noted = new WeakSet<Input>();

  function assign(document: Document): void {
    const root = document.value;
    const matches = options.ifExists ? matchesOf(root, path) : undefined;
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
    const before = mayBeText && !noted.has(input) ? matchesOf(document.value, path) : [];
    const retyped = before.find((place) => typeof place.value === "string");
    assign(document);
    if (!retyped) return;
    noted.add(input);
    session.status(`${printable(input.name)}: ${typeChange(retyped, value)}`);
  });
}
