import { countUpTo } from "../lines.js";
import { FEW_ENTRIES } from "../members.js";
import { type Entries, type Entry, NO_ENTRIES, type Node, type NodeStyle } from "../source.js";
import { isOpening, isQuote, nextToken, type Scan, stringEnd } from "./scan.js";

const BARE_TOKEN = /[^\s,:\]}/]*/y;

/**
 * The nodes of valid JSON or JSON5, each made when it is asked for. An edit visits few of them, and a whole
 * tree would take many times the memory of the text.
 */
export class JsonTree {
  private readonly large = new Map<number, Entries>();

  constructor(
    readonly text: string,
    private readonly scan: Scan,
    /** Returns the value that a piece of the text spells. */
    readonly decode: (text: string) => unknown = JSON.parse,
  ) {}

  /** The value that comes next after `lead`. */
  nodeAfter(lead: number): Node {
    const start = nextToken(this.text, lead);
    return new JsonNode(this, lead, start, this.valueEnd(start));
  }

  /** The entries of a container. */
  entriesOf(node: Node): Entries {
    const known = this.large.get(node.start);
    if (known) return known;
    const { text } = this;
    const keyed = node.kind === "map";
    const triviaStarts: number[] = [];
    for (let triviaStart = node.start + 1; triviaStart < node.end;) {
      let at = nextToken(text, triviaStart);
      if (at === node.end - 1) break;
      triviaStarts.push(triviaStart);
      if (keyed) at = nextToken(text, nextToken(text, this.valueEnd(at)) + 1);
      triviaStart = nextToken(text, this.valueEnd(at)) + 1;
    }
    const entries: Entries = {
      length: triviaStarts.length,
      at: (index) => {
        const triviaStart = triviaStarts.at(index);
        return triviaStart === undefined ? undefined : this.entryAfter(triviaStart, keyed);
      },
    };
    if (triviaStarts.length > FEW_ENTRIES) this.large.set(node.start, entries);
    return entries;
  }

  private entryAfter(triviaStart: number, keyed: boolean): Entry {
    const { text } = this;
    const start = nextToken(text, triviaStart);
    const keyStart = keyed ? start : -1;
    const keyEnd = keyed ? this.valueEnd(start) : -1;
    const mark = keyed ? nextToken(text, keyEnd) + 1 : -1;
    const key = keyed ? this.keyAt(start, keyEnd) : "";
    const node = this.nodeAfter(keyed ? mark : start);
    const after = nextToken(text, node.end);
    const comma = text[after] === "," ? after : -1;
    return { key, node, merge: false, triviaStart, start, keyStart, keyEnd, mark, comma };
  }

  private keyAt(start: number, end: number): string {
    const { text } = this;
    const name = isQuote(text.charCodeAt(start))
      ? text.slice(start + 1, end - 1)
      : text.slice(start, end);
    if (!name.includes("\\")) return name;
    return Object.keys(this.decode(`{${text.slice(start, end)}:0}`) as object)[0]!;
  }

  private valueEnd(start: number): number {
    const { text, scan } = this;
    if (isQuote(text.charCodeAt(start))) return stringEnd(text, start);
    if (isOpening(text.charCodeAt(start))) return scan.ends[countUpTo(scan.starts, start) - 1]!;
    BARE_TOKEN.lastIndex = start;
    BARE_TOKEN.test(text);
    return BARE_TOKEN.lastIndex;
  }
}

class JsonNode implements Node {
  readonly kind: Node["kind"];
  readonly style: NodeStyle;
  readonly margin = -1;
  private scanned?: Entries;

  constructor(
    private readonly tree: JsonTree,
    readonly lead: number,
    readonly start: number,
    readonly end: number,
  ) {
    const first = tree.text[start];
    this.kind = first === "{" ? "map" : first === "[" ? "list" : "scalar";
    this.style = this.kind === "scalar" ? "inline" : "brackets";
  }

  get value(): unknown {
    return this.tree.decode(this.tree.text.slice(this.start, this.end) || "null");
  }

  get entries(): Entries {
    return (this.scanned ??= this.kind === "scalar" ? NO_ENTRIES : this.tree.entriesOf(this));
  }
}
