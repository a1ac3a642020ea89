// The parser returns all its events at once, and they take 15 to 50 times the memory of the text.
// So a large text is given to it a window at a time.
import { type Event, EVENT_ID, YAMLException } from "js-yaml";
import { lineStart, nextLine, startsLine } from "../lines.js";
import { mapOffsets, parseStrictly } from "./events.js";

/** A block collection that has not ended yet. */
export interface OpenBlock {
  readonly kind: "map" | "list";
  readonly column: number;
}

/** The events of a stream, in order. */
export interface EventReader {
  peek(): Event | undefined;
  take(): Event | undefined;
  /** Says that an entry of the innermost of `blocks`, which is not inside a key, starts at `at`. */
  beginEntry?(at: number, blocks: readonly OpenBlock[]): void;
  /** Goes on from such an entry, which starts a line, without the events before it. */
  skipTo?(at: number, blocks: readonly OpenBlock[]): void;
}

/** Reads events that are all there, and frees each one. */
export function readAll(events: (Event | undefined)[]): EventReader {
  let next = 0;
  return {
    peek: () => events[next],
    take() {
      const event = events[next];
      events[next++] = undefined;
      return event;
    },
  };
}

const GROWTH = 4;
/** The next window begins in the last sixteenth of this one, or within this many characters. */
const MIN_TAIL = 64;

/**
 * Parses windows of whole lines. Near the end of one, the next begins at an entry of a block, after
 * made-up lines that open the blocks around it. Where no entry comes, the window grows instead.
 * Throws the parser's own error for a text that is not strict YAML.
 */
export class WindowReader implements EventReader {
  private events: Event[] = [];
  private next = 0;
  /** The events before this index are the same however the text goes on. */
  private certain = 0;
  private opening = "";
  private start = 0;
  private end = 0;
  private size: number;

  constructor(
    private readonly text: string,
    private readonly usualSize: number,
  ) {
    this.size = usualSize;
  }

  peek(): Event | undefined {
    while (this.next >= this.certain && this.end < this.text.length) this.grow();
    return this.events[this.next];
  }

  take(): Event | undefined {
    const event = this.peek();
    this.next++;
    return event;
  }

  beginEntry(at: number, blocks: readonly OpenBlock[]): void {
    const { text, end, size } = this;
    if (end - at > Math.max(size / 16, MIN_TAIL) || end === text.length) return;
    // Deep inside, the made-up lines could be far longer than the text that they stand for.
    const isTooDeep = blocks.length * blocks.at(-1)!.column > Math.max(size, at - this.start);
    if (isTooDeep || !startsLine(text, at)) return;
    this.restart(at, blocks, Math.min(size * GROWTH, this.usualSize));
  }

  skipTo(at: number, blocks: readonly OpenBlock[]): void {
    // Another skip is likely to follow soon.
    this.restart(at, blocks, Math.ceil(this.usualSize / 64));
  }

  private restart(at: number, blocks: readonly OpenBlock[], size: number): void {
    const lines = blocks.map(
      ({ kind, column }) => " ".repeat(column) + (kind === "map" ? "k:" : "-"),
    );
    this.opening = `${lines.join("\n")} v\n`;
    this.start = this.end = lineStart(this.text, at);
    this.size = size;
    // They give an event for the document, each block, each key and the last value.
    this.next = 2 + blocks.length + blocks.filter(({ kind }) => kind === "map").length;
    this.certain = 0;
  }

  private grow(): void {
    const { text, start, opening } = this;
    const size = Math.max(this.size, (this.end - start) * GROWTH);
    const isLast = this.end > start && size * GROWTH > text.length - start;
    this.end = isLast ? text.length : nextLine(text, start + size);
    try {
      this.events = parseStrictly(opening + text.slice(start, this.end));
    } catch (error) {
      // The window may end between quotes or brackets.
      if (error instanceof YAMLException && this.end < text.length) return;
      throw error;
    }
    const shift = start - opening.length;
    if (shift !== 0) mapOffsets(this.events, (offset) => offset + shift);
    // The last value may go on, and so may a key after `?`, whose empty value comes last.
    this.certain = this.events.length;
    for (let values = 0; values < 2 && this.certain > 0;) {
      if (this.events[--this.certain]!.type !== EVENT_ID.POP) values++;
    }
  }
}
