// What a command does about a bare name that was meant as text: an edit stops, and a read warns.
import { printable } from "../../errors.js";
import { findUnquoted, unquotedMessage } from "../../evaluator/index.js";
import { UserError } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import type { Path } from "../../path/path.js";
import type { Session } from "../session.js";

/** Acts on a bare name that a document shows to be meant as text. */
export type OnUnquoted = (doc: InputDocument, name: string) => void;

/** Leaves the document's file as it is. */
export const refuseUnquoted: OnUnquoted = (doc, name) => {
  throw doc.locateError(new UserError(`not changed: ${unquotedMessage(name)}`));
};

/** Warns once for each name in a run. */
export function warnOfUnquoted(session: Session): OnUnquoted {
  const told = new Set<string>();
  return ({ input }, name) => {
    if (!told.has(name))
      session.status(printable(`${input.name}: warning: ${unquotedMessage(name)}`));
    told.add(name);
  };
}

/** Looks for such a name in the filters of a path. */
export function checkQuotes(doc: InputDocument, path: Path, onUnquoted: OnUnquoted): void {
  const name = findUnquoted(path.nodes, doc.document.value);
  if (name !== undefined) onUnquoted(doc, name);
}
