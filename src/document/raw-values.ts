// Writes values that are given as text in the file's own syntax, such as `2.0`, `0600` or `!Ref X`.
// An ordinary edit puts a placeholder where each belongs, and the text then takes its place.
import { excerpt, PathError } from "../errors.js";
import type { Document } from "./document.js";
import { FORMATS } from "./formats.js";
import { indent, lineStart, skipSpacesBack } from "./lines.js";
import { PARSED } from "./members.js";
import type { Node, Range, Source } from "./source.js";
import { normalizeSplices, rangesAfter, type Splice } from "./splices.js";

/** The raw values of one edit of a document. */
export class RawValues {
  /** How every placeholder starts. Each format spells such a fraction alike, and drops a tag for it. */
  readonly #prefix: string;
  readonly #texts = new Map<number, string>();

  constructor(private readonly document: Document) {
    let digits = 73_519_024;
    while (document.source.text.includes(`0.${digits}`)) digits++;
    this.#prefix = `0.${digits}`;
  }

  /** Returns the value to set where this text belongs. */
  placeholder(text: string): number {
    const placeholder = Number(`${this.#prefix}${this.#texts.size}1`);
    this.#texts.set(placeholder, text.trim().replace(/\r\n?/g, "\n"));
    return placeholder;
  }

  /** Replaces the placeholders. Throws unless each text is exactly one value in its place. */
  write(): void {
    if (this.#texts.size === 0) return;
    const { document } = this;
    const { source, syntax } = document;
    const found = [...source.text.matchAll(new RegExp(`0\\${this.#prefix.slice(1)}\\d+`, "g"))];
    if (found.length === 0) return;
    const inPlace = found.map(({ 0: digits, index }): Splice => {
      return { start: index, end: index + digits.length, text: this.#texts.get(Number(digits))! };
    });
    // A YAML block may have to start on a line of its own.
    const layouts =
      syntax === "yaml"
        ? [false, true].map((below) => inPlace.map((one) => indented(source.text, one, below)))
        : [inPlace];
    const isWritten = (layout: Splice[]): boolean => {
      const splices = normalizeSplices(source.text, layout);
      // By the end of the placeholder that each replaces.
      const ranges = new Map(rangesAfter(splices).map((range, at) => [splices[at]!.end, range]));
      return document.overwrite(splices, (after) =>
        differsOnlyAt(ranges, source.root, after.root, after),
      );
    };
    if (inPlace.every(({ text }) => text !== "") && layouts.some(isWritten)) return;
    const [only, other] = new Set(inPlace.map(({ text }) => text));
    const subject = other === undefined ? `"${excerpt(only!)}"` : "one of the values";
    throw new PathError(
      "UNSUPPORTED_VALUE",
      `${subject} is not exactly one ${FORMATS[syntax].label} value here`,
    );
  }
}

function indented(text: string, { start, end, text: raw }: Splice, below: boolean): Splice {
  if (!below && !raw.includes("\n")) return { start, end, text: raw };
  const margin = /^[ -]*/.exec(text.slice(lineStart(text, start), start))![0].length;
  const lines = indent(below ? `\n${raw}` : raw, " ".repeat(margin + 2));
  return { start: below ? skipSpacesBack(text, start) : start, end, text: lines };
}

/** Whether two trees are alike, except that each placeholder has become one value with its range. */
function differsOnlyAt(ranges: Map<number, Range>, old: Node, now: Node, after: Source): boolean {
  const before = PARSED.follow(old);
  const range = before.kind === "scalar" ? ranges.get(before.end) : undefined;
  if (range && before === old) {
    const [from, to] = [now.end, range.end].sort((a, b) => a - b);
    return now.start >= range.start && after.text.slice(from, to).trim() === "";
  }
  if (range) return now.kind === "alias";
  const { kind, entries } = PARSED.follow(now);
  if (kind !== before.kind || entries.length !== before.entries.length) return false;
  if (kind === "scalar") return Object.is(PARSED.follow(now).value, before.value);
  for (let at = 0; at < entries.length; at++) {
    const [was, is] = [before.entries.at(at)!, entries.at(at)!];
    if (was.key !== is.key || !differsOnlyAt(ranges, was.node, is.node, after)) return false;
  }
  return true;
}
