// A value that is set comes as plain data. Where it holds parts of the old value in new places,
// those must not lose their tags and spellings on the way.
import { valueOf } from "../members.js";
import { holdsRounded, numberSpelling } from "../numbers.js";
import { customTag, isContainer, type Member, type Node } from "../source.js";
import type { Slot } from "./contents.js";
import { type Draft, newSlot } from "./draft.js";

/** A value inside the one that is set. */
interface Part {
  readonly member: Member;
  readonly node: Node;
  /** Its key, or `0` in a list, or `1` for the whole value. */
  readonly key: string | number;
  /** The value as text, so that `8080` and `"8080"` meet. */
  readonly print: string;
  /** Its custom tag, or the spelling of a number that would be written otherwise. */
  readonly extra: string | undefined;
}

/** What the plain value of a node does not show. */
function extraOf({ source }: Draft, node: Node): string | undefined {
  const spelling = numberSpelling(source.text, node);
  return customTag(node) ?? (spelling && spelling !== String(node.value) ? spelling : undefined);
}

function someNode(draft: Draft, start: Node, test: (node: Node) => boolean): boolean {
  const node = draft.follow(start);
  return test(node) || draft.membersOf(node).some((member) => someNode(draft, member.node, test));
}

function partsOf(draft: Draft, whole: Member, containers: boolean): Part[] {
  const parts: Part[] = [];
  const visit = (member: Member, key: Part["key"]): void => {
    const node = draft.follow(member.node);
    if (containers || !isContainer(node)) {
      const print = isContainer(node) ? JSON.stringify(valueOf(node, draft)) : String(node.value);
      parts.push({ member, node, key, print, extra: extraOf(draft, node) });
    }
    for (const inner of draft.membersOf(node)) visit(inner, node.kind === "map" ? inner.key : 0);
  };
  visit(whole, 1);
  return parts;
}

/** For each name under which parts lost their extra: the old parts, and the new ones that lack it. */
function* losses(
  before: readonly Part[],
  after: readonly Part[],
  name: (part: Part) => string,
): Generator<[old: Part[], bare: Part[]]> {
  const groups = new Map<string, [Part[], Part[]]>();
  for (const part of before) if (part.extra) groups.set(name(part), [[], []]);
  for (const part of before) groups.get(name(part))?.[0].push(part);
  for (const part of after) groups.get(name(part))?.[1].push(part);
  for (const [old, now] of groups.values()) {
    const [had, has] = [old, now].map((parts) => parts.filter(({ extra }) => extra).length);
    if (has! >= had! || now.length - has! <= old.length - had!) continue;
    yield [old, now.filter(({ node, extra }) => node.style === "new" && !extra)];
  }
}

/**
 * Runs `replace`, which gives the node that takes the place of `old`. A number that reappears in it
 * gets its spelling back, and a value that reappears under the same key its tag. Where that would
 * be a guess, `refuse` gets the node whose tag or digits are at stake.
 */
export function carryOver(
  draft: Draft,
  old: Node,
  replace: () => Node,
  refuse: (node: Node) => Error,
): Node {
  if (!someNode(draft, old, (node) => extraOf(draft, node) !== undefined)) return replace();
  const containers = someNode(draft, old, (node) => isContainer(node) && !!customTag(node));
  const before = partsOf(draft, newSlot("", old), containers);
  const whole = newSlot("", replace());
  for (const byKey of [true, false]) {
    const name = ({ key, print }: Part): string => (byKey ? JSON.stringify(key) : "") + print;
    for (const [parts, bare] of losses(before, partsOf(draft, whole, containers), name)) {
      const { node: model, extra } = parts.find((part) => part.extra)!;
      const agree = parts.every((part) => part.extra === extra);
      for (const { member, node } of bare) {
        const slot = member as Slot;
        const sameType = node.kind === model.kind && typeof node.value === typeof model.value;
        if (customTag(model)) {
          if (!(byKey && agree && sameType) || node.properties) throw refuse(model);
          const properties = { ...model.properties!, anchor: undefined };
          slot.node = draft.succeed({ ...model, properties }, node);
        } else if (sameType && agree && !node.properties) {
          slot.node = draft.copy(model);
        } else if (sameType && parts.some((part) => holdsRounded(draft.source.text, part.node))) {
          throw refuse(model);
        }
      }
    }
  }
  return whole.node;
}
