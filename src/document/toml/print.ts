// The text of values and members that are new, or that moved.
import { excerpt, PathError, reasonOf } from "../../errors.js";
import type { StagedMember } from "../edit/staged-container.js";
import { isMultiline } from "../layout/flow.js";
import { indent } from "../lines.js";
import { entryOf } from "../members.js";
import type { Entry, Node } from "../source.js";
import { applySplices, type Splice } from "../splices.js";
import { carryComments, hoist, looseLines, memberComments, withHoisted } from "./comments.js";
import { keyText, scalarText } from "./scalars.js";
import { type Form, formOf, type TomlEntry, type TomlNode } from "./tree.js";
import { equalsOf, type TomlWriter } from "./writer.js";

/** A new `key = value`, with its comments. */
export interface NewPair {
  above: string;
  readonly text: string;
  readonly beside: string;
}

/** A new header, with its comments and its pairs. */
export interface NewSection extends NewPair {
  readonly pairs: readonly NewPair[];
  /** The comment lines after its pairs. */
  readonly below?: string;
}

/** The statements that write some members of a table. */
export interface Statements {
  readonly pairs: NewPair[];
  readonly sections: NewSection[];
}

/** The table whose members are printed. */
export interface Target {
  /** Its keys from the root, as a header spells them. Between braces there can be no header. */
  readonly path: readonly string[] | undefined;
  /** The dotted keys that lead to it, each with its dot. */
  readonly prefix: string;
  /** The form for a new table in it. */
  readonly usual: Form;
  /** A table in the text whose members are models for those of the same key. */
  readonly like?: Node;
  /** The pair whose spacing is copied. */
  readonly neighbour?: TomlEntry;
  /** The loose lines of a section that moves. Each pair takes those above it. */
  readonly loose?: Map<Entry, string>;
}

/** A new array that is longer gets a line for each element. */
const MAX_ARRAY_WIDTH = 80;

/** Spells a member's key, as the text has it if it is unchanged. */
export function memberKey({ text }: TomlWriter, { key, entry }: StagedMember): string {
  const old = entry && entry.keyStart >= 0 ? text.slice(entry.keyStart, entry.keyEnd) : "";
  return old && key === entry!.key ? old : keyText(key, old);
}

/** Whether an array can be written as `[[headers]]`. */
export function holdsOnlyTables({ staged }: TomlWriter, node: Node): boolean {
  const members = staged.membersOf(node);
  return members.length > 0 && members.every((member) => member.node.kind === "map");
}

/** The text of a value after a `=` or in an array. Only with `ownsLine` may a string take several. */
export function valueText(writer: TomlWriter, node: Node, like?: Node, ownsLine = false): string {
  const { text, style, cautious } = writer;
  if (node.kind === "scalar") {
    if (node.spelling) return node.spelling;
    const multiline = ownsLine && !cautious;
    const own = node.style === "new" ? "" : text.slice(node.start, node.end);
    if (own && (multiline || !own.includes("\n"))) return own.replaceAll("\r\n", "\n");
    const example = like?.kind === "scalar" ? text.slice(like.start, like.end) : "";
    return scalarText(node.value, { example, quote: style.quote, multiline });
  }
  if (node.style !== "brackets" || cautious) return containerText(writer, node, like);
  const splices: Splice[] = [];
  writer.edit(node, false, splices);
  return applySplices(text, splices, node).replaceAll("\r\n", "\n");
}

/** Writes a container afresh, between brackets. */
export function containerText(writer: TomlWriter, node: Node, model?: Node): string {
  const { staged, style, text } = writer;
  const members = staged.editableMembers(node);
  const like = model?.kind === node.kind ? model : undefined;
  if (node.kind === "map") {
    const target = { path: undefined, prefix: "", usual: "inline", like } as const;
    const { pairs, below } = printContents(writer, node, target);
    for (const pair of [...pairs, { above: below, beside: "" }]) hoist(writer, pair);
    if (pairs.length === 0) return "{}";
    return `{${style.map}${pairs.map((pair) => pair.text).join(`,${style.gap}`)}${style.map}}`;
  }
  if (members.length === 0) return "[]";
  const example = like && elementModel(writer, like);
  const elements = members.map((member) =>
    commented(writer, member, () => valueText(writer, member.node, member.entry?.node ?? example)),
  );
  const flat = elements.map((element) => element.text).join(`,${style.gap}`);
  const multiline =
    flat.length > MAX_ARRAY_WIDTH ||
    elements.some(({ above, beside }) => above || beside) ||
    (like?.style === "brackets" &&
      (isMultiline(text, like) || /^\[\s*\n\s*\]$/.test(text.slice(like.start, like.end))));
  if (!multiline) return `[${style.list}${flat}${style.list}]`;
  const lines = elements.map(({ above, text, beside }) => `\n${above}${text},${beside}`);
  return `[${indent(lines.join(""), style.unit)}\n]`;
}

/**
 * The element that a new one is modelled on. Among mixed numbers it is an integer. A string that
 * needs its single quotes shows no style.
 */
