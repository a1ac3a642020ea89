// The `spellings` of a fix: how the parts of its value are written, where the plain value does not say.
import { read } from "../../data/read.js";
import { equal } from "../../data/values.js";
import { define } from "../../data/write.js";
import { findOutermost } from "../../evaluator/index.js";
import type { Change } from "../../fix/types.js";
import { keyText } from "../../lexer/quoting.js";
import { Path, type PathLike } from "../../path/path.js";
import type { FormatName } from "../formats.js";
import { findNode } from "../locate.js";
import { entryOf, PARSED, type TreeView, visibleMembers } from "../members.js";
import { looksTyped } from "../older-types.js";
import { isContainer, type Node, type Source } from "../source.js";
import type { StagedMember } from "./staged-container.js";
import { newMember, type StagedTree } from "./staged-tree.js";

/** By path inside a value: a scalar's text, a tag, or a tag and the text after it. */
export type Spellings = Readonly<Record<string, string>>;

/** A node, with the way to read what is inside it. */
export interface Viewed {
  readonly node: Node;
  readonly view: TreeView;
}

/** A node's tag, and its text if it is a scalar on one line. */
function spellingOf(text: string, node: Node): string {
  const own =
    node.spelling ??
    (node.kind === "scalar" && node.style === "inline" ? text.slice(node.start, node.end) : "");
  return `${node.properties?.tag ?? ""} ${/[\r\n]/.test(own) ? "" : own}`.trim();
}

/** Whether a writer would spell a value so by itself. In TOML that depends on the value it replaces. */
function isUsual(spelling: string, value: unknown, syntax: FormatName): boolean {
  if (spelling === "") return true;
  if (syntax === "toml") return typeof value === "boolean";
  if (syntax !== "yaml" || typeof value !== "string") return spelling === JSON.stringify(value);
  return spelling === value && /^[a-z][\w ./-]+$/i.test(value) && !looksTyped(value);
}

/** The spellings of a value, from the node that held it. `undefined` if it needs none. */
export function spellingsOf(
  text: string,
  syntax: FormatName,
  held: Viewed,
  whole: unknown,
): Spellings | undefined {
  const { view } = held;
  const spellings = {};
  function visit(parsed: Node, value: unknown, path: string): void {
    const node = view.follow(parsed);
    // Behind an alias, the node may have been edited since.
    if (!isContainer(node) && !Object.is(node.value, value)) return;
    const spelling = spellingOf(text, node);
    if (!isUsual(spelling, value, syntax)) define(spellings, path, spelling);
    const members =
      node.kind === "map" ? visibleMembers(node, view) : view.membersOf(node).entries();
    for (const [key, member] of members)
      visit(member.node, read(value, key), path + keyText(key, path === ""));
  }
  visit(held.node, whole, "");
  return Object.keys(spellings).length > 0 ? spellings : undefined;
}

/** Whether a parsed value is written as the spellings say. */
function isSpelled(text: string, top: Node, spellings: Spellings): boolean {
  return Object.entries(spellings).every(([path, spelling]) => {
    const node = Path.parse(path)
      .keys()
      .reduce<Node | undefined>((above, key) => above && entryOf(above, key)?.node, top);
    return !node || spellingOf(text, PARSED.follow(node)) === spelling;
  });
}

/** Returns the changes that write `value` where the text has it already, but in other spellings. */
export function changesOfSpelling(
  source: Source,
  path: PathLike,
  value: unknown,
  spellings: Spellings,
): Change[] {
  return findOutermost(Path.from(path).nodes, source.value).flatMap((place): Change[] => {
    const at = Path.to(place);
    const isDone =
      !equal(place.value, value) || isSpelled(source.text, findNode(source, at).node, spellings);
    return isDone ? [] : [{ op: "replace", path: at, value, old: place.value }];
  });
}

/** Returns a staged value with these spellings. */
export function respelled(staged: StagedTree, value: Node, spellings: Spellings = {}): Node {
  const top = newMember("", value);
  for (const [path, whole] of Object.entries(spellings)) {
    let member: StagedMember | undefined = top;
    for (const key of Path.parse(path).keys()) {
      member = member && isContainer(member.node) ? staged.open(member.node).get(key) : undefined;
    }
    if (!member || member.node.kind === "alias") continue;
    const { node: old } = member;
    if (spellingOf(staged.source.text, old) === whole) continue;
    const [, tag, spelling] = /^(?:(!\S*) ?)?(.*)$/s.exec(whole)!;
    const node = spelling && !isContainer(old) ? { ...staged.create(old.value), spelling } : old;
    const properties = old.properties ?? (tag === undefined ? undefined : { start: -1 });
    member.node = staged.inherit({ ...old, properties }, node, {
      tag,
      custom: !!tag && !tag.startsWith("!!"),
    });
  }
  return top.node;
}
