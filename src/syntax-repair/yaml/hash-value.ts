import { lineEnd, skipSpaces } from "../../document/lines.js";
import { isBlank, type Node, type Range } from "../../document/source.js";

/** The comment in the place of an empty value, if it may be that value: `#ff0000`, not `# none`. */
export function hashValueOf(text: string, node: Node): Range | undefined {
  if (!isBlank(node) || node.margin < 0) return undefined;
  const start = skipSpaces(text, node.lead);
  const word = /^#[^\s#]\S*(?:\s+[^\s#]\S*)*/.exec(text.slice(start, lineEnd(text, start)))?.[0];
  return word === undefined ? undefined : { start, end: start + word.length };
}
