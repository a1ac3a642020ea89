// Finds the keys that an open schema lets in, but that are most likely mistakes.
import type { DataNode } from "../../validation/data-node.js";
import { type Finding, unknownKey } from "../../validation/finding.js";
import { ListCache } from "../../validation/list-cache.js";
import { keysDeclaredBy } from "../../validation/shape.js";
import { isCloseTypo } from "../../validation/typos.js";
import { fitAt, isDeclared, objectAt, type SchemaContext } from "../fixers/structure/fit.js";
import { KeyTakers } from "../key-takers.js";

const takers = new ListCache<KeyTakers>();

/** The declared children of an object that may declare a key themselves. */
function childrenFor(
  name: string,
  object: DataNode,
  { info, keys }: SchemaContext,
): readonly DataNode[] {
  const make = (): KeyTakers =>
    new KeyTakers(
      [...keys.declaredIn(object)].map((key) => objectAt(object.child(key))),
      (child) => [...keysDeclaredBy(info.likely(child))],
    );
  return takers.get([object, info], make).of(name);
}

/** Whether an undeclared key is a typo of an absent one, or is declared by its parent or a child. */
function isMisplacedOrMisspelt(member: DataNode, context: SchemaContext): boolean {
  const { info, keys } = context;
  const [object, name] = [member.parent!, member.key as string];
  const suits = (slot: DataNode): boolean =>
    slot.isMissing && isDeclared(slot, info) && fitAt(slot.with(member.value), context) !== "wrong";
  const typos = keys.typosIn(object).get(name) ?? [];
  if (typos.some((near) => isCloseTypo(name, near) && suits(object.child(near.word)))) return true;
  if (info.declarationsOf(name).length === 0) return false;
  // From inside a list, only the very last key could reach the list's parent by its indentation.
  const list = object.parent?.isArray ? object.parent : undefined;
  const isLast = object.key === (list?.length ?? 0) - 1 && object.memberNames().at(-1) === name;
  const parent = list ? isLast && list.parent : object.parent;
  return [...(parent ? [parent] : []), ...childrenFor(name, object, context)].some(
    (holder) => holder.isObject && suits(holder.child(name)),
  );
}

const lists = new ListCache<readonly string[]>();

/** The same keys give the same list, which is then indexed only once. */
const keysOf = (declared: ReadonlySet<string>): readonly string[] =>
  lists.get([declared], () => [...declared]);

/** The findings that only `strict` reports, at places where the validator has reported no key. */
export function strictFindings(
  root: DataNode,
  known: ReadonlySet<DataNode>,
  context: SchemaContext,
): Finding[] {
  const { info, keys, opacity } = context;
  const findings: Finding[] = [];
  const visited = new Set<unknown>();
  function visit(holder: DataNode): void {
    if (!(holder.isObject || holder.isArray) || visited.has(holder.value) || opacity.covers(holder))
      return;
    visited.add(holder.value);
    for (const place of holder.children()) {
      if (known.has(place) || opacity.coversKey(place)) continue;
      if (info.possible(place).length > 0) {
        const note = info
          .certain(place)
          .find((shape) => shape.deprecation !== undefined)?.deprecation;
        const message = note ? `is deprecated: ${note}` : "is deprecated";
        if (note !== undefined && holder.isObject)
          findings.push({ place, kind: "deprecated", message });
        visit(place);
      } else if (
        holder.isObject &&
        info.isUndeclared(place) &&
        isMisplacedOrMisspelt(place, context)
      ) {
        findings.push({ ...unknownKey(place, keysOf(keys.declaredIn(holder))), isTolerated: true });
      }
    }
  }
  visit(root);
  return findings;
}
