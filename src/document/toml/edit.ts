// Walks the edited containers, and turns their changes into edits of statements.
import { PathError } from "../../errors.js";
import type { StagedMember } from "../edit/staged-container.js";
import { countUpTo, indent, indentOf, lineStart, nextLine } from "../lines.js";
import type { Node } from "../source.js";
import { insertion, type Splice } from "../splices.js";
import { BracketEdits } from "./bracket-edits.js";
import {
  hoist,
  linesStart,
  memberComments,
  sectionEnd,
  statementOf,
  withHoisted,
} from "./comments.js";
import { LineEdits } from "./line-edits.js";
import { containerText, elementModel, holdsOnlyTables, memberKey, type NewPair } from "./print.js";
import { printMembers, printTable, valueText } from "./print.js";
import { strandedComments } from "./stranded.js";
import { type Form, pairsOf, type TomlEntry, type TomlNode } from "./tree.js";
import type { TomlWriter } from "./writer.js";

/** Where a table's pairs stand: under a header, or between braces. A dotted table shares its parent's. */
interface Body {
  remove(pair: TomlEntry): void;
  /** Adds pairs before `next`, or else after `last`, or else as the first. */
  add(pairs: readonly NewPair[], next: TomlEntry | undefined, last: TomlEntry | undefined): void;
}

/** Where a table is. */
interface Scope {
  readonly body: Body;
  /** The table that the body belongs to. */
  readonly host: TomlNode;
  /** The table's keys from the root, as a header spells them; `undefined` between braces. */
  readonly path: readonly string[] | undefined;
  /** The dotted keys from the host to the table, each with its dot. */
  readonly prefix: string;
}

/** Collects the splices for the staged edits of a document, or of one inline value. */
export class TomlEditor {
  private readonly lines: LineEdits;
  /** Where each removed statement starts. */
  private readonly removed = new Set<number>();

  constructor(
    private readonly writer: TomlWriter,
    private readonly splices: Splice[],
  ) {
    this.lines = new LineEdits(writer.text);
  }

  /** Edits the whole document. */
  editRoot(): void {
    const { staged } = this.writer;
    const root = staged.source.root as TomlNode;
    const { node } = staged.root;
    if (node.kind !== "map") {
      throw new PathError("UNSUPPORTED_VALUE", "a TOML document must be a table");
    }
    const scope = { body: this.sectionBody(root), host: root, path: [], prefix: "" };
    if (node === root) {
      this.editTable(root, scope);
    } else {
      for (const entry of root.entries) this.remove(entry, scope);
      this.add(staged.editableMembers(node), root, scope, "header", undefined);
    }
    for (const range of this.writer.carried) this.lines.removeLines(range);
    const stranded = strandedComments(this.writer, () => [
      ...this.splices,
      ...this.lines.splices(root),
    ]);
    for (const [statement, lines] of stranded) this.lines.addComments(statement, lines);
    for (const splice of this.lines.splices(root)) this.splices.push(splice);
  }

  /** Edits the inside of an array or an inline table. */
  editInline(node: TomlNode): void {
    const { writer, splices } = this;
    const { text, staged } = writer;
    if (!staged.opened(node)) return;
    if (node.entries.length === 0 && text.slice(node.start + 1, node.end - 1).trim() === "") {
      if (staged.sizeOf(node) > 0) this.replace(node, containerText(writer, node, node));
      return;
    }
    const items = new BracketEdits(writer, node);
    if (node.kind === "list") {
      this.editArray(node, items);
    } else {
      const body = bracesBody(writer, node, items);
      this.editTable(node, { body, host: node, path: undefined, prefix: "" });
    }
    items.finish(splices);
  }

