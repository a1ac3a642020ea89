// Turns issues into entries of the config's `allow`, and writes those into its text.
import type { Document } from "../../../document/document.js";
import { isBlank } from "../../../document/source.js";
import type { Splice } from "../../../document/splices.js";
import { PathError, pathLabel } from "../../../errors.js";
import { conditionText } from "../../../evaluator/index.js";
import type { Fix } from "../../../fix/types.js";
import { globFor } from "../../../globs.js";
import type { Path } from "../../../path/path.js";
import { type AllowEntry, AllowList } from "../../../repair/allow/allow-list.js";
import { conditionForDocument, Identities } from "../../../repair/allow/identity.js";
import { DataNode } from "../../../validation/data-node.js";
import { editAll } from "../../edit-all.js";
import type { InputDocument } from "../../read/input-document.js";
import type { LocatedIssue } from "../issues.js";

/** Throws for an entry that is past a limit of paths, and would spoil the whole config. */
function checkEntries(entries: readonly AllowEntry[]): void {
  for (const entry of entries) {
    try {
      new AllowList([entry]);
    } catch {
      const reason = `no entry of allow can name ${pathLabel(String(entry.path))}, which is too long`;
      throw new PathError("LIMIT_EXCEEDED", reason);
    }
  }
}

/** A path's text as a config takes it. There, one that starts with `$.` is taken for JSONPath, and refused. */
export const textForConfig = (path: Path): string => String(path).replace(/^\$(?=[.[])/, '["$$"]');

/** Returns the entries that allow these issues of a document. `file` is its path from the config's folder. */
export function entriesFor(
  doc: InputDocument,
  file: string,
  located: readonly LocatedIssue[],
): AllowEntry[] {
  const { value, count } = doc.document;
  const { kind: extent, number } = doc.extent;
  const [root, identities] = [DataNode.root(value), new Identities()];
  // With `--doc`, the extent of one document of a stream is the whole file.
  const isAlone = extent === "file" && count === 1;
  const when = isAlone ? {} : { when: conditionText(conditionForDocument(value, number)) };
  const entries = located.map(({ issue: { path, kind, rule } }) => {
    const own = textForConfig(identities.pathTo(root.descendant(path.keys(value))));
    return { files: globFor(file), ...when, path: own, kind, ...(rule !== undefined && { rule }) };
  });
  checkEntries(entries);
  return entries;
}

/** Adds entries to a config, each once, and removes those at the `stale` indices. An empty config gets its version. */
export function writeEntries(
  config: Document,
  added: readonly AllowEntry[],
  stale: readonly number[],
): readonly Splice[] {
  const entries = [...new Map(added.map((entry) => [JSON.stringify(entry), entry])).values()];
  const { allow } = Object(config.value) as { allow?: readonly unknown[] };
  const version: Fix[] = isBlank(config.source.root)
    ? [{ op: "set", path: "version", value: 1 }]
    : [];
  const fixes: Fix[] = !allow
    ? [...version, { op: "set", path: "allow", value: entries }]
    : [
        ...stale.map((index) => ({ op: "delete", path: ["allow", index] }) as const),
        ...entries.map((value) => ({ op: "insert", path: "allow.-", value }) as const),
      ];
  return editAll(config, fixes);
}
