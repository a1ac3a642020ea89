// A validator must see what a fix does, so a dry run writes to a copy of the data.
import { keysTo, type Place } from "../../data/place.js";
import { isData } from "../../data/values.js";
import { PathError, pathLabel } from "../../errors.js";
import { keysText } from "../../lexer/quoting.js";

/** Refuses a write to a container that a copy shares with the original. */
export function checkCopied(container: Place | undefined): void {
  for (let at = container; at; at = at.parent) {
    if (isData(at.value)) continue;
    const path = keysText(keysTo(at));
    const reason = `a dry run cannot write inside the class instance at ${pathLabel(path)}`;
    throw new PathError("INVALID_OPTION", `${reason}, which cannot be copied`, { path });
  }
}