export function elementModel({ text }: TomlWriter, array: Node): Node | undefined {
  const { entries } = array as TomlNode;
  const spelling = ({ node }: TomlEntry): string => text.slice(node.start, node.end);
  const integer = entries.find((one) => /^[-+]?\d+$/.test(spelling(one)));
  return (integer ?? entries.findLast((one) => !/^'[^"\\]*["\\]/.test(spelling(one))))?.node;
}

/** Returns the statements for members of a table. */
export function printMembers(
  writer: TomlWriter,
  members: readonly StagedMember[],
  target: Target,
): Statements {
  const all = members.map((member) => printMember(writer, member, target));
  return {
    pairs: all.flatMap(({ pairs }) => pairs),
    sections: all.flatMap(({ sections }) => sections),
  };
}

/** Returns the statements for all of a table, and those of its comments that go with no pair. */
function printContents(
  writer: TomlWriter,
  table: Node,
  target: Target,
): Statements & { below: string } {
  const loose = looseLines(writer.text, table as TomlNode);
  const statements = printMembers(writer, writer.staged.editableMembers(table), {
    ...target,
    loose,
  });
  const left = [...loose.values()].join("").replace(/^[ \t]*\n/gm, "");
  return { ...statements, below: left + carryComments(writer, table as TomlNode) };
}

function printMember(writer: TomlWriter, member: StagedMember, target: Target): Statements {
  const { staged, style, text } = writer;
  const { node, entry } = member;
  const key = memberKey(writer, member);
  const like = entry?.node ?? (target.like && entryOf(target.like, member.key)?.node);
  const form = chooseForm(writer, node, like, target);
  const path = target.path && [...target.path, key];
  if (form === "inline") {
    const opening = target.prefix + key + (equalsOf(text, target.neighbour) ?? style.colon);
    const print = (): string => opening + valueText(writer, node, like, !!path);
    const pair = naming(path, () => commented(writer, member, print));
    const loose = (entry && target.loose?.get(entry)) ?? "";
    target.loose?.delete(entry!);
    return { pairs: [{ ...pair, above: loose + pair.above }], sections: [] };
  }
  if (form === "header" && node.kind === "map") {
    return { pairs: [], sections: printTable(writer, member, path!, like) };
  }
  const members = staged.editableMembers(node);
  const model = like?.kind === node.kind ? like : undefined;
  const example = form === "header" && model ? elementModel(writer, model) : undefined;
  const { pairs, sections } =
    form === "dotted"
      ? printMembers(writer, members, {
          ...target,
          path,
          prefix: `${target.prefix}${key}.`,
          usual: form,
          like: model,
        })
      : {
          pairs: [],
          sections: members.flatMap((one) => printTable(writer, one, path!, example, true)),
        };
  // The member has no line of its own, so the first statement takes its comments.
  const { above, beside } = memberComments(writer, member);
  const first: NewPair = pairs[0] ?? sections[0]!;
  first.above = above + (beside && `${beside.trim()}\n`) + first.above;
  return { pairs, sections };
}

/** Returns a table's own section, then those of its sub-tables. */
export function printTable(
  writer: TomlWriter,
  member: StagedMember,
  path: readonly string[],
  model: Node | undefined,
  isElement = false,
): NewSection[] {
  const node = member.node as TomlNode;
  const like = model?.kind === "map" ? model : undefined;
  const target = { path, prefix: "", usual: "header", like } as const;
  const { pairs, sections, below } = printContents(writer, node, target);
  const { above, beside } = memberComments(writer, member);
  const isImplied = !isElement && !node.header && pairs.length === 0 && sections.length > 0;
  if (isImplied && !above && !beside) return sections;
  const text = isElement ? `[[${path.join(".")}]]` : `[${path.join(".")}]`;
  return [{ above, text, beside, pairs, below }, ...sections];
}

/** A value that moved keeps its form where it can. A new one takes its model's, or its neighbours'. */
function chooseForm(writer: TomlWriter, node: Node, like: Node | undefined, target: Target): Form {
  if (node.kind === "scalar" || node.style === "brackets") return "inline";
  const model = like?.kind === "scalar" ? undefined : like;
  const wanted = formOf(node) ?? formOf(model) ?? target.usual;
  const hasHeader = target.path !== undefined && (wanted === "header" || wanted === "implied");
  if (node.kind === "list") return hasHeader && holdsOnlyTables(writer, node) ? "header" : "inline";
  if (hasHeader) return "header";
  if (writer.staged.sizeOf(node) === 0) return "inline";
  // Dotted keys have a line each, where braces have no room for comments.
  return wanted === "dotted" || (target.path && hasComments(writer, node)) ? "dotted" : "inline";
}

function hasComments(writer: TomlWriter, table: Node): boolean {
  return writer.staged.editableMembers(table).some((member) => {
    const { above, beside } = memberComments(writer, member);
    return above || beside || (member.node.kind === "map" && hasComments(writer, member.node));
  });
}

/** Runs `print`. If it meets a value that TOML cannot hold, the error names the key. */
function naming(path: readonly string[] | undefined, print: () => NewPair): NewPair {
  try {
    return print();
  } catch (error) {
    if (!path || !(error instanceof PathError)) throw error;
    throw new PathError(error.code, `${reasonOf(error)} (at ${excerpt(path.join("."))})`);
  }
}

/** Returns what `print` gives, with the member's comments and those hoisted out of its value. */
function commented(writer: TomlWriter, member: StagedMember, print: () => string): NewPair {
  const { above, beside } = memberComments(writer, member);
  const [hoisted, text] = withHoisted(writer, print);
  return { above: above + hoisted, text, beside };
}
