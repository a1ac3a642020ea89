// Finds the file that an entry of `extends` names: by its path, or in an installed package as Node would.
import { isPlain } from "../../data/read.js";
import { decode } from "../../document/encoding.js";
import { Mistake } from "../../rules/fields.js";
import { type FileAccess, OUTSIDE } from "../file-access.js";
import { findUpward } from "../folders.js";
import { schemaFormatOf } from "../schemas/read.js";
import { CONFIG_NAMES } from "./find.js";

const PATH = /^(?:\.{0,2}[/\\]|[a-z]:[/\\])/i;
const PACKAGE = /^((?:@[\w.~-]+\/)?[\w~-][\w.~-]*)(\/.+)?$/;
const CONDITIONS = new Set(["pathmend", "node", "import", "require", "default"]);

const isData = (file: string): boolean => schemaFormatOf(file) !== undefined;
const staysInside = (path: string): boolean => !path.split(/[/\\]/).includes("..");

/** The files that a value of `exports` offers, in its order. */
function targetsOf(target: unknown): string[] {
  if (typeof target === "string") return [target];
  if (Array.isArray(target)) return target.flatMap(targetsOf);
  const entries = isPlain(target) ? Object.entries(target) : [];
  return entries.flatMap(([condition, each]) => (CONDITIONS.has(condition) ? targetsOf(each) : []));
}

/** The files that `exports` offers for a subpath such as `.` or `./strict`. */
function exported(exports: unknown, subpath: string): string[] {
  const isMap = isPlain(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  const table = new Map(Object.entries(isMap ? exports : { ".": exports }));
  if (table.has(subpath)) return targetsOf(table.get(subpath));
  const [pattern] = [...table.keys()]
    .map((key) => key.split("*") as [string, string])
    .filter(({ length }) => length === 2)
    .filter(
      ([head, tail]) => subpath.startsWith(head) && subpath.slice(head.length + 1).endsWith(tail),
    )
    .sort((a, b) => b[0].length - a[0].length || b[1].length - a[1].length);
  if (!pattern) return [];
  const star = subpath.slice(pattern[0].length, subpath.length - pattern[1].length);
  return targetsOf(table.get(pattern.join("*"))).map((target) => target.split("*").join(star));
}

/** Resolves the entries of one config. */
class Resolver {
  constructor(
    private readonly files: FileAccess,
    private readonly from: string,
  ) {}

  resolve(name: string): string {
    const { files, from } = this;
    if (name.includes("\0")) throw new Mistake("has a character that no file's name has");
    if (PATH.test(name)) return this.#checked(this.#beside(from, name), from);
    const [, packageName, subpath] = PACKAGE.exec(name) ?? [];
    const [manifest] = packageName
      ? findUpward(files, [`node_modules/${packageName}/package.json`], from)
      : [];
    if (manifest !== undefined) return this.#inPackage(manifest, subpath);
    const isMeantAsPath = staysInside(name) && files.isFile(this.#beside(from, name));
    if (isMeantAsPath) throw new Mistake("names a package; a path starts with ./", `./${name}`);
    throw new Mistake(
      packageName
        ? `names the package ${packageName}, which is not installed`
        : "must be a path that starts with ./ or ../, or the name of a package",
    );
  }

  #beside(file: string, path: string): string {
    return this.files.pathOf(this.files.urlOf(path, file)) ?? path;
  }

  #inPackage(manifest: string, subpath: string | undefined): string {
    const { exports, main } = this.#readManifest(manifest);
    const paths = exports
      ? exported(exports, `.${subpath ?? ""}`)
      : [subpath ? `.${subpath}` : main];
    if (subpath && paths.length === 0) throw new Mistake(`is not among the exports of ${manifest}`);
    const offered = [...paths, ...(subpath ? [] : CONFIG_NAMES)]
      .filter((path) => typeof path === "string" && staysInside(path))
      .map((path) => this.#beside(manifest, `./${path}`));
    const file = offered.find((one) => isData(one) && this.files.isFile(one));
    // Whoever installed a package above the repository has chosen it.
    if (file ?? (subpath && offered[0])) return this.#checked(file ?? offered[0]!, manifest);
    throw new Mistake(
      subpath ? "leads out of its package" : `names a package that has no ${CONFIG_NAMES[0]}`,
    );
  }

  #readManifest(manifest: string): { exports?: unknown; main?: unknown } {
    const bytes = this.files.read(this.#checked(manifest, manifest));
    try {
      return Object(JSON.parse(decode(bytes).text));
    } catch {
      throw new Mistake(`names a package whose ${manifest} is not JSON`);
    }
  }

  #checked(file: string, from: string): string {
    const { files } = this;
    if (files.permits?.(file, from) === false)
      throw new Mistake(`leads to ${file}, which ${OUTSIDE}`);
    if (!files.isFile(file)) throw new Mistake(`leads to ${file}, which is not a file`);
    if (!isData(file))
      throw new Mistake(`leads to ${file}, which is not JSON or YAML; a config loads no code`);
    // What a package names lies beside its real folder, to which pnpm only links.
    return files.realPath(file);
  }
}

/** Returns the file that the config `from` means by a name. Throws a `Mistake`. */
export function resolveExtended(files: FileAccess, name: string, from: string): string {
  return new Resolver(files, from).resolve(name);
}
