// Reads answers from the terminal, a line at a time. Its modes are never changed, so no exit can spoil it.
import { createInterface, type Interface } from "node:readline";
import type { Session } from "../session.js";

/** What ends a question without a line. */
export type NoLine = typeof END_OF_INPUT | typeof INTERRUPT;
export const END_OF_INPUT: unique symbol = Symbol("end of input");
export const INTERRUPT: unique symbol = Symbol("Ctrl-C");

/** Standard input, as the answers to questions on standard error. */
export class Prompt {
  #reader: Interface | undefined;
  #lines: AsyncIterator<string> | undefined;

  constructor(private readonly session: Session) {}

  /** Shows a question, and waits. Only meanwhile is Ctrl-C caught; during other work it ends the process. */
  async ask(question: string): Promise<string | NoLine> {
    const { session } = this;
    this.#reader ??= createInterface({ input: session.takeStdin(), terminal: false });
    this.#lines ??= this.#reader[Symbol.asyncIterator]();
    let interrupt!: () => void;
    const interrupted = new Promise<NoLine>((resolve) => (interrupt = () => resolve(INTERRUPT)));
    process.on("SIGINT", interrupt);
    try {
      session.err.write(question);
      await session.drain();
      const line = this.#lines.next().then(({ done, value }) => (done ? END_OF_INPUT : value));
      const answer = await Promise.race([interrupted, line]);
      // No line break was typed.
      if (typeof answer !== "string") session.status("");
      return answer;
    } finally {
      process.off("SIGINT", interrupt);
    }
  }

  /** Lets go of standard input. Call it last, in every case. */
  close(): void {
    this.#reader?.close();
  }
}
