// The loops that every command runs: over its inputs, and over the parts of each.
import { statSync } from "node:fs";
import type { Session } from "../session.js";
import { batchesOf, type InputOptions } from "./batches.js";
import type { Input } from "./inputs.js";
import { Part, type Batch } from "./part.js";

/** Reading this much at once takes long enough to say so first. */
const LARGE = 8 * 1024 * 1024;

/** Whether an input is a pipe or a device, and so may never end. */
function mayBeEndless({ file }: Input): boolean {
  return file === undefined || !statSync(file).isFile();
}

/** The batches of one of several inputs, shown as progress and with the output kept flowing. */
export async function* tracked(
  session: Session,
  input: Input,
  position: string,
  options: InputOptions,
): AsyncGenerator<Batch> {
  let size = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.chunks()) {
      const turnsLarge = size < LARGE && size + chunk.length >= LARGE;
      size += chunk.length;
      const read = size < LARGE ? "" : ` (${Math.round(size / 1e6)} MB read)`;
      session.progress.show(`${position}${input.name}${read}`, turnsLarge);
      yield chunk;
    }
  }
  let isFirst = true;
  for await (const batch of batchesOf({ ...input, chunks }, options)) {
    // A run that prints only errors never learns from standard output that its reader has gone.
    if (!isFirst && batch.size > 0 && session.err.error && mayBeEndless(input)) {
      return session.cutShort();
    }
    isFirst = false;
    yield batch;
    await session.drain();
  }
}

/** `[2/7] ` for the second of seven inputs; nothing for the only one. */
export function positionOf(index: number, inputs: readonly Input[]): string {
  return inputs.length > 1 ? `[${index + 1}/${inputs.length}] ` : "";
}

/**
 * Calls `visit` with each part of each input; without `--doc`, with every document of a stream.
 * An error is reported with its place, and the run goes on with the next part.
 */
export async function readEach(
  session: Session,
  inputs: readonly Input[],
  options: InputOptions,
  visit: (part: Part) => void | Promise<void>,
): Promise<void> {
  const reading = { ...options, doc: options.doc ?? "all" };
  for (const [index, input] of inputs.entries()) {
    try {
      for await (const { pieces } of tracked(session, input, positionOf(index, inputs), reading)) {
        for (const piece of pieces) {
          if (session.out.error) return;
          if (!(piece instanceof Part)) continue;
          try {
            await visit(piece);
          } catch (error) {
            session.report(piece.placed(error));
          }
        }
      }
    } catch (error) {
      session.report(error, input.name);
    }
  }
}
