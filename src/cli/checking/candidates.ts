// Picks the files that may have something to check them by, without parsing any.
import { closeSync, openSync, readSync } from "node:fs";
import { basename } from "node:path";
import { formatOfFile, sampleOf } from "../../document/formats.js";
import { hasFrontMatter } from "../../document/front-matter-block.js";
import type { Checkers, SchemaOptions } from "../../files/check/checkers.js";
import { foreignByName } from "../../files/read/foreign-formats.js";
import { DISK } from "../input/disk.js";
import { isOwnFile } from "../input/own-names.js";
import type { Session } from "../session.js";
import type { Sources } from "./sources.js";

/** What every way of naming a schema has in it, in UTF-8 and in UTF-16 of either byte order. */
const MARKS = ["$schema", ":schema"].flatMap((mark) => [
  Buffer.from(mark),
  Buffer.from(mark, "utf16le").subarray(0, -1),
]);
const OVERLAP = 16;
const buffer = Buffer.allocUnsafe(64 * 1024);

/** Reads a piece of a file into the one buffer. Returns `undefined` if the file cannot be read. */
function pieceOf(file: string, at: number): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    return buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, at));
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Whether a file may name its schema. One that cannot be read may, so that the error is shown. */
function mayNameSchema(file: string): boolean {
  for (let at = 0; ; at += buffer.length - OVERLAP) {
    const piece = pieceOf(file, at);
    if (!piece || MARKS.some((mark) => piece.includes(mark))) return true;
    // A log may be of any size, and its first records speak for it.
    if (piece.length < buffer.length || formatOfFile(file) === "jsonl") return false;
  }
}

/** The start of JSON, or of YAML that holds an object. */
const DATA_OPENING = /^(?:[ \t]*(?:#.*)?\r?\n)*\s*(?:[[{]|\/[/*]|---|["']?[\w$.-]+["']?[ \t]*:\s)/;

/** Sorts the files of folders, and those that `--skip-unknown` is given. */
export class Candidates {
  /** The data files that have nothing to check them by. */
  readonly unknown: Set<string> = new Set();

  private constructor(
    private readonly session: Session,
    private readonly sources: Sources,
    private readonly checkers: Checkers,
    private readonly isInCatalog: (name: string) => boolean,
    private readonly needsNoSchema: boolean,
  ) {}

  static async open(
    session: Session,
    sources: Sources,
    checkers: Checkers,
    { schema, rule, syntax = false }: SchemaOptions & { syntax?: boolean },
  ): Promise<Candidates> {
    const catalog = schema !== undefined || rule ? undefined : await sources.catalog();
    return new Candidates(
      session,
      sources,
      checkers,
      (name) => catalog?.hasName(name) ?? false,
      syntax,
    );
  }

  /** Returns the candidates in a folder. */
  async inFolder(folder: string): Promise<string[]> {
    const { config } = this.sources;
    const isKept = (path: string): boolean => !config?.ignores(config.pathOf(path));
    const files = await this.sources.files.list(folder, {
      wantsFile: (path, name) => this.#hasDataName(path, name) && isKept(path) && !isOwnFile(name),
      wantsFolder: isKept,
      onError: (error) => this.session.report(error),
    });
    const candidates: string[] = [];
    for (const file of files)
      if (this.#opensAsData(file) && (await this.#isCovered(file))) candidates.push(file);
    return candidates;
  }

  /** Whether a named file is a candidate. */
  async includes(file: string): Promise<boolean> {
    // Reading it will say what is wrong, and a pipe can be read only once.
    if (!DISK.isFile(file)) return true;
    if (this.isData(file)) return this.#isCovered(file);
    this.unknown.add(file);
    return false;
  }

  /** Whether a file is data, by its name and its start. With `bytes`, it has that text. */
  isData(file: string, bytes?: Uint8Array): boolean {
    return this.#hasDataName(file, basename(file)) && this.#opensAsData(file, bytes);
  }

  /** A file without a format's extension, such as `.prettierrc`, needs a glob that spells its end. */
  #hasDataName(path: string, name: string): boolean {
    if (formatOfFile(name)) return true;
    return (this.isInCatalog(name) || this.#isInConfig(path)) && !foreignByName(name);
  }

  /** Most Markdown is only prose, and a name in the catalog, such as `.aliases`, may be a script's. */
  #opensAsData(file: string, bytes?: Uint8Array): boolean {
    const { config, files } = this.sources;
    // A file that cannot be read opens in any way, so that the error is shown.
    const opensWith = (test: (opening: string) => boolean, size?: number): boolean => {
      const piece = bytes ?? pieceOf(files.locate(file), 0);
      return !piece || test(sampleOf(piece, size));
    };
    const format = formatOfFile(file);
    // A page that the config asks for may be faulty for the very lack of front matter.
    if (format === "markdown")
      return config?.asksFor(config.pathOf(file)) || opensWith(hasFrontMatter, buffer.length);
    if (format) return true;
    return this.#isInConfig(file) || opensWith((opening) => DATA_OPENING.test(opening));
  }

  #isInConfig(file: string): boolean {
    const { config } = this.sources;
    return config?.spellsName(config.pathOf(file)) ?? false;
  }

  async #isCovered(file: string): Promise<boolean> {
    if (this.needsNoSchema || (await this.checkers.covers(file)) || mayNameSchema(file))
      return true;
    this.unknown.add(file);
    return false;
  }
}
