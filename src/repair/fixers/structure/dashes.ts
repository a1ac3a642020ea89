// Candidates for a list with a dash too many or too few: elements to merge, or one to split.
import { isPlain } from "../../../data/read.js";
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import { deleteFix, type PlacedFix, moveFix } from "../../proposal.js";
import { areSurelyEqual } from "../../surely-equal.js";
import { type Candidate, EVIDENCE, WEIGHT } from "./candidate.js";
import { fitAt, hasDeclaredKey, objectOf, type SchemaContext } from "./fit.js";
import type { Suspects } from "./suspects.js";

/** Elements that one merge may join. */
const MAX_MERGED = 8;

/** An element with more keys is not split, and only its first keys are held to the usual order. */
const MAX_KEYS = 24;

/** Valid elements from which the usual order of keys is learnt. */
const MAX_EXAMPLES = 50;

/** Finds merges and splits. A list's usual order of keys is learnt once. */
export class Dashes {
  readonly #examples = new Map<DataNode, (readonly string[])[]>();

  constructor(
    private readonly suspects: Suspects,
    private readonly context: SchemaContext,
  ) {}

  /** The runs of neighbours around a faulty element that are valid as one: `[{ name: a }, { run: b }]`. */
  merges(element: DataNode): Candidate[] {
    const [list, index] = [element.parent!, element.key as number];
    const found: Candidate[] = [];
    for (let start = index; start >= 0 && start > index - MAX_MERGED; start--) {
      for (let end = Math.max(index, start + 1); end < start + MAX_MERGED; end++) {
        const run = Array.from({ length: end - start + 1 }, (_, at) => list.child(start + at));
        const members = this.#joined(run);
        if (!members) break;
        // With no key added, the merged element would be the faulty one again.
        if (this.suspects.faulty.has(run[0]!) && members.length === run[0]!.memberNames().length)
          continue;
        const merged = run[0]!.with(objectOf(members));
        if (fitAt(merged, this.context) !== "wrong" && hasDeclaredKey(merged, this.context.info)) {
          found.push(this.#merge(element, run, members));
        }
      }
    }
    return found;
  }

  /** The key at which a faulty element is two valid ones, if there is one: `run` in `[{ uses: a, run: b }]`. */
  splits(element: DataNode): Candidate[] {
    const members = element.children();
    if (members.length > MAX_KEYS) return [];
    const isValid = (part: readonly DataNode[]): boolean => {
      const trial = element.with(objectOf(part));
      return fitAt(trial, this.context) === "valid" && hasDeclaredKey(trial, this.context.info);
    };
    let best: { cut: number; order: number } | undefined;
    for (let cut = 1; cut < members.length; cut++) {
      const [head, tail] = [members.slice(0, cut), members.slice(cut)];
      if (!isValid(head) || !isValid(tail)) continue;
      // A new element begins at a key that usually comes early; failing that, as late as it can.
      const order = Math.min(this.#order(head, tail.slice(0, 1)), 0);
      if (!best || order <= best.order) best = { cut, order };
    }
    return best ? [this.#split(element, members.slice(best.cut))] : [];
  }

  /** The members of a run of elements; none if two disagree, or if two elements are valid alone. */
  #joined(run: readonly DataNode[]): DataNode[] | undefined {
    const { suspects, context } = this;
    if (run.some((each) => !isPlain(each.value) || context.opacity.covers(each))) return undefined;
    if (run.filter((each) => !suspects.faulty.has(each)).length > 1) return undefined;
    const members = new Map<unknown, DataNode>();
    for (const member of run.flatMap((each) => each.children())) {
      const earlier = members.get(member.key);
      if (earlier && !areSurelyEqual(earlier, member, context)) return undefined;
      members.set(member.key, earlier ?? member);
    }
    return [...members.values()];
  }

  #merge(element: DataNode, run: readonly DataNode[], members: readonly DataNode[]): Candidate {
    const [first, ...rest] = run as [DataNode, ...DataNode[]];
    const moved = members.filter(({ parent }) => parent !== first);
    const order = this.#order(first.children(), moved);
    const cured = run.filter((each) => this.suspects.faulty.has(each)).length;
    // If the merged keys would be in an order that no other element has, a key is more likely missing.
    const base = order <= -1 ? EVIDENCE.tolerated : EVIDENCE.declared + cured - 1;
    const names = run.map((each) => each.memberNames());
    const side = element === first ? "next" : "previous";
    return {
      repair: "merge-elements",
      score: base + WEIGHT.keyOrder * Math.sign(order) - WEIGHT.mergedElement * run.length,
      action: `merge with the ${side} element`,
      verdict: `belongs with the ${side} element`,
      placedFixes: [
        ...moved.map((each) => moveFix(each, first.child(each.key))),
        ...rest.map(deleteFix),
      ],
      others: run.filter((each) => each !== element),
      // A key that two elements have is kept once, and an empty element just goes.
      drops: members.length < names.flat().length || names.some(({ length }) => length === 0),
      keepsSchema: true,
    };
  }

  #split(element: DataNode, tail: readonly DataNode[]): Candidate {
    const list = element.parent!;
    // Only an appended element has an index that fixes can use, so it is filled at the end.
    const added = list.child(list.length).with({});
    const next = list.child((element.key as number) + 1);
    const placedFixes: PlacedFix[] = [
      { fix: { op: "insert", path: added.keys(), value: {} }, place: added },
      ...tail.map((member) => moveFix(member, added.child(member.key))),
      ...(next.isMissing ? [] : [moveFix(added, next)]),
    ];
    const key = keysText([tail[0]!.key]);
    const [action, verdict] = [`split at ${key}`, `${key} begins a new element`];
    return {
      repair: "split-element",
      score: EVIDENCE.declared,
      action,
      verdict,
      placedFixes,
      keepsSchema: true,
    };
  }

  /**
   * Whether these keys usually come before those: 1 or -1 by the list's valid elements, and where
   * they do not tell, a half either way by the order in the schema.
   */
  #order(earlier: readonly DataNode[], later: readonly DataNode[]): number {
    const element = (earlier[0] ?? later[0])?.parent;
    if (!element) return 0;
    const vote = (orders: readonly (readonly unknown[])[]): number => {
      let sum = 0;
      for (const keys of orders) {
        const positions = (members: readonly DataNode[]): number[] =>
          members
            .slice(0, MAX_KEYS)
            .map(({ key }) => keys.indexOf(key))
            .filter((at) => at >= 0);
        const before = positions(earlier);
        for (const b of positions(later)) for (const a of before) sum += Math.sign(b - a);
      }
      return Math.sign(sum);
    };
    const declared = this.context.info
      .likely(element)
      .map(({ members }) => [...(members?.keys() ?? [])]);
    return vote(this.#examplesIn(element.parent!)) || vote(declared) / 2;
  }

  #examplesIn(list: DataNode): (readonly string[])[] {
    let examples = this.#examples.get(list);
    if (examples) return examples;
    examples = list
      .children()
      .filter((each) => !this.suspects.faulty.has(each))
      .map((each) => each.memberNames())
      .filter(({ length }) => length > 1 && length <= MAX_KEYS)
      .slice(0, MAX_EXAMPLES);
    this.#examples.set(list, examples);
    return examples;
  }
}
