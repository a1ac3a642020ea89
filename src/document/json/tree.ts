import { countUpTo } from "../lines.js";
import { FEW_ENTRIES } from "../members.js";
import { type Entries, type Entry, NO_ENTRIES, type Node, type Style } from "../source.js";
import { isOpening, nextToken, type Outline, stringEnd } from "./outline.js";

const BARE_VALUE = /[^\s,\]}/]*/y;

/**
 * The nodes of valid JSON, each made when it is asked for. An edit visits few of them, and a whole
 * tree would take many times the memory of the text.
 */
export class JsonTree {
  private readonly large = new Map<number, Entries>();

  constructor(
    readonly text: string,
    private readonly outline: Outline,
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
    const floors: number[] = [];
    for (let floor = node.start + 1; floor < node.end;) {
      let at = nextToken(text, floor);
      if (at === node.end - 1) break;
      floors.push(floor);
      if (keyed) at = nextToken(text, nextToken(text, stringEnd(text, at)) + 1);
      floor = nextToken(text, this.valueEnd(at)) + 1;
    }
    const entries: Entries = {
      length: floors.length,
      at: (index) => {
        const floor = floors.at(index);
        return floor === undefined ? undefined : this.entryAfter(floor, keyed);
      },
    };
    if (floors.length > FEW_ENTRIES) this.large.set(node.start, entries);
    return entries;
  }

  private entryAfter(floor: number, keyed: boolean): Entry {
    const { text } = this;
    const start = nextToken(text, floor);
    const keyStart = keyed ? start : -1;
    const keyEnd = keyed ? stringEnd(text, start) : -1;
    const mark = keyed ? nextToken(text, keyEnd) + 1 : -1;
    const name = keyed ? text.slice(start + 1, keyEnd - 1) : "";
    const key = name.includes("\\") ? (JSON.parse(`"${name}"`) as string) : name;
    const node = this.nodeAfter(keyed ? mark : start);
    const after = nextToken(text, node.end);
    const comma = text[after] === "," ? after : -1;
    return { key, node, merge: false, floor, start, keyStart, keyEnd, mark, comma };
  }

  private valueEnd(start: number): number {
    const { text, outline } = this;
    if (text[start] === '"') return stringEnd(text, start);
    if (isOpening(text.charCodeAt(start)))
      return outline.ends[countUpTo(outline.starts, start) - 1]!;
    BARE_VALUE.lastIndex = start;
    BARE_VALUE.test(text);
    return BARE_VALUE.lastIndex;
  }
}

class JsonNode implements Node {
  readonly kind: Node["kind"];
  readonly style: Style;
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
    return JSON.parse(this.tree.text.slice(this.start, this.end) || "null");
  }

  get entries(): Entries {
    return (this.scanned ??= this.kind === "scalar" ? NO_ENTRIES : this.tree.entriesOf(this));
  }
}
