// The edit that `pathmend fix` would make in a buffer.
import type { Splice } from "../../document/splices.js";
import { minimalSplices } from "../../files/check/actions/action.js";
import { examineBuffer, type ExaminedBuffer } from "./examine-buffer.js";
import type { Pace } from "./pace.js";

/** Returns the splices of all the safe fixes. As with `fix`, a text that would still not parse gets none. */
export async function safeSplices(checked: ExaminedBuffer, pace: Pace): Promise<Splice[]> {
  const { documents, isBroken } = await examineBuffer(checked.buffer, checked.project, pace, true);
  if (isBroken) return [];
  return documents.flatMap(({ doc, splices, offset }) =>
    minimalSplices(doc.extent.text, splices, offset),
  );
}
