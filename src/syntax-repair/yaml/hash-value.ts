import { lineEnd, skipSpaces } from "../../document/lines.js";
import { isBlank, type Node, type Range } from "../../document/source.js";

/** The comment in the place of an empty value, if it may be that value: `#ff0000`, not `# none`. */
export function hashValueOf(text: string, node: Node): Range | undefined {
  if (!isBlank(node) || node.margin < 0) return undefined;
  const start = skipSpaces(text, node.lead);
  const word = /^#[^\s#]\S*(?:\s+[^\s#]\S*)*/.exec(text.slice(start, lineEnd(text, start)))?.[0];
  // In `- #./old.yaml` the element was commented out. A colour, a channel and a pointer have no such marks.
  const isCommentedOut = text[node.lead - 1] === "-" && /^#(?!\/).*[./:]/.test(word ?? "");
  return word === undefined || isCommentedOut ? undefined : { start, end: start + word.length };
}
