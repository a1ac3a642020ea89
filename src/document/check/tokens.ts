// Lists the keys, scalars and brackets near some ranges of a text. All that lies between two tokens
// is white space, punctuation, comments, or text that is no part of the document.
import { headerLength } from "../layout/comments.js";
import { lineEnd } from "../lines.js";
import {
  type Entries,
  type Entry,
  isContainer,
  type Node,
  type Range,
  type Source,
} from "../source.js";

/** A piece of text that holds no comment; or a run of entries that none of the ranges touches. */
export interface Token extends Range {
  /** For a scalar or a tag, its node. */
  readonly node?: Node;
}

/** A container with no more entries is read one by one. In a larger one, a search is quicker. */
const FEW = 8;

/** The range of an entry's key or dash, if it has either. */
export function headOf({ start, keyStart, keyEnd, mark }: Entry): Range | undefined {
  if (keyStart >= 0) return { start, end: keyEnd };
  return mark < 0 ? undefined : { start, end: mark };
}

/** Finds the tokens of a text. The ranges are in order, and do not overlap. */
export function tokensNear(source: Source, ranges: readonly Range[]): Token[] {
  const { text, scattering } = source;
  const tokens: Token[] = [];
  let next = 0;

  /** The start of the first range that reaches `offset`, or lies past it. Offsets ascend. */
  function startFrom(offset: number): number {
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
    } else if (startFrom(start) > end) {
      tokens.push({ start, end });
    } else {
      if (style === "brackets") tokens.push({ start, end: start + 1 });
      visitEntries(scattering?.statementsOf(node) ?? node.entries);
      if (style === "brackets") tokens.push({ start: end - 1, end });
    }
  }

  function visitEntries(entries: Entries): void {
    const { length } = entries;
    for (let index = 0; index < length; index++) {
      const entry = entries.at(index)!;
      const goal = startFrom(entry.start);
      if (goal <= entry.node.end) {
        const head = headOf(entry);
        if (head) tokens.push(head);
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
  return tokens;
}
