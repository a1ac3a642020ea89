// What a run of `check` would load in one folder, kept for as long as it holds.
import { dirname } from "node:path";
import { Readable } from "node:stream";
import { messageOf } from "../../errors.js";
import type { FileSets } from "../../files/check/across/file-sets.js";
import { Checkers } from "../../files/check/checkers.js";
import { ConfigError } from "../../files/config/error.js";
import { Candidates } from "../checking/candidates.js";
import type { ExaminingOptions } from "../checking/examination.js";
import { Sources } from "../checking/sources.js";
import { isWithin } from "../input/boundary.js";
import { isOwnFile } from "../input/own-names.js";
import { NEVER_ENTERED } from "../input/walk.js";
import type { Environment, Sink } from "../output/channel.js";
import { Session } from "../session.js";
import type { Buffers, TextBuffer } from "./buffer.js";
import { WatchedDisk } from "./watched-disk.js";

/** The flags of `pathmend lsp`. */
export type ServerOptions = Omit<ExaminingOptions, "reporter">;

/** What all projects share. */
export interface Context {
  readonly buffers: Buffers;
  readonly options: ExaminingOptions;
  readonly env: Environment;
  /** Takes what the command would print on standard error. */
  log(text: string): void;
}

/** What a project's files are checked by. */
export interface Setup {
  readonly sources: Sources;
  readonly checkers: Checkers;
  readonly candidates: Candidates;
  /** Why nothing can be checked, such as a mistake in the config. The sources then hold nothing. */
  readonly error?: unknown;
}

/** Returns a session that reads nothing, and prints to the log. */
export function loggingSession({ env, log }: Context): Session {
  const sink: Sink = {
    write(chunk, done) {
      log(String(chunk).trimEnd());
      done();
    },
    on() {},
  };
  return new Session({ stdin: Readable.from([]), stdout: sink, stderr: sink, env });
}

/** The config, the schemas and the sets of one folder. */
export class Project {
  readonly setup: Promise<Setup>;
  /** Set once something could not be loaded, which another try may mend. */
  hasFailed = false;
  /** A change to what was read from here outdates the whole project. */
  readonly #settings: WatchedDisk;
  /** The files of the sets are many, and are read again one by one. */
  readonly #setFiles: WatchedDisk;
  /** The buffers that stand in for files of the sets, by those files. */
  #supplied = new Map<string, TextBuffer>();
  #loaded: Setup | undefined;

  constructor(
    readonly folder: string,
    readonly context: Context,
  ) {
    this.#settings = new WatchedDisk(folder, context.buffers);
    this.#setFiles = new WatchedDisk(folder);
    this.setup = this.#open();
  }

  /** Returns a buffer's path from the folder, if it has a file. */
  fileOf({ place }: TextBuffer): string | undefined {
    return place && this.#settings.pathTo(place.path);
  }

  /** Whether a run passes over a file, whatever is in it. Ask only once the setup is there. */
  ignores(file: string): boolean {
    const { config } = this.#loaded!.sources;
    const isInstalled = file.split("/").some((name) => NEVER_ENTERED.has(name));
    return isInstalled || isOwnFile(file) || !!config?.ignores(config.pathOf(file));
  }

  /** Whether the config, a schema or the like has changed. The project must then be replaced. */
  isOutdated(): boolean {
    return this.#settings.takeChanges().length > 0;
  }

  /** Whether the issues of a buffer depend on the sets. */
  usesSets(buffer: TextBuffer): boolean {
    const rules = this.#loaded?.checkers.rules?.rulesFor(this.fileOf(buffer));
    return rules?.some(({ across }) => across) ?? false;
  }

  /** Lets the sets see the buffers as they are now, and with `looksAtDisk` the files. Says if they changed. */
  updateSets(looksAtDisk: boolean): boolean {
    const sets = this.#loaded?.checkers.rules?.sets;
    if (!sets) return false;
    const [before, now] = [this.#supplied, this.#buffersIn(sets)];
    const saved = looksAtDisk ? this.#setFiles.takeChanges() : [];
    const gone = [...before.keys(), ...saved].filter((file) => !now.has(file));
    const typed = [...now].filter(([file, buffer]) => before.get(file) !== buffer);
    for (const file of gone) sets.refresh(file);
    // A file may have two names, and the refresh of one then drops the buffer of the other.
    for (const [file, { bytes }] of gone.length > 0 ? now : typed)
      sets.supply({ name: file, file }, bytes);
    this.#supplied = now;
    return gone.length + typed.length > 0;
  }

  /** Ends the project's connections. Nobody waits for that, so a failure is only logged. */
  close(): void {
    this.setup
      .then(({ sources }) => sources.close())
      .catch((error) => this.context.log(messageOf(error)));
  }

  #buffersIn(sets: FileSets): Map<string, TextBuffer> {
    const found = new Map<string, TextBuffer>();
    const folder = this.#setFiles.disk.locate(sets.folder);
    for (const buffer of this.context.buffers.all()) {
      if (!buffer.place || !isWithin(folder, buffer.place.path)) continue;
      const file = this.fileOf(buffer)!;
      if (sets.takes({ name: file, file }) && !this.ignores(file)) found.set(file, buffer);
    }
    return found;
  }

  async #open(): Promise<Setup> {
    const { options } = this.context;
    const [session, { disk }] = [loggingSession(this.context), this.#settings];
    let sources: Sources | undefined;
    try {
      sources = await Sources.open(session, options, [], disk);
      this.#loaded = await this.#load(session, sources, options);
    } catch (error) {
      await sources?.close();
      const bare = Sources.bare(
        session,
        disk,
        error instanceof ConfigError ? disk.realPath(error.file) : undefined,
      );
      this.#loaded = { ...(await this.#load(session, bare, {})), error };
    }
    this.updateSets(false);
    return this.#loaded;
  }

  async #load(session: Session, sources: Sources, options: ServerOptions): Promise<Setup> {
    const { files, config } = sources;
    const { log } = this.context;
    const checkers = await Checkers.load(files, sources, options, log, this.#setFiles.disk);
    // A config that is kept apart from its files says nothing of where they are.
    if (checkers.rules && !isWithin(dirname(files.locate(config!.file)), this.folder))
      checkers.rules.sets.folder = ".";
    const candidates = await Candidates.open(session, sources, checkers, options);
    if (sources.catalogProblem) log(`pathmend: ${sources.catalogProblem}`);
    return { sources, checkers, candidates };
  }
}
