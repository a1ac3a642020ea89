// Decides when each buffer is checked, and keeps its latest result.
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { messageOf } from "../../errors.js";
import type { TextBuffer } from "./buffer.js";
import { examineBuffer, type ExaminedBuffer } from "./examine-buffer.js";
import { Dropped, paceOf } from "./pace.js";
import type { Context } from "./project.js";
import type { Occasion, Workspace } from "./workspace.js";

/** A check waits this long for the next change. */
const DEBOUNCE_MS = 50;

/** Not every editor can watch files, and none watches all that may matter, so the disk is polled. */
const POLL_MS = 1000;

/** Where the files are many, polls are so far apart that they take this share of the time. */
const POLL_SHARE = 0.02;

/** The checks of all buffers. */
export class Checks {
  /** By URI. A result is `undefined` if its check was dropped. */
  readonly #checks = new Map<string, { result?: Promise<ExaminedBuffer | undefined> }>();
  #debounce: NodeJS.Timeout | undefined;
  #poll: NodeJS.Timeout | undefined;
  #isRunning = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly context: Context,
    private readonly publish: (examined: ExaminedBuffer) => void,
  ) {}

  start(): void {
    this.#isRunning = true;
    this.#pollAfter(POLL_MS);
  }

  stop(): void {
    this.#isRunning = false;
    this.#checks.clear();
    clearTimeout(this.#poll);
  }

  /** Takes note that a buffer was opened, changed or closed. Work for its old text is dropped. */
  changed(uri: string): void {
    this.#checks.delete(uri);
    clearTimeout(this.#debounce);
    this.#debounce = setTimeout(() => this.update("typing"), DEBOUNCE_MS);
  }

  /** Starts a check of each buffer whose result is missing or out of date. */
  update(occasion: Occasion): void {
    if (!this.#isRunning) return;
    try {
      for (const { uri } of this.workspace.update(occasion)) this.#checks.delete(uri);
    } catch (error) {
      return this.context.log(`pathmend: ${messageOf(error)}`);
    }
    for (const buffer of this.context.buffers.all())
      if (!this.#checks.has(buffer.uri)) this.#begin(buffer);
  }

  /** Returns the result for a buffer as it is now, if it is open. Throws if it changes meanwhile. */
  async resultOf(uri: string): Promise<ExaminedBuffer | undefined> {
    const { buffers } = this.context;
    for (const buffer = buffers.get(uri); buffers.get(uri) === buffer;) {
      this.update("typing");
      const check = this.#checks.get(uri);
      const result = await check?.result;
      if (this.#checks.get(uri) === check) return result;
    }
    throw new ResponseError(LSPErrorCodes.ContentModified, "the text has changed");
  }

  #begin(buffer: TextBuffer): void {
    const check: { result?: Promise<ExaminedBuffer | undefined> } = {};
    this.#checks.set(buffer.uri, check);
    const pace = paceOf(() => this.#checks.get(buffer.uri) === check);
    check.result = examineBuffer(buffer, this.workspace.projectOf(buffer), pace)
      .then(async (examined) => {
        await pace();
        this.publish(examined);
        return examined;
      })
      .catch((error: unknown) => {
        if (!(error instanceof Dropped)) this.context.log(`${buffer.uri}: ${messageOf(error)}`);
        return undefined;
      });
  }

  #pollAfter(delay: number): void {
    clearTimeout(this.#poll);
    this.#poll = setTimeout(() => {
      const start = performance.now();
      this.update("watching");
      this.#pollAfter(Math.max(POLL_MS, (performance.now() - start) / POLL_SHARE));
    }, delay);
  }
}
