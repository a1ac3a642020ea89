// What the staged edits have set or deleted. It is read from the staged tree alone, and owes nothing
// to the code that writes the text.
import type { StagedMember } from "../edit/staged-container.js";
import type { StagedTree } from "../edit/staged-tree.js";
import { countUpTo, startsLine } from "../lines.js";
import {
  type Entry,
  isContainer,
  listEntries,
  type Node,
  type Range,
  type Scattering,
} from "../source.js";
import type { Item } from "./contents.js";
import { headOf } from "./tokens.js";

/** Ranges of a text, to be asked whether they hold an offset once all are added. */
class Ranges {
  readonly #ranges: Range[] = [];
  #bounds: { starts: number[]; ends: number[] } | undefined;

  add(start: number, end: number): void {
    this.#ranges.push({ start, end });
  }

  has(offset: number): boolean {
    if (!this.#bounds) {
      const sorted = this.#ranges.sort((a, b) => a.start - b.start);
      let reach = 0;
      const ends = sorted.map(({ end }) => (reach = Math.max(reach, end)));
      this.#bounds = { starts: sorted.map(({ start }) => start), ends };
    }
    const { starts, ends } = this.#bounds;
    return offset < (ends[countUpTo(starts, offset) - 1] ?? 0);
  }
}

/** The key of an entry among those of its text. Dotted keys share their start. */
const idOf = ({ start, keyStart }: Entry): number => Math.max(start, keyStart);

/** The parts of the old text that the staged tree still has. */
class Survivors {
  /** The keys, values and brackets that stay, here or elsewhere. */
  readonly kept = new Ranges();
  /** The values that were set, and the entries that were dissolved. Their comments stay. */
  readonly vacated = new Ranges();
  readonly #dissolved: Map<number, StagedMember>;

  constructor(private readonly staged: StagedTree) {
    const { members } = staged.fates.dissolved();
    this.#dissolved = new Map(members.map((member) => [idOf(member.entry!), member]));
    this.#addValue(staged.root.node, staged.source.root, this.kept);
  }

  #addMember({ entry, node }: StagedMember, into: Ranges): void {
    const scattering = entry && this.#scatteringOf(entry.node);
    // The header of a table goes when the table is replaced.
    if (scattering) addRange(node === entry.node ? scattering.headerOf(node) : undefined, into);
    else if (entry) addRange(headOf(entry), into);
    this.#addValue(node, entry?.node, into);
  }

  /** For a node whose text is not all in its range, the way to find that. */
  #scatteringOf(node: Node): Scattering | undefined {
    return node.style === "brackets" || !isContainer(node)
      ? undefined
      : this.staged.source.scattering;
  }

  /** Adds a value that stands where `old` stood, if anything did. */
  #addValue(node: Node, old: Node | undefined, into: Ranges): void {
    const { staged } = this;
    const isSame = node.style !== "new" && node.start === old?.start && node.kind === old.kind;
    // Any other node that is in the text is a copy.
    const isOwn = isSame || staged.fates.isReused(node);
    if (old && !isSame) this.#addReplaced(old);
    if (isOwn && node.properties) into.add(node.properties.start, node.lead);
    const container = staged.opened(node);
    if (!container) return isOwn ? this.#addUntouched(node, into) : undefined;

    if (isOwn) addBrackets(node, into);
    const { entries } = node;
    let passed = 0;
    for (const { first, last, member } of container.runs()) {
      if (first >= 0) this.#addRemoved(node, passed, first);
      passed = Math.max(passed, last + 1);
      if (member) this.#addMember(member, into);
      else this.#addRun(node, first, last, into);
    }
    this.#addRemoved(node, passed, entries.length);
  }

  /** Adds a run of entries that no edit has touched. */
  #addRun({ entries }: Node, first: number, last: number, into: Ranges): void {
    if (!this.staged.source.scattering) {
      const entry = entries.at(first)!;
      return into.add(entry.start, (first === last ? entry : entries.at(last)!).node.end);
    }
    for (let at = first; at <= last; at++) {
      const { start, node } = entries.at(at)!;
      this.#addUntouched(node, into, start);
    }
  }

  #addUntouched(node: Node, into: Ranges, start = node.start): void {
    const ranges = this.#scatteringOf(node)?.rangesOf(node);
    if (ranges) for (const range of ranges) addRange(range, into);
    else into.add(start, node.end);
  }

  #addRemoved({ entries }: Node, from: number, to: number): void {
    for (let at = from; at < to && this.#dissolved.size > 0; at++) {
      const member = this.#dissolved.get(idOf(entries.at(at)!));
      if (member && member.entry!.node.start === entries.at(at)!.node.start)
        this.#addMember(member, this.vacated);
    }
  }

  #addReplaced(old: Node): void {
    const { vacated } = this;
    const { fates } = this.staged;
    if (fates.isDissolved(old)) {
      addBrackets(old, vacated);
      for (const entry of old.kind === "list" ? listEntries(old) : []) {
        addRange(headOf(entry), vacated);
        addBrackets(entry.node, vacated);
        if (fates.isJoined(old) && fates.of(entry) === "dissolved") addRange(entry.node, vacated);
      }
    } else if (!isContainer(old) && !startsLine(this.staged.source.text, old.start)) {
      vacated.add(old.start, old.end);
    }
  }
}

function addRange(range: Range | undefined, into: Ranges): void {
  if (range) into.add(range.start, range.end);
}

function addBrackets({ style, start, end }: Node, into: Ranges): void {
  if (style !== "brackets") return;
  into.add(start, start + 1);
  into.add(end - 1, end);
}

/** Returns the test of whether the staged edits set or delete an item, or the owner of a comment. */
export function goneFrom(staged: StagedTree): (item: Item) => boolean {
  let survivors: Survivors | undefined;
  return ({ start, owners }) => {
    const { kept, vacated } = (survivors ??= new Survivors(staged));
    if (!owners) return !kept.has(start);
    return owners.some(({ end }) => !kept.has(end - 1) && !vacated.has(end - 1));
  };
}
