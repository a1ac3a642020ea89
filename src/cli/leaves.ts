// A document's leaves as its text has them. Its value has lost the order of numeric keys, and the
// digits of long numbers.
import type { Document } from "../document/document.js";
import { exactJson } from "../document/exact.js";
import { PARSED, visibleMembers } from "../document/members.js";
import { isBlank, type Node } from "../document/source.js";
import { keyText } from "../lexer/quoting.js";
import { getAll } from "../path/query.js";
import { isRounded } from "./numbers.js";

/** A scalar or an empty container. */
export interface Leaf {
  readonly path: string;
  /** The value as exact JSON. */
  readonly json: string;
}

function* childrenOf(node: Node): Generator<[string | number, Node]> {
  if (node.kind === "map") {
    for (const [key, member] of visibleMembers(node, PARSED)) yield [key, member.node];
  } else {
    for (let at = 0; at < node.entries.length; at++) yield [at, node.entries.at(at)!.node];
  }
}

/** The leaves, in the order of the text. */
export function* leavesOf({ source }: Document): Generator<Leaf> {
  if (isBlank(source.root)) return;
  // A stack, since nested generators would pass each leaf up through every level.
  const open = [{ path: "", node: source.root, children: childrenOf(source.root), isLeaf: true }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const next = top.children.next();
    if (next.done) {
      if (top.isLeaf) yield { path: top.path, json: exactJson(source.text, top.node, "") };
      open.pop();
      continue;
    }
    top.isLeaf = false;
    const [key, child] = next.value;
    const node = PARSED.follow(child);
    const path = top.path + keyText(key, top.path === "");
    open.push({ path, node, children: childrenOf(node), isLeaf: true });
  }
}

/** The numbers that the document's value holds only roughly, as exact JSON by path. */
export function roundedNumbers(document: Document): Map<string, string> {
  const rounded = new Map<string, string>();
  for (const { path, json } of leavesOf(document)) {
    if (/^-?\d/.test(json) && isRounded(json)) rounded.set(path, json);
  }
  return rounded;
}

/** The path of one of `roundedNumbers` whose rough value stands anywhere in `values`. */
export function findRounded(
  rounded: ReadonlyMap<string, string>,
  values: unknown,
): string | undefined {
  const paths = new Map<unknown, string>(
    Array.from(rounded, ([path, json]) => [Number(json), path]),
  );
  return paths.get(getAll(values, "**").find((value) => paths.has(value)));
}
