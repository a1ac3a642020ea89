// The parsed tree. A table is not one range of text, so each one lists the statements that make it.
import type { Entry, Node, Range } from "../source.js";

/**
 * How a value is written. An `inline` one is a single range after a `=`. A table may instead have a
 * `[header]`, be made by `dotted` keys, or only be `implied` by the headers of its sub-tables. An
 * array of tables, and the root, count as `header`.
 */
export type Form = "inline" | "header" | "dotted" | "implied";

/** A `[header]` or a `key = value` pair. */
export interface Statement extends Range {
  /** Where the blank lines and comments before it begin. */
  readonly triviaStart: number;
}

/** One part of a key, which may be dotted. Its range includes its quotes. */
export interface KeyPart extends Range {
  readonly name: string;
  /** Where its statement starts. */
  readonly statement: number;
}

/** A value. The range of a table that is not inline is that of its first part. */
export interface TomlNode extends Node {
  form: Form;
  start: number;
  end: number;
  readonly entries: TomlEntry[];
  header: Statement | undefined;
  /** The pairs under its header or between its braces; for a dotted table, those that name it. */
  readonly pairs: TomlEntry[];
  /** The tables with a header, at or below it, in the order of the text. */
  readonly sections: TomlNode[];
}

/** A member of a table or an array. That of an inline value in a table is also its pair. */
export interface TomlEntry extends Entry, Statement {
  readonly node: TomlNode;
  keyStart: number;
  keyEnd: number;
  comma: number;
  /** Every place where a header or a pair spells its key. */
  readonly mentions: KeyPart[];
}

/** The form of a node that is in the text; `undefined` for a new one. */
export function formOf(node: Node | undefined): Form | undefined {
  return node?.style === "new" ? undefined : (node as TomlNode | undefined)?.form;
}

/** The pairs that write an entry among its parent's pairs. */
export function pairsOf(entry: TomlEntry): readonly TomlEntry[] {
  const { form, pairs } = entry.node;
  if (form === "inline") return [entry];
  return form === "dotted" ? pairs : [];
}
