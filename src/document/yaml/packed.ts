import { define } from "../../data/write.js";
import { FEW_ENTRIES } from "../members.js";
import { type Entries, type Entry, NO_ENTRIES, type Node } from "../source.js";
import type { UnchangedRun } from "./unchanged.js";

const KINDS = ["scalar", "map", "list", "alias"] as const;
const STYLES = ["inline", "brackets", "block", "pair"] as const;

// The flags of an entry, after two bits each for its node's kind and style.
const MERGE = 16;
/** Its node is stored as the object that it is. */
const WHOLE = 32;

// The numbers of an entry: its offsets, which are -1 where there is none, and then the rest.
const TRIVIA_START = 0;
const START = 1;
const KEY_START = 2;
const KEY_END = 3;
const MARK = 4;
const COMMA = 5;
const LEAD = 6;
const NODE_START = 7;
const NODE_END = 8;
const MARGIN = 9;
const FLAGS = 10;
/** The number of its node's entries. The last of them has the id before its own. */
const LENGTH = 11;
/** How many ids back the entry before it is. */
const STEP_BACK = 12;
const FIELDS = 13;

/** Entries in a page. The first page starts small and grows, since most texts are small. */
const PAGE = 2 ** 15;
const FIRST_PAGE = 64;

/**
 * Stores entries as numbers, and makes their objects again when they are asked for. As objects, the
 * tree of a large text takes many times its memory, and much of the time goes to the collector.
 */
export class PackedTree {
  private readonly pages: Int32Array[] = [];
  /** For each entry, its key unless the text has just that, and its scalar's value or its node. */
  private readonly objects: unknown[][] = [];
  private count = 0;

  constructor(private readonly text: string) {}

  /** Stores an entry, right after those inside it. `previous` is the id of the one before it. */
  add(entry: Entry, previous: number): number {
    const id = this.allot();
    const page = this.pageOf(id);
    const at = (id % PAGE) * FIELDS;
    const { key, keyStart, keyEnd, node } = entry;
    // Anchors and the indexes of large maps know a node by its identity.
    const isWhole = node.isLinked || node.properties || node.entries.length > FEW_ENTRIES;
    const isSpelt = key.length === keyEnd - keyStart && this.text.startsWith(key, keyStart);
    this.setObjects(id, isSpelt ? undefined : key, isWhole ? node : node.value);
    page[at + TRIVIA_START] = entry.triviaStart;
    page[at + START] = entry.start;
    page[at + KEY_START] = keyStart;
    page[at + KEY_END] = keyEnd;
    page[at + MARK] = entry.mark;
    page[at + COMMA] = entry.comma;
    page[at + LEAD] = node.lead;
    page[at + NODE_START] = node.start;
    page[at + NODE_END] = node.end;
    page[at + MARGIN] = node.margin;
    page[at + FLAGS] =
      KINDS.indexOf(node.kind) |
      (STYLES.indexOf(node.style as "pair") << 2) |
      (entry.merge ? MERGE : 0) |
      (isWhole ? WHOLE : 0);
    page[at + LENGTH] = node.entries.length;
    page[at + STEP_BACK] = id - previous;
    return id;
  }

  /**
   * Copies the entries from `from` up to `to` of another tree's container, none of them linked.
   * They stand `shift` characters later here, after the entry `previous`, which ends at `cursor`.
   * Returns the id of the last, and the number of keys and values in them.
   */
  addCopies(
    { entries, from, to, shift }: UnchangedRun,
    previous: number,
    cursor: number,
  ): { last: number; size: number } {
    const { tree, ids } = entries as PackedEntries;
    let size = 0;
    for (let old = ids[from - 1]! + 1; old <= ids[to - 1]!; old++) {
      const id = this.allot();
      const page = this.pageOf(id);
      const oldPage = tree.pageOf(old);
      const at = (id % PAGE) * FIELDS;
      const oldAt = (old % PAGE) * FIELDS;
      for (let field = 0; field < FIELDS; field++) {
        const number = oldPage[oldAt + field]!;
        page[at + field] = field <= NODE_END && number >= 0 ? number + shift : number;
      }
      if (old === ids[from]) {
        page[at + TRIVIA_START] = cursor;
        page[at + STEP_BACK] = id - previous;
      }
      const value = tree.objectOf(old, 1);
      const isWhole = page[at + FLAGS]! & WHOLE;
      this.setObjects(id, tree.objectOf(old, 0), isWhole ? this.shifted(id, value as Node) : value);
      size += page[at + KEY_START]! < 0 ? 1 : 2;
    }
    return { last: this.count - 1, size };
  }

