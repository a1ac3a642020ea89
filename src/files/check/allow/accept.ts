// Turns issues into entries of the config's `allow`, and writes those into its text.
import type { Document } from "../../../document/document.js";
import { isBlank } from "../../../document/source.js";
import type { Splice } from "../../../document/splices.js";
import { conditionText } from "../../../evaluator/index.js";
import type { Fix } from "../../../fix/types.js";
import { globFor } from "../../../globs.js";
import type { AllowEntry } from "../../../repair/allow/allow-list.js";
import { conditionForDocument, Identities } from "../../../repair/allow/identity.js";
import { DataNode } from "../../../validation/data-node.js";
import type { InputDocument } from "../../read/input-document.js";
import type { LocatedIssue } from "../issues.js";

/** Returns the entries that allow these issues of a document. `file` is its path from the config's folder. */
export function entriesFor(
  doc: InputDocument,
  file: string,
  located: readonly LocatedIssue[],
): AllowEntry[] {
  const { value } = doc.document;
  const { kind: extent, number } = doc.extent;
  const [root, identities] = [DataNode.root(value), new Identities()];
  const when =
    extent === "file" ? {} : { when: conditionText(conditionForDocument(value, number)) };
  return located.map(({ issue: { path, kind, rule } }) => {
    const text = String(identities.pathTo(root.descendant(path.keys(value))));
    // In a config, a path that starts with `$.` is taken for JSONPath, and refused.
    const own = text.replace(/^\$(?=[.[])/, '["$$"]');
    return { files: globFor(file), ...when, path: own, kind, ...(rule !== undefined && { rule }) };
  });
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
  const { outcomes, splices } = config.applyBatch(fixes);
  const failed = outcomes.find(({ error }) => error);
  if (failed) throw failed.error;
  return splices;
}
