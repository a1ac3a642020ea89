import { CHOMPING_MODE, type ScalarEvent } from "js-yaml";
import { headerLength } from "../layout/comments.js";
import { afterBreak, lineEnd, nextLine, skipWhite } from "../lines.js";
import { isContainer, type Node } from "../source.js";

/** Whether the text has a node as a block map or a block list. */
export function isBlock(node: Node): boolean {
  return node.style === "block" && isContainer(node);
}

/** The offset past the comment at `at`, or `at` if none starts there. */
export function commentEnd(text: string, at: number): number {
  return text[at] === "#" ? lineEnd(text, at) : at;
}

/** The offset of the next token. A byte order mark may open any document of a stream. */
export function nextToken(text: string, from: number): number {
  for (;;) {
    const at = skipWhite(text, from);
    from = text[at] === "\uFEFF" ? at + 1 : commentEnd(text, at);
    if (from === at) return at;
  }
}

/** Whether `indicator` stands alone at `at`, and so is not the start of a plain scalar. */
export function isIndicator(text: string, at: number, indicator: string): boolean {
  return text.startsWith(indicator, at) && !(text.charCodeAt(at + indicator.length) > 32);
}

/** The offset past the directives, end markers and comments that come between two documents. */
export function skipPrologue(text: string, from: number): number {
  let at = nextToken(text, from);
  while (text[at] === "%" || isIndicator(text, at, "...")) at = nextToken(text, nextLine(text, at));
  return at;
}

/** The end of a block scalar's last line. Blank lines after it count only if it keeps them. */
export function blockScalarEnd(text: string, start: number, event: ScalarEvent): number {
  const { valueStart, indent, chomping } = event;
  for (let end = event.valueEnd; end > valueStart; end = afterBreak(text, end)) {
    if (text[end - 1] === "\n") end--;
    if (text[end - 1] === "\r") end--;
    const width = end - afterBreak(text, end);
    if (chomping === CHOMPING_MODE.KEEP || (indent >= 0 && width > indent)) return end;
  }
  return start + headerLength(text, start);
}
