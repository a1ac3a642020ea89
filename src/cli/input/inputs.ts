// From the arguments that name files to the inputs that are read.
import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { UserError } from "../../files/failure.js";
import type { InputFile } from "../../files/read/input-document.js";
import type { Session } from "../session.js";
import { gitRootOf, isLinkedOut, LINKED_OUT } from "./boundary.js";
import { isFolder } from "./is-folder.js";

/** An input that can be opened for reading. */
export interface Input extends InputFile {
  /** Set for standard input, even where it stands for a file. */
  readonly isStdin?: boolean;
  chunks(): AsyncIterable<Uint8Array>;
}

const STDIN = "-";
const PATTERN = /[*?[{(]/;
/** Each read lands here and is copied, so that a small file costs only its own size. */
const buffer = Buffer.allocUnsafe(64 * 1024);

/** Reads without a stream or the thread pool, which would cost a small file more than its parse. */
async function* fileChunks(file: string): AsyncGenerator<Uint8Array> {
  const descriptor = openSync(file, "r");
  try {
    for (;;) {
      const size = readSync(descriptor, buffer);
      if (size === 0) return;
      yield Buffer.from(buffer.subarray(0, size));
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The input that one argument names, with no pattern matching. `-` is standard input. */
export function inputOf(session: Session, name: string): Input {
  if (name === STDIN)
    return { name: "<stdin>", file: undefined, isStdin: true, chunks: () => session.takeStdin() };
  return {
    name,
    file: name,
    chunks() {
      if (!statSync(name).isDirectory()) return fileChunks(name);
      const pattern = `${name.replace(/[\\/]+$/, "")}/**/*.{json,yaml,yml,toml}`;
      throw new UserError(`is a folder; name its files, as in '${pattern}'`);
    },
  };
}

/** Whether an argument is a glob pattern. A file may well be called `[id].json`. */
const isPattern = (name: string): boolean => PATTERN.test(name) && !existsSync(name);

/** The folder that is searched for an argument, unless that names one file. */
export async function searchedFolderOf(name: string): Promise<string | undefined> {
  if (name !== STDIN && isFolder(name)) return name;
  return isPattern(name) ? (await import("./globs.js")).baseOf(name) || "." : undefined;
}

async function expand(name: string): Promise<string[]> {
  if (!isPattern(name)) return [name];
  const found = await (await import("./globs.js")).filesMatching(name);
  return found.map((file) => (file === STDIN ? `./${file}` : file));
}

/** Resolves links, so that a file with two names is not edited twice. */
function identityOf(name: string): string {
  try {
    return name === STDIN ? name : realpathSync.native(name);
  } catch {
    // Reading it will say what is wrong.
    return name;
  }
}

/** For a command that takes folders, and that leaves some files out. */
export interface Selection {
  inFolder(folder: string): Promise<string[]>;
  /** `isSpelled` is false for a file that a pattern has matched. */
  keeps(file: string, isSpelled: boolean): Promise<boolean>;
}

async function filesOf(session: Session, name: string, selection?: Selection): Promise<string[]> {
  const folder = await searchedFolderOf(name);
  if (folder !== undefined && isLinkedOut(gitRootOf(process.cwd()), folder)) {
    session.report(
      new UserError(`${LINKED_OUT}; to search there, name the folder by its real path`),
      name,
    );
    return [];
  }
  if (selection && folder === name) return selection.inFolder(name);
  const files = await expand(name);
  if (files.length === 0) session.report(new UserError("no file matches"), name);
  if (!selection || name === STDIN) return files;
  const kept: string[] = [];
  for (const file of files) if (await selection.keeps(file, file === name)) kept.push(file);
  return kept;
}

/** The inputs that file names and glob patterns stand for; with none, standard input. */
export async function findInputs(
  session: Session,
  names: readonly string[],
  selection?: Selection,
): Promise<Input[]> {
  if (names.length === 0) {
    if (!session.stdinIsTerminal) return [inputOf(session, STDIN)];
    throw new UserError("no input: name a file, pipe one in, or give - to type it");
  }
  const inputs = new Map<string, Input>();
  for (const name of names) {
    for (const file of await filesOf(session, name, selection)) {
      const identity = identityOf(file);
      if (!inputs.has(identity)) inputs.set(identity, inputOf(session, file));
    }
  }
  return [...inputs.values()];
}
