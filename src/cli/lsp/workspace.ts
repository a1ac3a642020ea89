// Gives each buffer its project, and notices what has changed around the buffers.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { CONFIG_NAMES } from "../../files/config/find.js";
import { realPathOf } from "../input/boundary.js";
import { LOCK_FILE } from "../input/own-names.js";
import { pathOfUri, type TextBuffer } from "./buffer.js";
import { type Context, Project } from "./project.js";

/** A folder with one of these is where a user would run the command. */
const LANDMARKS = [...CONFIG_NAMES, LOCK_FILE, ".git"];

/**
 * Why the workspace is looked at. After `typing`, that is only the buffers and the few files that
 * projects are loaded from. After `saving`, what has failed to load gets another try.
 */
export type Occasion = "typing" | "watching" | "saving";

/** The workspace folders, and a project for each folder that some buffer needs. */
export class Workspace {
  /** The real paths of the workspace folders, by their URIs. */
  readonly #folders = new Map<string, string>();
  /** By the URI of a buffer. */
  #projects = new Map<string, Project>();

  constructor(private readonly context: Context) {}

  addFolder(uri: string): void {
    const path = pathOfUri(uri);
    if (path !== undefined) this.#folders.set(uri, realPathOf(path));
  }

  removeFolder(uri: string): void {
    this.#folders.delete(uri);
  }

  /** The project that the last update has given to a buffer. */
  projectOf({ uri }: TextBuffer): Project {
    return this.#projects.get(uri)!;
  }

  /** Brings the projects up to date, and returns the buffers whose issues may have changed by that. */
  update(occasion: Occasion): TextBuffer[] {
    const [before, buffers] = [this.#projects, this.context.buffers.all()];
    const old = [...new Set(before.values())];
    const kept = old.filter(
      (one) => !one.isOutdated() && !(occasion === "saving" && one.hasFailed),
    );
    const withNewSets = kept.filter((project) => project.updateSets(occasion !== "typing"));
    const byFolder = new Map(kept.map((project) => [project.folder, project]));
    this.#projects = new Map();
    for (const buffer of buffers) {
      const known = occasion === "typing" ? before.get(buffer.uri)?.folder : undefined;
      const folder = known ?? this.#folderOf(buffer);
      if (!byFolder.has(folder)) byFolder.set(folder, new Project(folder, this.context));
      this.#projects.set(buffer.uri, byFolder.get(folder)!);
    }
    const used = new Set(this.#projects.values());
    for (const project of old) if (!used.has(project)) project.close();
    return buffers.filter((buffer) => {
      const project = this.projectOf(buffer);
      if (project !== before.get(buffer.uri)) return true;
      return withNewSets.includes(project) && project.usesSets(buffer);
    });
  }

  /** The nearest folder above a buffer that has a landmark or is a workspace folder; else its own. */
  #folderOf({ place }: TextBuffer): string {
    const folders = [...this.#folders.values()];
    if (!place) return folders[0] ?? process.cwd();
    for (let at = dirname(place.path); ; at = dirname(at)) {
      if (folders.includes(at) || LANDMARKS.some((name) => existsSync(join(at, name)))) return at;
      if (dirname(at) === at) return dirname(place.path);
    }
  }
}
