// A document's leaves as its text has them. Its value has lost the order of numeric keys, the
// spelling of numbers, and tags.
import type { Document } from "../document/document.js";
import { exactJson } from "../document/exact.js";
import { PARSED, visibleMembers } from "../document/members.js";
import { holdsRounded, numberSpelling } from "../document/numbers.js";
import { customTag, isBlank, type Node } from "../document/source.js";
import { excerpt } from "../errors.js";
import { keyText } from "../lexer/quoting.js";
import { CommandError } from "./failure.js";
import { wouldRound } from "./numbers.js";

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

/** Every value with its path, each after those inside it. */
function* nodesOf(root: Node): Generator<{ path: string; node: Node; isLeaf: boolean }> {
  // A stack, since nested generators would pass each leaf up through every level.
  const open = [{ path: "", node: root, children: childrenOf(root), isLeaf: true }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const next = top.children.next();
    if (next.done) {
      yield open.pop()!;
      continue;
    }
    top.isLeaf = false;
    const [key, child] = next.value;
    const node = PARSED.follow(child);
    const path = top.path + keyText(key, top.path === "");
    open.push({ path, node, children: childrenOf(node), isLeaf: true });
  }
}

/** The leaves, in the order of the text. */
export function* leavesOf({ source }: Document): Generator<Leaf> {
  if (isBlank(source.root)) return;
  for (const { path, node, isLeaf } of nodesOf(source.root)) {
    if (isLeaf) yield { path, json: exactJson(source.text, node, "") };
  }
}

/** What the text says of a value that a fix or a patch cannot hold. */
export interface Detail {
  readonly kind: "tag" | "digits" | "leading zero" | "trailing zero";
  /** The tag or the number. */
  readonly text: string;
}

function detailOf(text: string, node: Node): Detail | undefined {
  const tag = customTag(node);
  if (tag) return { kind: "tag", text: tag };
  const spelling = numberSpelling(text, node);
  if (spelling === undefined) return undefined;
  if (holdsRounded(text, node)) return { kind: "digits", text: exactJson(text, node, "") };
  // To some readers `0644` is octal, and `1.10` a version. `0x1F` and `1e3` are one number to all.
  if (/^[-+]?0\d/.test(spelling)) return { kind: "leading zero", text: spelling };
  return /\.\d*0$/.test(spelling) ? { kind: "trailing zero", text: spelling } : undefined;
}

/** A document's details, by path. */
export function detailsOf({ source }: Document): Map<string, Detail> {
  const details = new Map<string, Detail>();
  for (const { path, node } of nodesOf(source.root)) {
    const detail = detailOf(source.text, node);
    if (detail) details.set(path, detail);
  }
  return details;
}

/** The refusal to put a value with such a detail into a fix or a patch. */
export function wouldLose({ kind, text }: Detail): CommandError {
  if (kind === "digits") return wouldRound(text);
  const shown = excerpt(text);
  if (kind === "tag")
    return new CommandError(`a fix cannot carry the tag ${shown}; edit it by hand`);
  return new CommandError(
    `a fix would drop the ${kind} of ${shown}; quote the number, or write it without`,
  );
}
