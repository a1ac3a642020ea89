import type { Entry, Node } from "../source.js";
import type { StagedMember } from "./staged-container.js";

/**
 * Why an entry is no longer where the text has it. The comments of a moved entry go along, and
 * those of a deleted one are deleted. A dissolved entry took no data with it, so its comments stay.
 */
export type Fate = "moved" | "deleted" | "dissolved";

/** What became of the parts of the text that left their place. Parts are known by their offsets. */
export class Fates {
  readonly #entries = new Map<number, Fate>();
  readonly #movedEnds = new Set<number>();
  readonly #values = new Map<number, Node>();
  readonly #members: StagedMember[] = [];
  readonly #joinedStarts = new Set<number>();
  readonly #reused = new Set<Node>();
  readonly #reusedStarts = new Set<number>();

  /** Whether any entry has moved. */
  get hasMoves(): boolean {
    return this.#movedEnds.size > 0;
  }

  set(member: StagedMember, fate: Fate): void {
    if (!member.entry) return;
    this.#entries.set(member.entry.start, fate);
    if (fate === "dissolved") this.#members.push(member);
    if (fate === "moved") this.#movedEnds.add(member.entry.comma + 1);
  }

  of(entry: Entry): Fate | undefined {
    return this.#entries.get(entry.start);
  }

  /** Whether an entry between brackets has moved, and the one before it too. */
  movesWithPrevious(entry: Entry): boolean {
    return this.of(entry) === "moved" && this.#movedEnds.has(entry.triviaStart);
  }

  /** Notes a container that has given way to its own parts, and the elements that held them. */
  dissolveValue(node: Node, elements: readonly StagedMember[]): void {
    if (node.style !== "new") this.#values.set(node.start, node);
    for (const element of elements) this.set(element, "dissolved");
  }

  isDissolved(node: Node): boolean {
    return this.#values.get(node.start)?.end === node.end;
  }

  /** Notes a list that has given way to the text of its lines. It is dissolved, but no part of it stays. */
  join(list: Node, elements: readonly StagedMember[]): void {
    this.dissolveValue(list, elements);
    this.#joinedStarts.add(list.start);
  }

  isJoined(node: Node): boolean {
    return this.#joinedStarts.has(node.start) && this.isDissolved(node);
  }

  /** Everything that was dissolved, in no order. */
  dissolved(): { members: readonly StagedMember[]; values: readonly Node[] } {
    const members = this.#members.filter(({ entry }) => this.of(entry!) === "dissolved");
    return { members, values: [...this.#values.values()] };
  }

  /** Notes a value that goes to a new place without its key or its dash. */
  reuse(node: Node): void {
    this.#reused.add(node);
    this.#reusedStarts.add(node.start);
  }

  /** Whether a staged node is such a value, and not a copy of it. */
  isReused(node: Node): boolean {
    return node.style !== "new" && this.#reused.has(node);
  }

  /** Whether the text of a parsed node is used in a new place. */
  isTextReused(node: Node): boolean {
    return this.#reusedStarts.has(node.start) && !this.isDissolved(node);
  }
}
