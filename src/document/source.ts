/** A span of text, as offsets; `end` is just past its last character. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A name that aliases repeat. Two anchors may share a name, so identity tells them apart. */
export interface Anchor {
  readonly name: string;
  /** Whether it is on a key, or inside one. */
  readonly onKey: boolean;
  node?: Node;
}

/** What is written ahead of a value: an anchor, a tag or both. */
export interface Properties {
  readonly start: number;
  readonly anchor?: Anchor;
  readonly tag?: string;
  /** Whether the tag is outside YAML's core schema, so that it means more than the value shows. */
  readonly custom?: boolean;
}

/**
 * How a value is written: on the line of its key, between brackets, as indented lines, or as the
 * map without braces in `[a: 1]`. A `new` value is not in the text yet.
 */
export type NodeStyle = "inline" | "brackets" | "block" | "pair" | "new";

/** A value and its place in the text. The range leaves out its properties. */
export interface Node extends Range {
  readonly kind: "scalar" | "map" | "list" | "alias";
  readonly style: NodeStyle;
  /** The end of whatever comes before the value: its properties, a colon or a dash. */
  readonly lead: number;
  /** The column of the nearest block collection around the value, or -1. */
  readonly margin: number;
  /** A scalar's value, or an alias's `Anchor`. */
  readonly value: unknown;
  readonly entries: Entries;
  readonly properties?: Properties;
  /** For a new scalar, the text to write, where that is not left to the format. */
  readonly spelling?: string | undefined;
  /** Whether it is or holds an anchor, an alias or a merge key, or is a container inside an anchor. */
  readonly isLinked?: boolean;
}

/** A key and its value, or an element of a list. */
export interface Member {
  readonly key: string;
  readonly node: Node;
  /** Whether this is a merge key (`<<`), whose value's members count as the map's own. */
  readonly merge: boolean;
}

/** A member as it stands in the text. An offset is -1 where there is no such thing. */
export interface Entry extends Member {
  /** Where the white space and comments before the entry begin. */
  readonly triviaStart: number;
  readonly start: number;
  readonly keyStart: number;
  readonly keyEnd: number;
  /** Just past the colon or the dash. */
  readonly mark: number;
  readonly comma: number;
}

/** A container's entries. A format may make each one only when it is asked for. */
export interface Entries {
  readonly length: number;
  at(index: number): Entry | undefined;
  /** A quick way to the data of a container that is not linked. */
  toValue?(kind: Node["kind"]): unknown;
}

/** Finds the parts of containers that are spread over a text. */
export interface Scattering {
  /** What the root, or a container between brackets, is written as, in the order of the text. */
  statementsOf(container: Node): Entries;
  /** All the text of a container without brackets. */
  rangesOf(container: Node): readonly Range[];
  /** The line that names such a container, if it has one of its own. */
  headerOf(container: Node): Range | undefined;
}

/** One parsed document. */
export interface Source {
  readonly text: string;
  readonly root: Node;
  readonly value: unknown;
  /** The number of documents in the text. */
  readonly count: number;
  /** Whether it has aliases or merge keys, so that one node can show in several places. */
  readonly hasAliases: boolean;
  /** Set in a format where a container without brackets may have parts outside its range. */
  readonly scattering?: Scattering;
  /** The name of the format that the data is in, if that is not the file's own. */
  readonly syntax?: "yaml" | "toml" | "json";
  /** The number of keys in the text, if the format counts them. The value has fewer if one repeats. */
  readonly keyCount?: number;
}

/** A node's tag, unless it only names one of the core schema's types. */
export function customTag({ properties }: Node): string | undefined {
  return properties?.custom ? properties.tag : undefined;
}

/** The entries of everything that is not a container. */
export const NO_ENTRIES: Entries = [];

/** Whether a node has entries of its own. */
export function isContainer(node: Node): boolean {
  return node.kind === "map" || node.kind === "list";
}

/** Whether a value is left out, as in an empty file or after `key:`. */
export function isBlank(node: Node): boolean {
  return node.style === "inline" && node.start === node.end;
}

/** All the entries of a node. */
export function listEntries({ entries }: Node): Entry[] {
  const list = new Array<Entry>(entries.length);
  for (let index = 0; index < list.length; index++) list[index] = entries.at(index)!;
  return list;
}