  private editTable(table: TomlNode, scope: Scope): void {
    const { writer } = this;
    const container = writer.staged.opened(table);
    if (!container) return;
    const usual = usualForm(table);
    for (const member of container.kept()) {
      const entry = member.entry as TomlEntry;
      if (this.keepsForm(member)) {
        this.editMember(member, scope);
      } else {
        this.remove(entry, scope);
        this.add([member], table, scope, usual, entry);
      }
    }
    for (const { before, after, added } of container.gaps()) {
      for (const entry of table.entries.slice(before + 1, after)) this.remove(entry, scope);
      const isLast = after === table.entries.length;
      this.add(added, table, scope, usual, isLast ? undefined : table.entries[before + 1]);
    }
    // A dotted table exists only through its keys.
    if (container.size === 0 && table.form === "dotted") {
      const text = `${scope.prefix.slice(0, -1)}${writer.style.colon}{}`;
      scope.body.add([{ above: "", text, beside: "" }], table.pairs[0], undefined);
    }
  }

  /** Whether a member's statements can stay. Any value fits after a `=`, but not under a header. */
  private keepsForm({ node, entry }: StagedMember): boolean {
    const old = entry!.node as TomlNode;
    if (old.form === "inline") return true;
    if (node !== old) return false;
    return (
      old.kind === "map" || !this.writer.staged.opened(old) || holdsOnlyTables(this.writer, old)
    );
  }

  private editMember(member: StagedMember, scope: Scope): void {
    const entry = member.entry as TomlEntry;
    const key = memberKey(this.writer, member);
    this.editContents(member, key, scope);
    if (member.key === entry.key) return;
    for (const { start, end, statement } of entry.mentions) {
      if (!this.removed.has(statement)) this.splices.push({ start, end, text: key });
    }
  }

  private editContents(member: StagedMember, key: string, scope: Scope): void {
    const { writer, splices } = this;
    const { text } = writer;
    const entry = member.entry as TomlEntry;
    const { node } = entry;
    const path = scope.path && [...scope.path, key];
    if (node.form === "dotted") {
      this.editTable(node, { ...scope, path, prefix: `${scope.prefix}${key}.` });
    } else if (!path) {
      this.editValue(member, false);
    } else if (node.form === "inline") {
      const [hoisted] = withHoisted(writer, () => this.editValue(member, true));
      if (hoisted === "") return;
      const pad = indentOf(text, entry.start);
      splices.push(insertion(lineStart(text, entry.start), pad + indent(hoisted, pad)));
    } else if (node.kind === "list") {
      this.editArrayOfTables(node, path);
    } else if (node.form === "implied") {
      this.editImplied(node, path);
    } else {
      this.editSection(node, path);
    }
  }

  private editSection(table: TomlNode, path: readonly string[]): void {
    this.editTable(table, { body: this.sectionBody(table), host: table, path, prefix: "" });
  }

  /** An implied table gets a header once it has pairs, or has no sub-table left to imply it. */
  private editImplied(table: TomlNode, path: readonly string[]): void {
    const added: (readonly NewPair[])[] = [];
    const body: Body = { ...this.sectionBody(table), add: (pairs) => added.push(pairs) };
    this.editTable(table, { body, host: table, path, prefix: "" });
    if (added.length === 0 && this.writer.staged.sizeOf(table) > 0) return;
    const section = { above: "", text: `[${path.join(".")}]`, beside: "", pairs: added.flat() };
    this.lines.addSections(this.startOf(table), [section], table.sections[0]);
  }

  private editArrayOfTables(array: TomlNode, path: readonly string[]): void {
    const { writer, lines } = this;
    const container = writer.staged.opened(array);
    if (!container) return;
    const insert = (at: number, members: readonly StagedMember[], like: TomlNode): void => {
      for (const member of members) {
        lines.addSections(at, printTable(writer, member, path, like, true), like);
      }
    };
    for (const member of container.kept()) {
      const old = member.entry!.node as TomlNode;
      if (member.node === old) {
        this.editSection(old, path);
      } else {
        this.removeSections(old);
        insert(this.startOf(old), [member], old);
      }
    }
    for (const { before, after, added } of container.gaps()) {
      for (const { node } of array.entries.slice(before + 1, after)) this.removeSections(node);
      const like = array.entries[Math.max(before, 0)]!.node;
      // A sub-table belongs to the latest element, so a new one goes after those of the one before.
      const at = before < 0 ? this.startOf(like) : sectionEnd(writer.text, like.sections.at(-1)!);
      insert(at, added, like);
    }
  }

