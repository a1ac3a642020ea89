// The edit that `pathmend fix` would make in a buffer.
import { diffArrays } from "diff";
import type { Splice } from "../../document/splices.js";
import { minimalSplices } from "../../files/check/actions/action.js";
import { examineBuffer, type ExaminedBuffer } from "./examine-buffer.js";
import type { Pace } from "./pace.js";

/** No token ends inside a line break or a character, where an editor has no position. */
const TOKEN = /\r\n|\w+| +|[^]/gu;

/** A diff costs the square of its length. Past this many tokens, one splice stands for all. */
const MAX_EDIT_LENGTH = 2000;

/** A repair edits in several steps, so its splices on the first text come from a comparison. */
function splicesBetween(before: string, after: string): Splice[] {
  const [old, now] = [before.match(TOKEN) ?? [], after.match(TOKEN) ?? []];
  const changes = diffArrays(old, now, { maxEditLength: MAX_EDIT_LENGTH });
  if (!changes) return [{ start: 0, end: before.length, text: after }];
  const splices: Splice[] = [];
  let at = 0;
  for (const { added, removed, value } of changes) {
    const [start, text] = [at, value.join("")];
    if (!added) at += text.length;
    if (!added && !removed) continue;
    const last = splices.at(-1)?.end === start ? splices.pop()! : { start, text: "" };
    splices.push({ start: last.start, end: at, text: last.text + (added ? text : "") });
  }
  return splices;
}

/** Returns the splices of all the safe fixes. As with `fix`, a text that would still not parse gets none. */
export async function safeSplices(checked: ExaminedBuffer, pace: Pace): Promise<Splice[]> {
  const { documents, isBroken } = await examineBuffer(checked.buffer, checked.project, pace, true);
  if (isBroken) return [];
  return documents.flatMap(({ doc: { extent, text }, offset }) =>
    text === extent.text
      ? []
      : minimalSplices(extent.text, splicesBetween(extent.text, text), offset),
  );
}
