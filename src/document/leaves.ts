// Lists what the text has and the parsed value lacks: the order of numeric keys, the spelling of
// numbers, and tags.
import { keyText } from "../lexer/quoting.js";
import type { Document } from "./document.js";
import { PARSED, visibleMembers } from "./members.js";
import { exactJson, isRoundedNumber, numberSpelling } from "./numbers.js";
import { looksTyped } from "./older-types.js";
import { customTag, isBlank, type Node } from "./source.js";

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

/** A tag or a number's spelling, which a fix or a patch cannot hold. */
export interface Annotation {
  readonly kind: "tag" | "template" | "older type" | "digits" | "leading zero" | "trailing zero";
  /** The tag, or the value as it is spelt. */
  readonly text: string;
}

/** Returns what the text of one value says beyond its data. */
export function annotationOf(text: string, node: Node): Annotation | undefined {
  const tag = customTag(node);
  if (tag) return { kind: "tag", text: tag };
  const spelling = numberSpelling(text, node);
  if (spelling === undefined) return undefined;
  if (isRoundedNumber(text, node)) return { kind: "digits", text: exactJson(text, node, "") };
  // To some readers `0644` is octal, and `1.10` a version. `0x1F` and `1e3` are one number to all.
  if (/^[-+]?0\d/.test(spelling)) return { kind: "leading zero", text: spelling };
  return /\.\d*0$/.test(spelling) ? { kind: "trailing zero", text: spelling } : undefined;
}

/** What the lack of quotes says of a YAML value, which a fix would write in quotes. */
export function unquotedAnnotationOf(text: string, node: Node): Annotation | undefined {
  const isScalar = node.kind === "scalar" && typeof node.value === "string";
  if (!isScalar && !(node.kind === "map" && text.startsWith("{{", node.start))) return undefined;
  const own = text.slice(node.start, node.end);
  if (!isScalar) return { kind: "template", text: own };
  return looksTyped(own) ? { kind: "older type", text: own } : undefined;
}

/** Returns a document's annotations, by path. `more` finds those that only some callers mind. */
export function annotationsOf(
  { source }: Document,
  more?: typeof annotationOf,
): Map<string, Annotation> {
  const annotations = new Map<string, Annotation>();
  for (const { path, node } of nodesOf(source.root)) {
    const annotation = annotationOf(source.text, node) ?? more?.(source.text, node);
    if (annotation) annotations.set(path, annotation);
  }
  return annotations;
}
