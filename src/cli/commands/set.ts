import { keysTo, type Place } from "../../data/place.js";
import type { Document } from "../../document/document.js";
import { decode } from "../../document/encoding.js";
import { RawValues } from "../../document/raw-values.js";
import { PathError, pathLabel, reasonOf } from "../../errors.js";
import {
  findOutermost,
  findWriteTarget,
  findWriteTargets,
  isSelector,
} from "../../evaluator/index.js";
import { editAll } from "../../files/edit-all.js";
import { locateInFile, UserError } from "../../files/failure.js";
import type { Fix } from "../../fix/types.js";
import { MAX_JSON_SIZE } from "../../limits.js";
import { getOrThrow } from "../../path/access.js";
import { Path, type PathLike } from "../../path/path.js";
import { targetArgument, valueArgument, type ValueOptions } from "../arguments.js";
import { type EditingOptions, editOne } from "../editing/edit.js";
import { editNamed } from "../editing/named-files.js";
import { typedFixes, TypeNotes } from "../editing/types.js";
import { inputOf } from "../input/inputs.js";
import { collect } from "../input/read.js";
import { checkQuotes, refuseUnquoted } from "../input/unquoted.js";
import type { Session } from "../session.js";

interface Options extends EditingOptions, ValueOptions {
  create?: boolean;
  all?: boolean;
  ifExists?: boolean;
  append?: boolean;
  fromFile?: boolean;
  raw?: boolean;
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

/** Returns the text of the file that `--from-file` names. */
async function readValue(session: Session, name: string): Promise<string> {
  const input = inputOf(session, name);
  try {
    const bytes = await collect(input, MAX_JSON_SIZE);
    if (bytes.length <= MAX_JSON_SIZE) return decode(bytes).text;
    throw new PathError(
      "LIMIT_EXCEEDED",
      `the value is larger than ${MAX_JSON_SIZE / 2 ** 20} MiB`,
    );
  } catch (error) {
    throw locateInFile(input.name, error);
  }
}

function assign(document: Document, path: Path, value: unknown, options: Options): void {
  const { create, all, ifExists } = options;
  const root = document.value;
  const matches = ifExists ? findOutermost(path.nodes, root) : undefined;
  if (matches && (all || matches.length <= 1)) {
    return void editAll(
      document,
      matches.map((place) => ({ op: "set", path: Path.to(place), value })),
    );
  }
  if (!all) return editOne(() => document.set(path, value, { create }));
  checkTargets(root, path, create);
  editAll(document, [{ op: "set", path, value, all }]);
}

/** As `assign`, with a fix of its own for each place that exists. */
function assignEach(
  document: Document,
  path: Path,
  value: unknown,
  fixes: readonly Fix[],
  options: Options,
): void {
  const { create, all, ifExists } = options;
  // The path may also name places that do not exist yet.
  if (!all && !ifExists) editOne(() => findWriteTarget(path.nodes, document.value, create));
  if (!all || ifExists) return void editAll(document, fixes);
  checkTargets(document.value, path, create);
  editAll(document, [{ op: "default", path, value, all }, ...fixes]);
}

/** The fix that appends to the list at a place. A key without a value has no list yet. */
function appendAt(place: Place, value: unknown): Fix {
  const { value: list } = place;
  if (list === null) return { op: "set", path: Path.to(place), value: [value] };
  if (Array.isArray(list))
    return { op: "set", path: [...keysTo(place), list.length] as PathLike, value };
  const path = String(Path.to(place));
  const reason = `${pathLabel(path)} is not a list, so nothing can be appended to it`;
  throw new PathError("NOT_A_CONTAINER", reason, { path, traveled: path });
}

function append(document: Document, path: Path, value: unknown, options: Options): void {
  const { create, all, ifExists } = options;
  const root = document.value;
  const lists = findOutermost(path.nodes, root);
  // With no list this creates one, and with too many it throws the error that names --all.
  if (lists.length === 0 || (lists.length > 1 && !all))
    return assign(document, path, [value], options);
  const fixes = lists.map((place) => appendAt(place, value));
  if (all && !ifExists) {
    checkTargets(root, path, create);
    fixes.push({ op: "default", path, value: [value], all });
  }
  editAll(document, fixes);
}

/** `pathmend set`: assigns one place, or every match. */
export async function run(
  session: Session,
  pathText: string,
  valueText: string,
  files: string[],
  flags: Options,
): Promise<void> {
  const path = targetArgument(pathText);
  const options = { ...flags, all: flags.all && path.nodes.some(isSelector) };
  const { fromFile, raw, json } = options;
  const text = fromFile ? await readValue(session, valueText) : valueText;
  const reading = { json, string: options.string || raw || (fromFile && !json) };
  const value = valueArgument(text, reading, (note) => session.status(note));
  const write = options.append ? append : assign;

  const notes = new TypeNotes(session);
  // A flag says which type was meant.
  const isOpen = !json && !raw && !options.string && !options.append;

  await editNamed(session, files, options, async (doc) => {
    const { document, input, extent } = doc;
    checkQuotes(doc, path, refuseUnquoted);
    if (raw && extent.kind === "record" && /[\r\n]/.test(text.trim())) {
      throw new UserError("a raw value of several lines would break the record");
    }
    const places = isOpen
      ? findOutermost(path.nodes, document.value).map((place) => Path.to(place))
      : [];
    const { source: before } = document;
    const typed =
      value === text && !fromFile ? await typedFixes(document, places, text) : undefined;
    if (typed && (options.all || places.length === 1)) {
      assignEach(document, path, value, typed, options);
    } else {
      const rawValues = raw ? new RawValues(document) : undefined;
      write(document, path, rawValues?.placeholder(text) ?? value, options);
      rawValues?.write();
    }
    notes.note(input, before, document, places);
  });
}
