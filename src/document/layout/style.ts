import { columnOf, indentOf, startsLine } from "../lines.js";
import type { Entry, Node } from "../source.js";

/** How a document lays things out, for new text that has no neighbour to copy. */
export interface LayoutStyle {
  /** One level of indentation. */
  readonly unit: string;
  /** How far a block list stands in from its key. */
  readonly listIndent: string;
  /** From a dash to its value. */
  readonly dash: string;
  /** From a key to its value, between brackets. */
  readonly colon: string;
  /** After a comma, on one line. */
  readonly gap: string;
  /** Just inside the braces of a map on one line. */
  readonly map: string;
  /** Just inside the brackets of a list on one line. */
  readonly list: string;
  readonly quote: string;
}

type Detected = { -readonly [Name in keyof LayoutStyle]?: string };

const SAMPLED_NODES = 400;
const SAMPLED_ENTRIES = 40;

/** Detects each property of the style from its first example, nearest the root. */
export function detectStyle(text: string, root: Node): LayoutStyle {
  const found: Detected = {};
  const queue = [root];
  for (const node of queue) {
    const first = node.entries.at(0);
    if (node.kind === "scalar" && /["']/.test(text.charAt(node.start))) {
      found.quote ??= text[node.start];
    } else if (first && node.style === "brackets") {
      noteBrackets(text, node, first, found);
    }
    for (let at = 0; at < Math.min(node.entries.length, SAMPLED_ENTRIES); at++) {
      if (queue.length >= SAMPLED_NODES) break;
      const entry = node.entries.at(at)!;
      if (node.style === "block") noteBlock(text, node, entry, found);
      queue.push(entry.node);
    }
  }
  const unit = found.unit ?? (found.listIndent || "  ");
  const gap = found.gap ?? (found.colon === ":" ? "" : " ");
  return {
    unit,
    gap,
    listIndent: found.listIndent ?? unit,
    dash: found.dash ?? "- ",
    colon: found.colon ?? (gap === "" ? ":" : ": "),
    map: found.map ?? "",
    list: found.list ?? "",
    quote: found.quote ?? '"',
  };
}

/** What stands between an entry's key and its value, if that is only a colon and spaces. */
export function colonOf(text: string, { keyEnd, node }: Entry): string | undefined {
  const between = keyEnd < 0 ? "" : text.slice(keyEnd, node.start);
  // More spaces line values up, and would not line up a key of another length.
  return /^ ?: ?$/.test(between) && node.start < node.end ? between : undefined;
}

/** What follows the first comma of a container, if that is on one line. */
export function gapOf(text: string, node: Node): string | undefined {
  const second = node.entries.at(1);
  return second && spacesIn(text, second.triviaStart, second.start);
}

function spacesIn(text: string, start: number, end: number): string | undefined {
  return /^ ?$/.exec(text.slice(start, end))?.[0];
}

function noteBrackets(text: string, node: Node, first: Entry, found: Detected): void {
  found.colon ??= colonOf(text, first);
  found.gap ??= gapOf(text, node);
  found[node.kind as "map" | "list"] ??= spacesIn(text, first.triviaStart, first.start);
  if (found.unit === undefined && node.margin < 0 && startsLine(text, first.start)) {
    found.unit = indentOf(text, first.start).slice(indentOf(text, node.start).length);
  }
}

function noteBlock(text: string, parent: Node, { start, node }: Entry, found: Detected): void {
  if (node.style !== "block" || node.kind === "scalar") return;
  if (parent.kind === "list") {
    found.dash ??= /^- +$/.exec(text.slice(start, node.start))?.[0];
  } else if (startsLine(text, node.start)) {
    const step = " ".repeat(columnOf(text, node.start) - node.margin);
    found[node.kind === "map" ? "unit" : "listIndent"] ??= step;
  }
}
