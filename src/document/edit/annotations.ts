// A new value is plain data, without tags or number spellings. Where it contains pieces of the old
// value, these get their annotations back, even if they have moved.
import { valueOf } from "../members.js";
import { isRoundedNumber, numberSpelling } from "../numbers.js";
import { customTag, isContainer, type Member, type Node } from "../source.js";
import type { StagedMember } from "./staged-container.js";
import { newMember, type StagedTree } from "./staged-tree.js";

/** One value inside the old or the new value. */
interface Occurrence {
  readonly member: Member;
  readonly node: Node;
  /** Its key, or `0` in a list, or `1` for the whole value. */
  readonly key: string | number;
  /** The value as text, so that `8080` matches `"8080"`. */
  readonly text: string;
  /** Its custom tag, or the spelling of a number that would be written otherwise. */
  readonly annotation: string | undefined;
}

/** Returns what the text says beyond the plain value: a custom tag or a number's spelling. */
function annotationOf({ source }: StagedTree, node: Node): string | undefined {
  const spelling = numberSpelling(source.text, node);
  return customTag(node) ?? (spelling && spelling !== String(node.value) ? spelling : undefined);
}

function someNode(staged: StagedTree, start: Node, test: (node: Node) => boolean): boolean {
  const node = staged.follow(start);
  return test(node) || staged.membersOf(node).some((member) => someNode(staged, member.node, test));
}

function occurrencesIn(staged: StagedTree, whole: Member, containers: boolean): Occurrence[] {
  const found: Occurrence[] = [];
  const visit = (member: Member, key: Occurrence["key"]): void => {
    const node = staged.follow(member.node);
    if (containers || !isContainer(node)) {
      const text = isContainer(node) ? JSON.stringify(valueOf(node, staged)) : String(node.value);
      found.push({ member, node, key, text, annotation: annotationOf(staged, node) });
    }
    for (const inner of staged.membersOf(node)) visit(inner, node.kind === "map" ? inner.key : 0);
  };
  visit(whole, 1);
  return found;
}

/** Groups values by `name`, and yields the groups in which annotations were lost. */
function* losses(
  before: readonly Occurrence[],
  after: readonly Occurrence[],
  name: (one: Occurrence) => string,
): Generator<[old: Occurrence[], plain: Occurrence[]]> {
  const groups = new Map<string, [Occurrence[], Occurrence[]]>();
  for (const one of before) if (one.annotation) groups.set(name(one), [[], []]);
  for (const one of before) groups.get(name(one))?.[0].push(one);
  for (const one of after) groups.get(name(one))?.[1].push(one);
  for (const [old, now] of groups.values()) {
    const [had, has] = [old, now].map((group) => group.filter((one) => one.annotation).length);
    if (has! >= had! || now.length - has! <= old.length - had!) continue;
    yield [old, now.filter(({ node, annotation }) => node.style === "new" && !annotation)];
  }
}

/**
 * Returns the node that `replace` builds in place of `old`. A number that reappears in it gets its
 * spelling back, and a value that reappears under the same key its tag. Where that would be a
 * guess, throws the error that `refuse` makes for the old node.
 */
export function keepAnnotations(
  staged: StagedTree,
  old: Node,
  replace: () => Node,
  refuse: (node: Node) => Error,
): Node {
  if (!someNode(staged, old, (node) => annotationOf(staged, node) !== undefined)) return replace();
  const containers = someNode(staged, old, (node) => isContainer(node) && !!customTag(node));
  const before = occurrencesIn(staged, newMember("", old), containers);
  const whole = newMember("", replace());
  for (const byKey of [true, false]) {
    const name = ({ key, text }: Occurrence): string => (byKey ? JSON.stringify(key) : "") + text;
    for (const [found, plain] of losses(before, occurrencesIn(staged, whole, containers), name)) {
      const { node: original, annotation } = found.find((one) => one.annotation)!;
      const agree = found.every((one) => one.annotation === annotation);
      for (const { member, node } of plain) {
        const edited = member as StagedMember;
        const sameType = node.kind === original.kind && typeof node.value === typeof original.value;
        if (customTag(original)) {
          if (!(byKey && agree && sameType) || node.properties) throw refuse(original);
          const properties = { ...original.properties!, anchor: undefined };
          edited.node = staged.inherit({ ...original, properties }, node);
        } else if (sameType && agree && !node.properties) {
          edited.node = staged.copy(original);
        } else if (sameType && found.some((one) => isRoundedNumber(staged.source.text, one.node))) {
          throw refuse(original);
        }
      }
    }
  }
  return whole.node;
}
