// Puts splices in the protocol's terms. The editor makes the edits, and the server writes nothing.
import type { WorkspaceEdit, WorkspaceEditClientCapabilities } from "vscode-languageserver";
import type { Splice } from "../../document/splices.js";
import type { TextBuffer } from "./buffer.js";

/** Whether the editor has a text open, has yet to open its file, or has to create that. */
export type TargetState = "open" | "closed" | "new";

/** Returns the edit of one text, or `undefined` if the editor cannot make it. */
export function workspaceEdit(
  target: TextBuffer,
  splices: readonly Splice[],
  { documentChanges, resourceOperations }: WorkspaceEditClientCapabilities = {},
  state: TargetState = "open",
): WorkspaceEdit | undefined {
  const { uri, version } = target.document;
  const edits = splices.map((splice) => ({ range: target.rangeOf(splice), newText: splice.text }));
  const change = { textDocument: { uri, version: state === "open" ? version : null }, edits };
  if (state !== "new")
    return documentChanges ? { documentChanges: [change] } : { changes: { [uri]: edits } };
  return resourceOperations?.includes("create")
    ? { documentChanges: [{ kind: "create", uri }, change] }
    : undefined;
}
