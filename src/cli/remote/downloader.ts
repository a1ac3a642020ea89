// The only code that makes requests. It is loaded only by `--fetch`.
import { setTimeout as sleep } from "node:timers/promises";
import { Agent, type Dispatcher, fetch, type Response } from "undici";
import { messageOf } from "../../errors.js";
import { UserError } from "../../files/failure.js";
import { objectionTo } from "../../files/schemas/addresses.js";
import type { Environment } from "../output/channel.js";
import type { Download } from "./cache.js";
import { proxyFor } from "./proxy.js";
import { tunnelThrough } from "./tunnel.js";

/** What downloads may cost. */
export const DOWNLOAD_LIMITS = {
  /** Requests at one time. */
  parallel: 6,
  /** Files in one run, since references may lead on without end. */
  files: 1000,
  /** Bytes of one file, after decompression. */
  size: 32 * 2 ** 20,
  redirects: 5,
  /** Milliseconds without a byte. */
  silence: 10_000,
  /** Milliseconds for one try. */
  duration: 60_000,
  /** Milliseconds before each retry. */
  retryDelays: [250, 1000],
  /** Milliseconds that a `Retry-After` may ask for. */
  longestWait: 30_000,
};

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const isTemporary = (status: number): boolean => status >= 500 || status === 408 || status === 429;

/** A host that does not answer in time. It would keep each of its files waiting as long. */
class Timeout extends UserError {}

/** A status that may pass. `wait` is the milliseconds that the server asks for. */
class Busy extends Error {
  readonly wait: number;

  constructor(status: number, retryAfter: string | null) {
    const text = retryAfter?.trim() ?? "";
    const wait = (/^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0;
    super(
      `HTTP ${status}${wait > 0 ? `, and the server asks to wait ${Math.ceil(wait / 1000)} s` : ""}`,
    );
    this.wait = wait;
  }
}

/** `fetch` says only "fetch failed", and keeps the reason in a chain of causes. */
function causeOf(error: unknown): string {
  const { cause, code } = Object(error) as { cause?: unknown; code?: string };
  return cause instanceof Error ? causeOf(cause) : messageOf(error) || String(code);
}

/** Downloads files, a few at a time. */
export class Downloader {
  /** By proxy, or by `undefined` for direct requests. */
  readonly #dispatchers = new Map<string | undefined, Dispatcher>();
  /** The hosts that are not asked again, with the reason. */
  readonly #givenUp = new Map<string, UserError>();
  /** The time before which each host has asked to be left alone. */
  readonly #resumeAt = new Map<string, number>();
  readonly #waiting: (() => void)[] = [];
  #started = 0;
  #ended = 0;

  constructor(
    private readonly env: Environment,
    private readonly onProgress: (line: string) => void,
    private readonly limits: typeof DOWNLOAD_LIMITS = DOWNLOAD_LIMITS,
  ) {}

  /** Returns the file at a URL, which is `kept` itself if that is still current. Throws the reason. */
  async download(url: string, kept?: Download): Promise<Download> {
    const { files, parallel } = this.limits;
    if (this.#started >= files) throw new UserError(`one run downloads at most ${files} files`);
    if (this.#started++ - this.#ended >= parallel) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    try {
      return await this.#withRetries(url, kept);
    } finally {
      this.#ended++;
      this.#waiting.shift()?.();
    }
  }

  /** Ends the connections that were kept open. */
  async close(): Promise<void> {
    await Promise.all([...this.#dispatchers.values()].map((dispatcher) => dispatcher.destroy()));
  }

  async #withRetries(url: string, kept: Download | undefined): Promise<Download> {
    const { host } = new URL(url);
    for (let tries = 0; ; tries++) {
      const pause = (this.#resumeAt.get(host) ?? 0) - Date.now();
      if (pause > 0) await sleep(pause);
      if (this.#givenUp.has(host)) throw this.#givenUp.get(host);
      try {
        return await this.#try(url, kept);
      } catch (error) {
        const failure = new UserError(causeOf(error));
        const wait = error instanceof Busy ? error.wait : 0;
        if (error instanceof Timeout || wait > this.limits.longestWait) {
          this.#givenUp.set(host, failure);
          throw failure;
        }
        const delay = this.limits.retryDelays[tries];
        // A `UserError` is a failure that another try would not mend.
        if (error instanceof UserError || delay === undefined) throw failure;
        if (wait > 0) this.#resumeAt.set(host, Date.now() + wait);
        await sleep(delay);
      }
    }
  }

  async #try(url: string, kept: Download | undefined): Promise<Download> {
    const { silence, duration, size: maxSize } = this.limits;
    const controller = new AbortController();
    const abortAfter = (ms: number, what: string): NodeJS.Timeout =>
      setTimeout(() => controller.abort(new Timeout(`${what} ${ms / 1000} s`)), ms);
    const timers = [abortAfter(silence, "no answer for"), abortAfter(duration, "not done after")];
    const progress = setInterval(() => this.#showProgress(url), 100);
    this.#showProgress(url);
    try {
      const { status, headers, body } = await this.#follow(url, kept?.etag, controller.signal);
      if (status === 304 && kept) return kept;
      if (isTemporary(status)) throw new Busy(status, headers.get("retry-after"));
      if (status !== 200) throw new UserError(`HTTP ${status}`);
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of body as AsyncIterable<Uint8Array>) {
        if ((size += chunk.length) > maxSize)
          throw new UserError(`it is larger than ${maxSize / 2 ** 20} MiB`);
        chunks.push(chunk);
        timers[0]!.refresh();
      }
      return { bytes: Buffer.concat(chunks), etag: headers.get("etag") ?? undefined };
    } catch (error) {
      throw controller.signal.aborted ? controller.signal.reason : error;
    } finally {
      for (const timer of [...timers, progress]) clearTimeout(timer);
      controller.abort();
    }
  }

  /** Follows redirects itself, since each address must pass the same test as the first. */
  async #follow(first: string, etag: string | undefined, signal: AbortSignal): Promise<Response> {
    const headers = { "user-agent": "pathmend", ...(etag && { "if-none-match": etag }) };
    let url = first;
    for (let count = 0; count <= this.limits.redirects; count++) {
      const dispatcher = this.#dispatcherFor(url);
      const response = await fetch(url, { headers, signal, dispatcher, redirect: "manual" });
      const location = response.headers.get("location");
      if (!REDIRECTS.has(response.status) || location === null) return response;
      await response.body?.cancel();
      const next = new URL(location, url).href;
      const objection = objectionTo(next, url);
      if (objection) throw new UserError(`it redirects to ${next}, which ${objection}`);
      url = next;
    }
    throw new UserError(`it redirects more than ${this.limits.redirects} times`);
  }

  #dispatcherFor(url: string): Dispatcher {
    const uri = proxyFor(url, this.env);
    if (!this.#dispatchers.has(uri)) {
      this.#dispatchers.set(uri, uri === undefined ? new Agent() : tunnelThrough(uri));
    }
    return this.#dispatchers.get(uri)!;
  }

  #showProgress(url: string): void {
    this.onProgress(`[${this.#ended}/${this.#started}] downloading ${url}`);
  }
}
