import type { LocatedError } from "./failure.js";

/** What a search of a folder asks of its caller. */
export interface WalkOptions {
  wantsFile(path: string, name: string): boolean;
  wantsFolder(path: string): boolean;
  /** Hears of a folder that cannot be read. The walk goes on. */
  onError(error: LocatedError): void;
}

/** All that `src/files` needs from a file system. Paths are relative to the working folder. */
export interface FileAccess {
  /** Throws if the file cannot be read. */
  read(file: string): Uint8Array;
  exists(path: string): boolean;
  isFile(path: string): boolean;
  /** Returns the wanted files in and under a folder, without those that git ignores or that lie outside it. */
  list(folder: string, options: WalkOptions): Promise<string[]>;
  /** Returns a path with its links resolved, as far as it exists. A file has just one such path. */
  realPath(path: string): string;
  /** Returns the `file:` URL of a path. With `beside`, the path starts at that file's folder. */
  urlOf(path: string, beside?: string): URL;
  /** Returns the path of a `file:` URL on this machine, and `undefined` for any other URL. */
  pathOf(url: URL): string | undefined;
  /** Returns a path as seen from the folder of the file `beside`, with `/` between its names. */
  relative(path: string, beside: string): string;
  /** Whether the content of the file `from` may lead to `file`. Without it, any may. */
  permits?(file: string, from: string): boolean;
  /** Runs a JavaScript module, and returns its default export. */
  importDefault(file: string): Promise<unknown>;
}

/** Follows the name of a file that `permits` refuses. */
export const OUTSIDE = "is outside the repository; --allow-outside lets it be read";

/** All that `src/files` needs from the web, or from the copies that stand in for it. */
export interface WebAccess {
  /**
   * Returns what `parse` makes of the file at a canonical URL. If there is none to be had, it throws
   * a `UserError` whose message can follow the URL, as in "is not downloaded".
   */
  get<T>(url: string, parse: (bytes: Uint8Array) => Promise<T>): Promise<T>;
}
