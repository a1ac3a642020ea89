import { PathError } from "../../errors.js";
import { MAX_DEPTH } from "../../limits.js";
import { PARSED, type TreeView, visibleMembers } from "../members.js";
import {
  type Anchor,
  customTag,
  isContainer,
  listEntries,
  type Member,
  NO_ENTRIES,
  type Node,
  type Properties,
  type Source,
} from "../source.js";
import { Fates } from "./fates.js";
import { StagedContainer, type StagedMember } from "./staged-container.js";

/** Creates a member that is not in the text yet. */
export function newMember(key: string, node: Node): StagedMember {
  return { key, node, merge: false, block: false };
}

function newNode(kind: Node["kind"], value?: unknown): Node {
  const nowhere = { lead: -1, start: -1, end: -1, margin: -1 };
  return { kind, style: "new", value, entries: NO_ENTRIES, ...nowhere };
}

/** The kind of node that holds a value. Throws for a value that a file cannot hold. */
export function kindFor(value: unknown): Node["kind"] {
  if (Array.isArray(value)) return "list";
  if (value === null || ["string", "number", "boolean"].includes(typeof value)) return "scalar";
  let name: string = typeof value;
  if (typeof value === "object") {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === null || Object.getPrototypeOf(prototype) === null) return "map";
    name = value.constructor.name;
  }
  const allowed = "objects, arrays, strings, numbers, booleans and null";
  throw new PathError("UNSUPPORTED_VALUE", `a document holds ${allowed}, not ${name} values`);
}

/** Pending edits to a parsed tree. The parsed tree itself is never changed. */
export class StagedTree implements TreeView {
  readonly root: StagedMember;
  readonly fates = new Fates();
  private readonly container = new Map<Node, StagedContainer>();
  /** The new values of anchors. */
  private readonly anchorValues = new Map<Anchor, Node>();

  constructor(readonly source: Source) {
    this.root = newMember("", source.root);
  }

  /** Opens a container for editing. A writer visits only containers that were opened. */
  open(node: Node): StagedContainer {
    let container = this.container.get(node);
    if (!container) this.container.set(node, (container = new StagedContainer(node)));
    return container;
  }

  opened(node: Node): StagedContainer | undefined {
    return this.container.get(node);
  }

  /** Puts what has moved into a map as near as can be to where it stood. A new parent follows it. */
  placeMoved(): void {
    if (!this.fates.hasMoves) return;
    const offsets = new Map<Node, number>();
    const offsetOf = ({ entry, node }: StagedMember): number => {
      if (entry) return entry.start;
      if (node.style !== "new" || !isContainer(node)) return Infinity;
      if (!offsets.has(node)) {
        const members = this.editableMembers(node);
        offsets.set(
          node,
          members.reduce((least, one) => Math.min(least, offsetOf(one)), Infinity),
        );
      }
      return offsets.get(node)!;
    };
    for (const [node, container] of this.container) {
      if (node.kind === "map") container.sortAppended(offsetOf);
    }
  }

  editableMembers(node: Node): StagedMember[] {
    return this.open(node).members();
  }

  sizeOf(node: Node): number {
    return this.opened(node)?.size ?? node.entries.length;
  }

  membersOf(node: Node): readonly Member[] {
    return this.opened(node)?.currentMembers() ?? listEntries(node);
  }

  follow(node: Node): Node {
    const anchor = node.kind === "alias" ? (node.value as Anchor) : node.properties?.anchor;
    return anchor ? (this.anchorValues.get(anchor) ?? anchor.node!) : node;
  }

  /** Returns `node` with the anchor of `old`, and with the tag `own`, or else the old tag if it fits. */
  inherit(old: Node, node: Node, own?: Pick<Properties, "tag" | "custom">): Node {
    if (!old.properties) return node;
    const { start, anchor, tag } = old.properties;
    const kept = tag && fitsTag(tag, old, node) ? old.properties : {};
    const properties = { ...(own ?? kept), start, anchor };
    const replacement = { ...node, properties };
    if (isContainer(node)) this.container.set(replacement, this.open(node));
    if (anchor) this.anchorValues.set(anchor, replacement);
    return replacement;
  }

  /** The node for a plain value. */
  create(value: unknown, depth = 0): Node {
    const kind = kindFor(value);
    if (kind === "scalar") return newNode(kind, value);
    if (depth >= MAX_DEPTH) {
      throw new PathError("LIMIT_EXCEEDED", `the value is nested more than ${MAX_DEPTH} deep`);
    }
    const node = newNode(kind);
    const container = this.open(node);
    const members = Array.isArray(value) ? value.entries() : Object.entries(value as object);
    for (const [key, member] of members) {
      container.add(newMember(String(key), this.create(member, depth + 1)));
    }
    return node;
  }

  /** Copies a node with its tags and spellings. Aliases are expanded and anchors dropped. */
  copy(original: Node, view: TreeView = PARSED): Node {
    const from = view.follow(original);
    const { tag, custom } = from.properties ?? {};
    const properties = tag === undefined ? undefined : { start: -1, tag, custom };
    // `value` and `entries` may be getters on the prototype, which a spread would skip.
    if (from.kind === "scalar")
      return { ...from, value: from.value, entries: NO_ENTRIES, properties };
    const node = { ...newNode(from.kind), properties };
    const container = this.open(node);
    const members =
      from.kind === "map" ? visibleMembers(from, view).values() : view.membersOf(from);
    for (const member of members)
      container.add(newMember(member.key, this.copy(member.node, view)));
    return node;
  }
}

/** YAML's own types beyond the core schema, with the text that each takes, if any. */
const OTHER_TYPES = new Map([
  ["binary", /^[A-Za-z\d+/=\r\n]*$/],
  ["timestamp", /^\d{4}-\d\d?-\d\d?(?:$|[Tt\s]+\d\d?:\d\d:\d\d)/],
  ["set", undefined],
  ["omap", undefined],
  ["pairs", undefined],
]);

/** A standard tag names a type. Any other tag takes text and containers, but no other scalar. */
function fitsTag(tag: string, old: Node, node: Node): boolean {
  const { value } = node;
  const type = /^(?:!!|!<tag:yaml\.org,2002:)(\w+)>?$/.exec(tag)?.[1] ?? "";
  if (OTHER_TYPES.has(type))
    return typeof value === "string" && !!OTHER_TYPES.get(type)?.test(value);
  if (customTag(old)) return node.kind !== "scalar" || typeof value === "string";
  if (node.kind !== old.kind) return false;
  if (node.kind !== "scalar") return /(?:map|seq)>?$/.test(tag);
  if (typeof value === "string") return typeof old.value === "string" && /(?:str|!)>?$/.test(tag);
  if (typeof value !== typeof old.value) return false;
  return !/int>?$/.test(tag) || Number.isSafeInteger(value);
}
