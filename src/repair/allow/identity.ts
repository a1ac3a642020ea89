// Names a place so that the name survives a reorder of the lists on the way to it.
import { isPlain } from "../../data/read.js";
import {
  type Condition,
  type Constant,
  Filter,
  isConstant,
  keyStep,
  memberIs,
} from "../../evaluator/index.js";
import { ID_MEMBERS } from "../../fix/guards/identity.js";
import { parseCondition } from "../../parser/parse.js";
import { Path } from "../../path/path.js";
import type { DataNode } from "../../validation/data-node.js";

/** A scalar that is an element, or lies in one. */
interface Leaf {
  readonly keys: readonly string[];
  readonly value: Constant;
}

/** How far into an element, and at how many of its scalars, a name is looked for. */
const [MAX_DEPTH, MAX_LEAVES] = [3, 12];
/** A longer text, such as a script, makes a poor name, and one past the second limit makes none. */
const [SHORT_TEXT, MAX_TEXT] = [80, 2000];

const isId = ({ keys }: Leaf): boolean => ID_MEMBERS.includes(keys.at(-1)!);

/** The lower it is, the better a leaf names its element. */
function rankOf(leaf: Leaf): number {
  const { keys, value } = leaf;
  if (isId(leaf) && keys.length === 1) return ID_MEMBERS.indexOf(keys[0]!) - ID_MEMBERS.length;
  if (typeof value !== "string") return 2 * MAX_DEPTH;
  return keys.length + (value.length > SHORT_TEXT ? MAX_DEPTH : 0);
}

function leavesIn(value: unknown, keys: readonly string[] = []): Leaf[] {
  if (isConstant(value)) return String(value).length > MAX_TEXT ? [] : [{ keys, value }];
  if (!isPlain(value) || keys.length === MAX_DEPTH) return [];
  return Object.entries(value).flatMap(([key, member]) => leavesIn(member, [...keys, key]));
}

function allOf(parts: readonly Condition[]): Condition {
  return parts.length === 1 ? parts[0]! : { op: "&&", parts };
}

/** Writes the paths of one document's places. Each list is looked through once. */
export class Identities {
  /** For each list, how many of its elements have each leaf. */
  readonly #counts = new Map<DataNode, Map<string, number>>();

  /** Returns the path of a place, with a filter in place of each index where there can be one. */
  pathTo(place: DataNode): Path {
    const steps = place.withAncestors().reverse().slice(1);
    return Path.from(steps.map((step) => this.#filterFor(step) ?? keyStep(step.key)));
  }

  /** By the best leaf that no other element has, or else by all its leaves together. */
  #filterFor({ parent, value }: DataNode): Filter | undefined {
    const leaves = parent!.isArray ? leavesIn(value).sort((a, b) => rankOf(a) - rankOf(b)) : [];
    if (leaves.length === 0) return undefined;
    const counts = this.#countsIn(parent!);
    const own = leaves.find((leaf) => counts.get(JSON.stringify(leaf)) === 1);
    const chosen = own ? [own] : leaves.slice(0, MAX_LEAVES);
    return new Filter(allOf(chosen.map((leaf) => memberIs(leaf.keys.map(keyStep), leaf.value))));
  }

  #countsIn(list: DataNode): Map<string, number> {
    let counts = this.#counts.get(list);
    if (counts) return counts;
    this.#counts.set(list, (counts = new Map()));
    for (const leaf of (list.value as unknown[]).flatMap((element) => leavesIn(element))) {
      const name = JSON.stringify(leaf);
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    return counts;
  }
}

/** Returns the condition that tells a document from the others of its file. `number` is its position. */
export function conditionForDocument(root: unknown, number: number): Condition {
  const leaves = leavesIn(root).sort((a, b) => a.keys.length - b.keys.length);
  const id = leaves.find((leaf) => isId(leaf) && leaf.keys.length <= 2);
  if (!id) return parseCondition(`key(@) == ${number}`);
  // Resources of several kinds often share one name.
  const kind = leaves.filter(({ keys }) => keys.length === 1 && keys[0] === "kind");
  return allOf(
    [id, ...kind].map(({ keys, value }) => ({
      op: "==",
      left: { from: "root", nodes: keys.map(keyStep) },
      right: { from: "constant", value },
    })),
  );
}
