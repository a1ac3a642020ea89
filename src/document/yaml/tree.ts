import {
  type AliasEvent,
  COLLECTION_STYLE,
  type DocumentEvent,
  type Event,
  EVENT_ID,
  getScalarValue,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from "js-yaml";
import { MAX_YAML_VALUES } from "../../limits.js";
import { errorAt } from "../error.js";
import { columnOf } from "../lines.js";
import { isMergeable, PARSED } from "../members.js";
import {
  type Anchor,
  type Entry,
  NO_ENTRIES,
  type Node,
  type NodeStyle,
  type Properties,
} from "../source.js";
import { Anchors } from "./anchors.js";
import type { PackedTree } from "./packed.js";
import type { EventReader, OpenBlock } from "./reader.js";
import { Resolver } from "./resolve.js";
import { blockScalarEnd, isIndicator, nextToken, skipPrologue } from "./tokens.js";
import type { Unchanged, UnchangedRun } from "./unchanged.js";

type CollectionEvent = MappingEvent | SequenceEvent;

/** One document of a stream. */
export interface YamlTree {
  readonly root: Node;
  readonly hasAliases: boolean;
}

/**
 * Builds nodes from the parser's events. Events give the places of scalars and of opening brackets;
 * a cursor that follows them through the text finds the dashes, colons, commas and ends.
 */
export class TreeBuilder {
  private taken = 0;
  private readonly blocks: OpenBlock[] = [];
  private cursor = 0;
  private depth = 0;
  /** How many map keys enclose the cursor. A key can itself be a collection. */
  private keys = 0;
  private hasAliases = false;
  /** The text of the last scalar, before it was given a type. */
  private content = "";
  /** How many anchors enclose the cursor. */
  private anchored = 0;
  /** How many anchors, aliases and merge keys it has passed. */
  private links = 0;
  private anchors!: Anchors;
  private resolver!: Resolver;

  constructor(
    private readonly text: string,
    private readonly events: EventReader,
    private readonly packed: PackedTree,
    private readonly unchanged?: Unchanged,
  ) {}

  /** The next document of the stream, if there is one. */
  document(): YamlTree | undefined {
    const event = this.take() as DocumentEvent | undefined;
    if (!event) return undefined;
    this.anchors = new Anchors(this.text);
    this.resolver = new Resolver(event);
    this.hasAliases = false;
    if (event.explicitStart) this.cursor = skipPrologue(this.text, this.cursor) + "---".length;
    else if (this.taken > 1) this.cursor = skipPrologue(this.text, this.cursor);
    else if (isIndicator(this.text, nextToken(this.text, 0), "...")) {
      this.cursor = skipPrologue(this.text, 0);
    }
    const root = this.node(-1);
    this.events.take();
    return { root, hasAliases: this.hasAliases };
  }

  /** Returns the event that opens a document or a value. */
  private take(): Event | undefined {
    const event = this.events.take();
    if (event && ++this.taken > MAX_YAML_VALUES) {
      const problem = `the YAML has more than ${MAX_YAML_VALUES} keys and values`;
      throw errorAt("LIMIT_EXCEEDED", problem, this.text, 0);
    }
    return event;
  }

  private node(margin: number): Node {
    const { text } = this;
    const event = this.take() as AliasEvent | ScalarEvent | CollectionEvent;
    const name = event.anchorStart < 0 ? "" : text.slice(event.anchorStart, event.anchorEnd);
    if (name !== "") this.links++;
    if (event.type === EVENT_ID.ALIAS) {
      const [lead, start, end] = [this.cursor, event.anchorStart - 1, event.anchorEnd];
      const value = this.anchors.use(name, this.depth, start);
      [this.cursor, this.hasAliases] = [end, true];
      const entries = NO_ENTRIES;
      return {
        kind: "alias",
        style: "inline",
        lead,
        start,
        end,
        margin,
        value,
        entries,
        isLinked: true,
      };
    }
    if (name === "") return this.valueNode(event, margin, undefined);
    this.anchored++;
    const node = this.anchors.define(name, this.depth, this.keys > 0, (anchor) =>
      this.valueNode(event, margin, anchor),
    );
    this.anchored--;
    return node;
  }

  private valueNode(event: ScalarEvent | CollectionEvent, margin: number, anchor?: Anchor): Node {
    const tag = event.tagStart < 0 ? undefined : this.text.slice(event.tagStart, event.tagEnd);
    const custom = tag !== undefined && this.resolver.isCustom(tag);
    const properties =
      anchor || tag ? { start: nextToken(this.text, this.cursor), anchor, tag, custom } : undefined;
    this.cursor = Math.max(this.cursor, event.anchorEnd, event.tagEnd);
    return event.type === EVENT_ID.SCALAR
      ? this.scalar(event, margin, properties)
      : this.collection(event, margin, properties);
  }

  private scalar(event: ScalarEvent, margin: number, properties?: Properties): Node {
    const { text, cursor: lead } = this;
    const plain = event.style === SCALAR_STYLE.PLAIN;
    const block =
      event.style === SCALAR_STYLE.LITERAL_BLOCK || event.style === SCALAR_STYLE.FOLDED_BLOCK;
    let { valueStart: start, valueEnd: end } = event;
    if (block) {
      start = nextToken(text, lead);
      end = blockScalarEnd(text, start, event);
    } else if (!plain) {
      start--;
      end++;
    } else if (start < 0) {
      start = end = lead;
    }
    this.anchors.count(this.depth, start, end - start);
    this.content = getScalarValue(text, event);
    const value = this.resolver.resolve(this.content, plain, properties?.tag);
    const style = block ? "block" : "inline";
    const entries = NO_ENTRIES;
    this.cursor = end;
    const isLinked = properties?.anchor !== undefined;
    return {
      kind: "scalar",
      style,
      lead,
      start,
      end,
      margin,
      value,
      entries,
      properties,
      isLinked,
    };
  }

  private collection(event: CollectionEvent, margin: number, properties?: Properties): Node {
    const { text, cursor: lead } = this;
    const kind = event.type === EVENT_ID.MAPPING ? "map" : "list";
    const start = nextToken(text, lead);
    const style = this.styleOf(event, start);
    const inner = style === "block" ? columnOf(text, start) : margin;
    this.anchors.count(++this.depth, start, 0);
    if (style === "brackets") this.cursor = start + 1;
    if (style === "block") this.blocks.push({ kind, column: inner });
    const links = this.links;
    let length = 0;
    let last = -1;
    for (; this.events.peek()!.type !== EVENT_ID.POP; length++) {
      const run = style === "block" && length > 0 ? this.unchangedRun() : undefined;
      if (run) {
        last = this.skip(run, last);
        length += run.to - run.from;
      }
      last = this.packed.add(this.entry(kind === "map", style, inner), last);
    }
    this.events.take();
    if (style === "block") this.blocks.pop();
    this.depth--;
    const end = style === "brackets" ? nextToken(text, this.cursor) + 1 : this.cursor;
    const entries = this.packed.entries(length, last);
    this.cursor = end;
    const isLinked = this.anchored > 0 || this.links > links;
    return {
      kind,
      style,
      lead,
      start,
      end,
      margin,
      value: undefined,
      entries,
      properties,
      isLinked,
    };
  }

  private unchangedRun(): UnchangedRun | undefined {
    if (!this.unchanged || this.keys > 0 || this.anchored > 0) return undefined;
    return this.unchanged.runAt(nextToken(this.text, this.cursor), this.blocks);
  }

  /** Takes a run of entries from the previous tree, and returns the id of the last. */
  private skip(run: UnchangedRun, previous: number): number {
    const { last, size } = this.packed.addCopies(run, previous, this.cursor);
    const next = run.entries.at(run.to)!;
    this.taken += size;
    this.cursor = next.triviaStart + run.shift;
    this.events.skipTo!(next.start + run.shift, this.blocks);
    return last;
  }

  private styleOf(event: CollectionEvent, start: number): NodeStyle {
    if (event.style === COLLECTION_STYLE.BLOCK) return "block";
    if (event.type === EVENT_ID.SEQUENCE) return "brackets";
    // In `[{a: 1}: 2]` the brace belongs to the key.
    const first = this.events.peek()!;
    const keyOpens = first.type === EVENT_ID.MAPPING && first.start === start;
    return this.text[start] === "{" && !keyOpens ? "brackets" : "pair";
  }

  private entry(keyed: boolean, style: NodeStyle, margin: number): Entry {
    const { text, cursor: triviaStart } = this;
    const start = nextToken(text, triviaStart);
    if (style === "block" && this.keys === 0) this.events.beginEntry?.(start, this.blocks);
    let key = "";
    let keyStart = -1;
    let keyEnd = -1;
    let mark = -1;
    this.cursor = start;
    if (keyed) {
      const explicit = isIndicator(text, start, "?");
      if (explicit) this.cursor++;
      this.keys++;
      const name = this.node(margin);
      this.keys--;
      ({ start: keyStart, end: keyEnd } = name);
      key = name.kind === "scalar" ? this.content : this.keyText(name);
      const colon = nextToken(text, keyEnd);
      // After `? key`, a colon is this entry's only where it lines up with the question mark.
      const foreign =
        explicit &&
        style === "block" &&
        !(isIndicator(text, colon, ":") && columnOf(text, colon) === margin);
      if (text[colon] === ":" && !foreign) mark = this.cursor = colon + 1;
    } else if (style === "block") {
      mark = this.cursor = start + 1;
    }
    const node = this.node(margin);
    const merge = key === "<<" && text[keyStart] === "<" && isMergeable(node, PARSED);
    this.hasAliases ||= merge;
    if (merge) this.links++;
    let comma = style === "brackets" ? nextToken(text, this.cursor) : -1;
    if (comma >= 0 && text[comma] === ",") this.cursor = comma + 1;
    else comma = -1;
    return { key, node, merge, triviaStart, start, keyStart, keyEnd, mark, comma };
  }

  /** The name of a key that is an alias or a collection. */
  private keyText(name: Node): string {
    const { value, start, end } = PARSED.follow(name);
    return typeof value === "string" ? value : this.text.slice(start, end);
  }
}
