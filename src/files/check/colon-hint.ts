import type { Document } from "../../document/document.js";
import { findNode } from "../../document/locate.js";
import { isSelector } from "../../evaluator/index.js";
import type { Issue } from "../../repair/issue.js";

const HINT =
  "the colon in this line makes a key of the text before it; put the whole text in quotes";

/** Names the cause where YAML has read a line of text, such as `- echo "Title: x"`, as a map. */
export function withColonHint(issue: Issue, document: Document): Issue {
  const { kind, path, rule, message } = issue;
  const isAboutKey = kind === "unknown" || kind === "key" || kind === "missing";
  const holder = isAboutKey ? path.parent : path;
  if (!holder || rule !== undefined || document.syntax !== "yaml" || holder.nodes.some(isSelector))
    return issue;
  const { found, node } = findNode(document.source, holder);
  const entry = found && node.kind === "map" && node.entries.length === 1 && node.entries.at(0)!;
  // A key that was meant as one has no space in it, or has quotes around it.
  const isText =
    entry && /^[^"'].*\s/.test(document.source.text.slice(entry.keyStart, entry.keyEnd));
  return isText && node.style !== "brackets" ? { ...issue, message: `${message}; ${HINT}` } : issue;
}
