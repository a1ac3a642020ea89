import { printable } from "../../errors.js";
import { MAX_ALIAS_GROWTH, MAX_DEPTH } from "../../limits.js";
import { errorAt, tooDeep } from "../error.js";
import type { Anchor, Node } from "../source.js";

const CHARACTERS_PER_VALUE = 50;

interface Measured extends Anchor {
  /** The values in the anchored node, with its own aliases expanded. */
  size: number;
  /** The containers inside one another in it, likewise. */
  height: number;
}

/** One document's anchors. It measures what the aliases would expand to, without expanding them. */
export class Anchors {
  private readonly byName = new Map<string, Measured>();
  private size = 0;
  private growth = 0;
  private deepest = 0;

  constructor(private readonly text: string) {}

  /** Counts a value that lies inside `depth` containers, itself included. */
  count(depth: number, at: number, characters: number): void {
    if (depth > MAX_DEPTH) throw tooDeep(this.text, at);
    this.deepest = Math.max(this.deepest, depth);
    this.size += 1 + Math.floor(characters / CHARACTERS_PER_VALUE);
  }

  /** Names the node that `build` makes, inside `depth` containers. */
  define(name: string, depth: number, onKey: boolean, build: (anchor: Anchor) => Node): Node {
    const anchor: Measured = { name, onKey, node: undefined, size: 0, height: 0 };
    const { size, deepest } = this;
    this.byName.set(name, anchor);
    this.deepest = depth;
    anchor.node = build(anchor);
    anchor.size = this.size - size;
    anchor.height = this.deepest - depth;
    this.deepest = Math.max(this.deepest, deepest);
    return anchor.node;
  }

  /** The anchor that the alias at `at` repeats. */
  use(name: string, depth: number, at: number): Anchor {
    const { text } = this;
    const anchor = this.byName.get(name);
    if (!anchor?.node) {
      const alias = `the alias *${printable(name)}`;
      throw anchor
        ? errorAt("CYCLE", `${alias} is inside the value that it repeats`, text, at)
        : errorAt("INVALID_DOCUMENT", `${alias} has no anchor before it`, text, at);
    }
    this.count(depth + anchor.height, at, 0);
    this.size += anchor.size;
    this.growth += anchor.size;
    if (this.growth > MAX_ALIAS_GROWTH) {
      const problem = `the aliases expand to more than ${MAX_ALIAS_GROWTH} values`;
      throw errorAt("LIMIT_EXCEEDED", problem, text, at);
    }
    return anchor;
  }
}
