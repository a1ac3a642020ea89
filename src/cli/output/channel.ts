import picocolors from "picocolors";
import { printable } from "../../errors.js";

/** The part of a writable stream that the command uses. */
export interface Sink {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(chunk: string | Uint8Array, done: (error?: Error | null) => void): unknown;
  on(event: "error", listener: (error: Error) => void): unknown;
}

/** Environment variables. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Functions that colour a text, or give it back as it is where colour is off. */
export type Colors = ReturnType<typeof picocolors.createColors>;

const BUFFER_SIZE = 64 * 1024;

/** An output stream: buffered, aware of whether it is a terminal, and silent once it has failed. */
export class Channel {
  readonly isTerminal: boolean;
  /** Whether it is a terminal that understands escape sequences. */
  readonly supportsEscapes: boolean;
  readonly colors: Colors;
  /** The error that closed the stream. */
  error: NodeJS.ErrnoException | undefined;
  #buffer = "";
  #taken: Promise<void> | undefined;

  constructor(
    private readonly sink: Sink,
    env: Environment,
    private readonly beforeShowing?: () => void,
  ) {
    this.isTerminal = sink.isTTY === true;
    this.supportsEscapes = this.isTerminal && env.TERM !== "dumb";
    this.colors = picocolors.createColors(this.supportsEscapes && !env.NO_COLOR);
    sink.on("error", (error) => (this.error ??= error));
  }

  /** The width of the terminal. */
  get columns(): number {
    return this.sink.columns || 80;
  }

  /** Whether enough is waiting that a loop should `drain`. */
  get isFull(): boolean {
    return this.#buffer.length >= BUFFER_SIZE;
  }

  /** Escapes control characters for a terminal. For a pipe, returns the text unchanged. */
  escape(text: string): string {
    return this.isTerminal ? text.replace(/[^\t\r\n]+|\r(?!\n)/g, printable) : text;
  }

  /** Queues output. Text from a file must have been through `escape` or `printable`. */
  write(chunk: string | Uint8Array): void {
    if (typeof chunk === "string") {
      this.#buffer += chunk;
    } else {
      this.flush();
      this.#send(chunk);
    }
  }

  /** Queues whole lines of a report, in which GitHub Actions will find no command. */
  report(lines: string): void {
    this.write(lines.replace(/^([^\S\n]*)::/gm, "$1\\u003a:").replaceAll("##[", "#\\u0023["));
  }

  /** Hands what is queued to the stream. */
  flush(): void {
    this.#send(this.#buffer);
    this.#buffer = "";
  }

  /** Flushes, and waits until the stream has taken it all. */
  async drain(): Promise<void> {
    this.flush();
    await this.#taken;
  }

  #send(chunk: string | Uint8Array): void {
    if (chunk.length === 0 || this.error) return;
    if (this.isTerminal) this.beforeShowing?.();
    this.#taken = new Promise((resolve) => {
      this.sink.write(chunk, (error) => {
        this.error ??= error ?? undefined;
        resolve();
      });
    });
  }
}

const TOKEN = /("(?:[^"\\]+|\\.)*")(:)?|[\w.+-]+/g;

/** Longer text is not worth colouring, and could overflow the pattern's stack. */
const MAX_COLORED = 1_000_000;

/** JSON text to show: the controls that JSON allows raw are escaped, and on a terminal it is coloured. */
export function showJson(json: string, colors: Colors): string {
  const safe = json.replace(/[^\n]+/g, printable);
  if (!colors.isColorSupported || safe.length > MAX_COLORED) return safe;
  return safe.replace(TOKEN, (token, string?: string, colon?: string) => {
    if (colon) return colors.blue(string) + colon;
    return string ? colors.green(token) : colors.yellow(token);
  });
}