  /** The entries of a container, from their number and the id of the last. */
  entries(length: number, last: number): Entries {
    return length === 0 ? NO_ENTRIES : new PackedEntries(this, length, last);
  }

  /** The ids of those entries. */
  idsOf(length: number, last: number): number[] {
    const ids = new Array<number>(length);
    for (let at = length - 1, id = last; at >= 0; at--, id -= this.field(id, STEP_BACK))
      ids[at] = id;
    return ids;
  }

  entry(id: number): Entry {
    const flags = this.field(id, FLAGS);
    const value = this.objectOf(id, 1);
    return {
      key: this.keyOf(id),
      node: flags & WHOLE ? (value as Node) : this.node(id, value),
      merge: (flags & MERGE) !== 0,
      triviaStart: this.field(id, TRIVIA_START),
      start: this.field(id, START),
      keyStart: this.field(id, KEY_START),
      keyEnd: this.field(id, KEY_END),
      mark: this.field(id, MARK),
      comma: this.field(id, COMMA),
    };
  }

  /** The data of a container that is not linked, without making the objects of its entries. */
  valueOf(kind: Node["kind"], length: number, last: number): unknown {
    const ids = this.idsOf(length, last);
    if (kind === "list") return ids.map((id) => this.valueAt(id));
    const object: Record<string, unknown> = {};
    for (const id of ids) {
      const key = this.keyOf(id);
      if (key in Object.prototype) define(object, key, this.valueAt(id));
      else object[key] = this.valueAt(id);
    }
    return object;
  }

  private valueAt(id: number): unknown {
    const flags = this.field(id, FLAGS);
    const kind = KINDS[flags & 3]!;
    if (kind !== "scalar") return this.valueOf(kind, this.field(id, LENGTH), id - 1);
    const value = this.objectOf(id, 1);
    return flags & WHOLE ? (value as Node).value : value;
  }

  private node(id: number, value: unknown): Node {
    const flags = this.field(id, FLAGS);
    return {
      kind: KINDS[flags & 3]!,
      style: STYLES[(flags >> 2) & 3]!,
      lead: this.field(id, LEAD),
      start: this.field(id, NODE_START),
      end: this.field(id, NODE_END),
      margin: this.field(id, MARGIN),
      value,
      entries: this.entries(this.field(id, LENGTH), id - 1),
      properties: undefined,
      isLinked: false,
    };
  }

  /** The node of a copied entry, from the node of its original. */
  private shifted(id: number, { value, properties, start }: Node): Node {
    const node = this.node(id, value);
    if (!properties) return node;
    return { ...node, properties: { ...properties, start: properties.start + node.start - start } };
  }

  private keyOf(id: number): string {
    const key = this.objectOf(id, 0) as string | undefined;
    return key ?? this.text.slice(this.field(id, KEY_START), this.field(id, KEY_END));
  }

  private allot(): number {
    const id = this.count++;
    if (id % PAGE === 0) {
      this.pages.push(new Int32Array((id === 0 ? FIRST_PAGE : PAGE) * FIELDS));
      this.objects.push(id === 0 ? [] : new Array(PAGE * 2));
    } else if (id * FIELDS === this.pages[0]!.length) {
      const grown = new Int32Array(2 * id * FIELDS);
      grown.set(this.pages[0]!);
      this.pages[0] = grown;
    }
    return id;
  }

  private pageOf(id: number): Int32Array {
    return this.pages[Math.floor(id / PAGE)]!;
  }

  private field(id: number, field: number): number {
    return this.pageOf(id)[(id % PAGE) * FIELDS + field]!;
  }

  private objectOf(id: number, which: 0 | 1): unknown {
    return this.objects[Math.floor(id / PAGE)]![(id % PAGE) * 2 + which];
  }

  private setObjects(id: number, key: unknown, value: unknown): void {
    const objects = this.objects[Math.floor(id / PAGE)]!;
    objects[(id % PAGE) * 2] = key;
    objects[(id % PAGE) * 2 + 1] = value;
  }
}

class PackedEntries implements Entries {
  private known: number[] | undefined;

  constructor(
    readonly tree: PackedTree,
    readonly length: number,
    readonly last: number,
  ) {}

  get ids(): number[] {
    return (this.known ??= this.tree.idsOf(this.length, this.last));
  }

  toValue(kind: Node["kind"]): unknown {
    return this.tree.valueOf(kind, this.length, this.last);
  }

  at(index: number): Entry | undefined {
    const id = this.ids[index < 0 ? index + this.length : index];
    return id === undefined ? undefined : this.tree.entry(id);
  }
}
