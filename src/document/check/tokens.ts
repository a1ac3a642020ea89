// Lists the keys, scalars and brackets near some ranges of a text. All that lies between two tokens
// is white space, punctuation, comments, or text that is no part of the document.
import { headerLength } from "../layout/comments.js";
import { lineEnd, skipSpaces } from "../lines.js";
import { type Entry, isContainer, type Node, type Range, type Source } from "../source.js";

/** A piece of text that holds no comment; or a run of entries that none of the ranges touches. */
export interface Token extends Range {
  /** For a scalar or a tag, its node. */
  readonly node?: Node;
}

/** A container with no more entries is read one by one. In a larger one, a search is quicker. */
const FEW = 8;

/** The ranges that write an entry's key, or its dash. */
export function headsOf({ mentions, start, keyStart, keyEnd, mark }: Entry): readonly Range[] {
  if (keyStart >= 0) return mentions ?? [{ start: keyStart, end: keyEnd }];
  return mark < 0 ? [] : [{ start, end: mark }];
}

/** Whether a node's text is all in its range. A TOML table may have parts anywhere in the file. */
export function isContiguous({ isScattered }: Source, node: Node): boolean {
  return !isScattered || node.style === "brackets" || !isContainer(node);
}

/** Finds the tokens of a text. The ranges are in order, and do not overlap. */
export function tokensNear(source: Source, ranges: readonly Range[]): Token[] {
  const { text, isScattered } = source;
  const tokens: Token[] = [];
  let next = 0;

  /** The start of the first range that reaches `offset`, or lies past it. */
  function startFrom(offset: number): number {
    while (next > 0 && ranges[next - 1]!.end >= offset) next--;
    while (next < ranges.length && ranges[next]!.end < offset) next++;
    return ranges[next]?.start ?? Infinity;
  }

  function visitNode(node: Node): void {
    const { kind, style, start, end, properties } = node;
    if (properties) tokens.push({ start: properties.start, end: node.lead, node });
    if (kind === "scalar" && style === "block") {
      // A comment may follow the header.
      tokens.push({ start, end: start + headerLength(text, start), node });
      if (lineEnd(text, start) < end) tokens.push({ start: lineEnd(text, start), end, node });
    } else if (!isContainer(node)) {
      if (start < end) tokens.push({ start, end, node });
    } else if (isContiguous(source, node) && startFrom(start) > end) {
      tokens.push({ start, end });
    } else {
      if (style === "brackets") tokens.push({ start, end: start + 1 });
      visitEntries(node);
      if (style === "brackets") tokens.push({ start: end - 1, end });
    }
  }

  function visitEntries({ entries }: Node): void {
    const { length } = entries;
    for (let index = 0; index < length; index++) {
      const entry = entries.at(index)!;
      const goal = isScattered ? -1 : startFrom(entry.start);
      if (goal <= entry.node.end) {
        for (const head of headsOf(entry)) tokens.push(head);
        visitNode(entry.node);
        continue;
      }
      let { end } = entry.node;
      // Gallops to the last entry that ends before the next range.
      for (
        let step = length - index > FEW ? 1 : 0, grows = true;
        step > 0;
        step = grows ? 2 * step : step >> 1
      ) {
        const ahead = entries.at(index + step)?.node.end ?? Infinity;
        if (ahead < goal) [index, end] = [index + step, ahead];
        else grows = false;
      }
      tokens.push({ start: entry.start, end });
    }
  }

  visitNode(source.root);
  return isScattered
    ? joinDotted(
        text,
        tokens.sort((a, b) => a.start - b.start),
      )
    : tokens;
}

/** Makes one token of the parts of a dotted key. */
function joinDotted(text: string, tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last && text[skipSpaces(text, last.end)] === ".")
      joined[joined.length - 1] = { start: last.start, end: token.end };
    else joined.push(token);
  }
  return joined;
}