  private editArray(array: TomlNode, items: BracketEdits): void {
    const { writer } = this;
    const container = writer.staged.opened(array)!;
    for (const member of container.kept()) this.editValue(member, false);
    const gaps = container.gaps();
    const like = gaps.length > 0 ? elementModel(writer, array) : undefined;
    for (const { before, after, added } of gaps) {
      for (const entry of array.entries.slice(before + 1, after)) items.remove(entry);
      for (const member of added) {
        const entry = member.entry as TomlEntry | undefined;
        const isInline = entry?.node.form === "inline";
        if (!isInline) hoist(writer, memberComments(writer, member));
        const statement = statementOf(writer, member);
        const triviaStart = statement ? linesStart(writer.text, statement) : entry?.triviaStart;
        const from = isInline ? { ...entry, triviaStart: triviaStart! } : undefined;
        items.add(valueText(writer, member.node, entry?.node ?? like), array.entries[after], from);
      }
    }
  }

  private editValue({ node, entry }: StagedMember, ownsLine: boolean): void {
    const old = entry!.node as TomlNode;
    if (node === old) return this.editInline(old);
    this.replace(old, valueText(this.writer, node, old, ownsLine));
  }

  private replace({ start, end }: Node, value: string): void {
    // The later lines of a string are part of its value.
    const isIndented = value.includes("\n") && !/"""|'''/.test(value);
    const text = isIndented ? indent(value, indentOf(this.writer.text, start)) : value;
    this.splices.push({ start, end, text });
  }

  private remove(entry: TomlEntry, { body }: Scope): void {
    for (const pair of pairsOf(entry)) {
      body.remove(pair);
      this.removed.add(pair.start);
    }
    this.removeSections(entry.node);
  }

  private removeSections({ sections }: TomlNode): void {
    for (const { header, end } of sections) {
      this.lines.remove(header!, end);
      this.removed.add(header!.start);
    }
  }

  /** Adds members to a table: before the statements of `next`, or else after its last. */
  private add(
    members: readonly StagedMember[],
    table: TomlNode,
    { body, host, path, prefix }: Scope,
    usual: Form,
    next: TomlEntry | undefined,
  ): void {
    const { writer, lines } = this;
    const neighbour = table.pairs.at(-1);
    const { pairs, sections } = printMembers(writer, members, { path, prefix, usual, neighbour });
    if (pairs.length > 0) body.add(pairs, next && pairsOf(next)[0], neighbour);
    if (sections.length === 0) return;
    const following = next?.node.sections[0];
    const last = table.sections.at(-1) ?? host;
    const at = following ? this.startOf(next.node) : sectionEnd(writer.text, last);
    lines.addSections(at, sections, following ?? last);
  }

  /** Where the first section at or below a node begins. */
  private startOf({ sections }: TomlNode): number {
    const { text } = this.writer;
    return sections[0] ? linesStart(text, sections[0].header!) : text.length;
  }

  private sectionBody(table: TomlNode): Body {
    const { lines } = this;
    const { text } = this.writer;
    return {
      remove: (pair) => lines.remove(pair),
      add: (pairs, next, last) => {
        const above = last ?? table.header;
        if (next) lines.addPairs(linesStart(text, next), pairs, next);
        else lines.addPairs(above ? nextLine(text, above.end) : this.startOf(table), pairs, above);
      },
    };
  }
}

function bracesBody(writer: TomlWriter, table: TomlNode, items: BracketEdits): Body {
  const starts = table.pairs.map(({ start }) => start);
  return {
    remove: (pair) => items.remove(pair),
    add(pairs, next, last) {
      for (const pair of pairs) {
        hoist(writer, pair);
        items.add(pair.text, next ?? (last && table.pairs[countUpTo(starts, last.start)]));
      }
    },
  };
}

/** The form for a new table in this one: that of its last sub-table, or else its own. */
function usualForm(table: TomlNode): Form {
  const isTable = (node: TomlNode | undefined): boolean => node?.kind === "map";
  const last = table.entries.findLast(
    ({ node }) => isTable(node) || isTable(node.entries[0]?.node),
  );
  return (last?.node ?? table).form;
}
