// What a text holds in some of its ranges, in the terms that the check counts.
import { looksTyped } from "../older-types.js";
import type { Node, Range, Source } from "../source.js";
import { ownersBetween } from "./owners.js";
import { type Token, tokensNear } from "./tokens.js";

/** One thing that a write could lose. */
export interface Item extends Range {
  /** `text` is a word that is in no value or comment, or in a text that does not parse. */
  readonly kind: "value" | "comment" | "text";
  /** How it is written; for a value, with its tag. */
  readonly spelling: string;
  /** For a value, its node. */
  readonly node?: Node;
  /** For what lies between two tokens, those that it may belong to. */
  readonly owners?: readonly Range[];
}

/** Between the tokens of any format, these open a comment. The rest are words. */
const BETWEEN_TOKENS = /(#.*|\/\/.*|\/\*[^]*?\*\/)|[^\s,:=.[\]{}?#/\uFEFF-]+/g;
/** What is left of a text without its white space, quotes, separators and comment marks. */
const WORD = /[^\s"'`~“”„‘’,;:=[\]{}\\#/*\u200B-]+/g;

/** The words of a text. */
export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The words in some ranges of a text that need not parse. */
export function wordsIn(text: string, ranges: readonly Range[]): Item[] {
  return ranges.flatMap((range) =>
    Array.from(
      text.slice(range.start, range.end).matchAll(WORD),
      ({ 0: spelling, index }): Item => {
        const start = range.start + index;
        return { kind: "text", start, end: start + spelling.length, spelling };
      },
    ),
  );
}

/**
 * What a value must still be if it has no one spelling: a string without quotes may need them in
 * its new place, and one of several lines is indented anew. `undefined` for any other value.
 */
export function looseForm({ node, spelling }: Item, isAny = false): string | undefined {
  if (node?.kind !== "scalar") return undefined;
  const isText = typeof node.value === "string";
  const isFixed = isText
    ? /^(?:!\S* )?["'].*$/.test(spelling) || looksTyped(spelling)
    : node.start < node.end;
  if (isFixed && node.style !== "block" && !isAny) return undefined;
  return `${node.properties?.tag} ${typeof node.value} ${node.value}`;
}

function valueItem(text: string, { start, end }: Token, node: Node): Item | undefined {
  const tag = node.properties?.tag;
  if (node.kind !== "scalar" && !tag) return undefined;
  const own = node.kind === "scalar" ? text.slice(node.start, node.end) : "";
  return { kind: "value", start, end, spelling: tag ? `${tag} ${own}`.trimEnd() : own, node };
}

/**
 * The values and comments that the ranges cut into. With `margin` 1, also those that they only
 * touch. The ranges are in order, and do not overlap.
 */
export function itemsIn(source: Source, ranges: readonly Range[], margin: 0 | 1): Item[] {
  const { text } = source;
  const items: Item[] = [];
  let next = 0;

  /** Call it with ascending offsets. */
  function isHit(start: number, end: number): boolean {
    while (next < ranges.length && ranges[next]!.end + margin <= start) next++;
    return next < ranges.length && ranges[next]!.start - margin < end;
  }

  function readBetween(before: Token | undefined, after: Token | undefined): void {
    const [from, to] = [before?.end ?? 0, after?.start ?? text.length];
    if (from >= to || !isHit(from, to)) return;
    const between = text.slice(from, to);
    let ownersOf: ((comment: Range) => Range[]) | undefined;
    BETWEEN_TOKENS.lastIndex = 0;
    for (let match; next < ranges.length && (match = BETWEEN_TOKENS.exec(between));) {
      const [start, spelling] = [from + match.index, match[0].trimEnd()];
      const end = start + spelling.length;
      if (!isHit(start, end)) continue;
      ownersOf ??= ownersBetween(text, before, after);
      items.push({
        kind: match[1] ? "comment" : "text",
        start,
        end,
        spelling,
        owners: ownersOf({ start, end }),
      });
    }
  }

  let previous: Token | undefined;
  /** A tag and its value are two tokens, and one item. */
  let counted: Node | undefined;
  for (const token of tokensNear(source, ranges)) {
    readBetween(previous, token);
    previous = token;
    const { node } = token;
    if (!node || !isHit(token.start, token.end) || node === counted) continue;
    counted = node;
    const item = valueItem(text, token, node);
    if (item) items.push(item);
  }
  readBetween(previous, undefined);
  return items;
}
