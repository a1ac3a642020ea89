// Lets long work give way to the editor's messages, and end once it is no longer wanted.
import { setImmediate } from "node:timers/promises";

/** Thrown by work whose result nobody wants any more. */
export class Dropped extends Error {}

/** The longest stretch of work after which no look is taken at new messages. */
const STRETCH_MS = 20;

/** A message needs this many turns of the event loop to get from the pipe to its handler. */
const TURNS = 4;

/** Is awaited between two steps of some work. Throws {@link Dropped}. */
export type Pace = () => Promise<void>;

/** Returns the pace of one piece of work. */
export function paceOf(isWanted: () => boolean): Pace {
  let since = performance.now();
  return async () => {
    if (performance.now() - since > STRETCH_MS) {
      for (let turn = 0; turn < TURNS; turn++) await setImmediate();
      since = performance.now();
    }
    if (!isWanted()) throw new Dropped();
  };
}
