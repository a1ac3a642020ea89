// JSON Merge Patch, RFC 7386: an override file, merged into a document.
import { define } from "../../data/write.js";
import type { Document } from "../../document/document.js";
import { FORMATS } from "../../document/formats.js";
import { annotationOf } from "../../document/leaves.js";
import { columnOf, dedent } from "../../document/lines.js";
import { PARSED, visibleMembers } from "../../document/members.js";
import { exactNumber } from "../../document/numbers.js";
import { looksTyped } from "../../document/older-types.js";
import { RawValues } from "../../document/raw-values.js";
import { isBlank, listEntries, type Node } from "../../document/source.js";
import { excerpt } from "../../errors.js";
import { editAll } from "../../files/edit-all.js";
import { LocatedError, UserError } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import type { Fix } from "../../fix/types.js";

type Keys = readonly (string | number)[];

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Merges overrides into a document. Numbers keep their spelling, and tags and dates stay if they can. */
export function merge(document: Document, overrides: InputDocument): void {
  const { text, root } = overrides.document.source;
  const isSameSyntax = overrides.document.syntax === document.syntax;
  const raw = new RawValues(document);
  const fixes: Fix[] = [];

  /** The text to write for a value that says more than its data, if it is one. */
  function spellingOf(node: Node, keys: Keys): string | undefined {
    const annotation = annotationOf(text, node);
    const own = node.kind === "scalar" || annotation ? text.slice(node.start, node.end) : "";
    if (!annotation) {
      const isTyped = typeof node.value === "number" ? own !== String(node.value) : looksTyped(own);
      return isSameSyntax && isTyped ? own : undefined;
    }
    const { kind } = annotation;
    if (isSameSyntax && kind !== "tag") return own;
    if (isSameSyntax)
      return `${annotation.text}${node.style === "block" && node.kind !== "scalar" ? "\n" : " "}${contentOf(text, node)}`;
    if (kind === "digits" || kind === "trailing zero")
      return exactNumber(text, node, document.syntax);
    const reason = `${excerpt(annotation.text)} cannot be merged into ${FORMATS[document.syntax].label} as it is; quote it, or write it another way`;
    throw new LocatedError(overrides.locate(keys), new UserError(reason));
  }

  /** The value of a node. Outside a list, a null means that its key is left out. */
  function valueAt(parsed: Node, keys: Keys, dropsNulls: boolean): unknown {
    const node = PARSED.follow(parsed);
    const spelling = spellingOf(node, keys);
    if (spelling !== undefined) return raw.placeholder(spelling);
    if (node.kind === "scalar") return node.value;
    if (node.kind === "list") {
      return listEntries(node).map((entry, index) => valueAt(entry.node, [...keys, index], false));
    }
    const object = {};
    for (const [key, member] of visibleMembers(node, PARSED)) {
      const value = valueAt(member.node, [...keys, key], dropsNulls);
      if (value !== null || !dropsNulls) define(object, key, value);
    }
    return object;
  }

  function mergeAt(parsed: Node, path: Keys, target: unknown): void {
    const node = PARSED.follow(parsed);
    if (node.kind !== "map" || !isObject(target) || annotationOf(text, node)) {
      const value = valueAt(node, path, true);
      if (value !== null || path.length === 0) fixes.push({ op: "set", path, value });
      else if (target !== undefined) fixes.push({ op: "delete", path });
      return;
    }
    for (const [key, member] of visibleMembers(node, PARSED)) {
      mergeAt(member.node, [...path, key], Object.hasOwn(target, key) ? target[key] : undefined);
    }
  }

  // An empty file overrides nothing, though it reads as null.
  if (!isBlank(root)) mergeAt(root, [], document.value);
  editAll(document, fixes);
  raw.write();
}

/** The text of a YAML value without its tag, as if it stood at the left margin. */
function contentOf(text: string, node: Node): string {
  const own = text.slice(node.start, node.end);
  if (!own.includes("\n")) return own;
  const width =
    node.style === "block" && node.kind !== "scalar" ? columnOf(text, node.start) : node.margin + 2;
  return dedent(own, width);
}
