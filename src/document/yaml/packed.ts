import { FEW_ENTRIES } from "../members.js";
import { type Entries, type Entry, NO_ENTRIES, type Node } from "../source.js";

const KINDS = ["scalar", "map", "list"] as const;
const STYLES = ["inline", "brackets", "block", "pair"] as const;
/** The kind of an entry whose node is stored as the object that it is. */
const WHOLE = KINDS.length;

const FIELDS = 14;
/** Entries in a page. The first page starts small and grows, since most texts are small. */
const PAGE = 2 ** 15;
const FIRST_PAGE = 64;

/**
 * Stores entries as numbers, and makes their objects again when they are asked for. As objects, the
 * tree of a large text takes many times its memory, and most of the time goes to the collector.
 */
export class PackedTree {
  private readonly pages: Int32Array[] = [];
  /** For each entry, its key unless the text has just that, and its scalar's value or its node. */
  private readonly objects: unknown[][] = [];
  private count = 0;
  private made: (Entry | undefined)[] | undefined;

  constructor(private readonly text: string) {}

  /** Stores an entry that follows the one with the id `previous`, or -1, and returns its id. */
  add(entry: Entry, previous: number): number {
    const id = this.count++;
    const slot = id % PAGE;
    if (slot === 0) {
      this.pages.push(new Int32Array((id === 0 ? FIRST_PAGE : PAGE) * FIELDS));
      this.objects.push(id === 0 ? [] : new Array(PAGE * 2));
    } else if (id * FIELDS === this.pages[0]!.length) {
      const grown = new Int32Array(2 * id * FIELDS);
      grown.set(this.pages[0]!);
      this.pages[0] = grown;
    }
    const page = this.pages[this.pages.length - 1]!;
    const objects = this.objects[this.objects.length - 1]!;
    const { key, keyStart, keyEnd, node } = entry;
    // Anchors and the indexes of large maps know a node by its identity.
    const isWhole = node.kind === "alias" || node.properties || node.entries.length > FEW_ENTRIES;
    const isSpelt = key.length === keyEnd - keyStart && this.text.startsWith(key, keyStart);
    objects[2 * slot] = isSpelt ? undefined : key;
    objects[2 * slot + 1] = isWhole ? node : node.value;
    const kind = isWhole ? WHOLE : KINDS.indexOf(node.kind as "map");
    let at = slot * FIELDS;
    page[at++] = previous;
    page[at++] = kind | (STYLES.indexOf(node.style as "pair") << 2) | (entry.merge ? 16 : 0);
    page[at++] = entry.triviaStart;
    page[at++] = entry.start;
    page[at++] = keyStart;
    page[at++] = keyEnd;
    page[at++] = entry.mark;
    page[at++] = entry.comma;
    page[at++] = node.lead;
    page[at++] = node.start;
    page[at++] = node.end;
    page[at++] = node.margin;
    page[at++] = node.entries.length;
    page[at] = node.entries instanceof PackedEntries ? node.entries.last : -1;
    return id;
  }

  /** The entries of a container, from their number and the id of the last. */
  entries(length: number, last: number): Entries {
    return length === 0 ? NO_ENTRIES : new PackedEntries(this, length, last);
  }

  /** From now on an entry is always the same object, as it must be where aliases lead to it. */
  keepEntries(): void {
    this.made = new Array(this.count);
  }

  /** The ids of a container's entries, from their number and the id of the last. */
  idsUpTo(last: number, length: number): number[] {
    const ids = new Array<number>(length);
    for (let at = length - 1, id = last; at >= 0; at--) {
      ids[at] = id;
      id = this.pages[Math.floor(id / PAGE)]![(id % PAGE) * FIELDS]!;
    }
    return ids;
  }

  entry(id: number): Entry {
    return this.made ? (this.made[id] ??= this.unpack(id)) : this.unpack(id);
  }

  private unpack(id: number): Entry {
    const page = this.pages[Math.floor(id / PAGE)]!;
    const objects = this.objects[Math.floor(id / PAGE)]!;
    const slot = id % PAGE;
    let at = slot * FIELDS + 1;
    const flags = page[at++]!;
    const triviaStart = page[at++]!;
    const start = page[at++]!;
    const keyStart = page[at++]!;
    const keyEnd = page[at++]!;
    const mark = page[at++]!;
    const comma = page[at++]!;
    const key = (objects[2 * slot] as string | undefined) ?? this.text.slice(keyStart, keyEnd);
    const value = objects[2 * slot + 1];
    const node: Node =
      (flags & 3) === WHOLE
        ? (value as Node)
        : {
            kind: KINDS[flags & 3]!,
            style: STYLES[(flags >> 2) & 3]!,
            lead: page[at++]!,
            start: page[at++]!,
            end: page[at++]!,
            margin: page[at++]!,
            value,
            entries: this.entries(page[at++]!, page[at]!),
            properties: undefined,
          };
    return { key, node, merge: flags >= 16, triviaStart, start, keyStart, keyEnd, mark, comma };
  }
}

class PackedEntries implements Entries {
  private ids: number[] | undefined;

  constructor(
    private readonly tree: PackedTree,
    readonly length: number,
    readonly last: number,
  ) {}

  at(index: number): Entry | undefined {
    this.ids ??= this.tree.idsUpTo(this.last, this.length);
    const id = this.ids[index < 0 ? index + this.length : index];
    return id === undefined ? undefined : this.tree.entry(id);
  }
}
