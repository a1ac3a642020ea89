// Builds the tree from the statements, and enforces that each table is defined once.
import { excerpt } from "../../errors.js";
import { MAX_TOML_DEPTH, MAX_TOML_VALUES } from "../../limits.js";
import { errorAt, tooDeep } from "../error.js";
import { positionsIn } from "../lines.js";
import { FEW_ENTRIES } from "../members.js";
import type { NodeStyle } from "../source.js";
import { Scanner } from "./scanner.js";
import type { Form, KeyPart, Statement, TomlEntry, TomlNode } from "./tree.js";

/** The lists of every scalar, which stay empty. */
const NONE: never[] = [];

/** Reads TOML 1.1, and returns the root table. With `keepsRepeats`, a key that is defined again is one more entry. */
export function parseToml(text: string, keepsRepeats = false): TomlNode {
  return new Parser(text, keepsRepeats).document();
}

class Parser extends Scanner {
  /** The entries of the larger tables, by key. */
  private readonly indexes = new Map<TomlNode, Map<string, TomlEntry>>();
  private count = 0;

  constructor(
    text: string,
    private readonly keepsRepeats: boolean,
  ) {
    super(text);
  }

  document(): TomlNode {
    this.skipTrivia();
    const root = this.node("map", "header", "block", this.at);
    let [table, depth] = [root, 1];
    for (let triviaStart = 0; this.at < this.text.length; this.skipTrivia()) {
      if (this.text[this.at] === "[") [table, depth] = this.header(root, triviaStart);
      else this.pair(table, depth, triviaStart);
      root.end = table.end = this.at;
      if (!this.skipRestOfLine() && this.at < this.text.length) {
        throw this.expected("the end of the line");
      }
      triviaStart = this.at;
    }
    return root;
  }

  /** Reads a header. Returns the table that it opens, and how deep that lies. */
  private header(root: TomlNode, triviaStart: number): [TomlNode, number] {
    const start = this.at++;
    const isElement = this.take("[");
    const parts = this.key(start);
    const closing = isElement ? "]]" : "]";
    if (!this.take(closing)) throw this.expected(`"${closing}"`);
    const header = { triviaStart, start, end: this.at };
    const path = [root];
    for (const part of parts) {
      const isLast = part === parts.at(-1);
      const parent = path.at(-1)!;
      let entry = this.mention(
        parent,
        part,
        ({ kind, form }) =>
          form !== "inline" && (!isLast || (isElement ? kind === "list" : form === "implied")),
      );
      if (!entry) {
        const isArray = isLast && isElement;
        const node = isArray
          ? this.node("list", "header", "block", start)
          : this.node("map", "implied", "block", start);
        entry = this.add(parent, node, header, part);
      }
      const { node } = entry;
      const isArray = node.kind === "list";
      if (isLast && isArray) this.add(node, this.node("map", "header", "block", start), header);
      // A sub-table's header may have come first, but a table is located at its own.
      else if (isLast) [entry.keyStart, entry.keyEnd] = [part.start, part.end];
      path.push(node);
      if (isArray) path.push(node.entries.at(-1)!.node);
      if (path.length > MAX_TOML_DEPTH) throw tooDeep(this.text, part.start, MAX_TOML_DEPTH);
    }
    const table = path.at(-1)!;
    table.form = "header";
    table.header = header;
    table.start = start;
    for (const node of path) node.sections.push(table);
    return [table, path.length];
  }

  /** Reads `key = value` into a table with a header or with braces. */
  private pair(host: TomlNode, depth: number, triviaStart: number): TomlEntry {
    const { at: start } = this;
    const parts = this.key(start);
    const last = parts.pop()!;
    if (!this.take("=")) throw this.expected('"=" after the key');
    const mark = this.at;
    if (depth + parts.length > MAX_TOML_DEPTH) throw tooDeep(this.text, start, MAX_TOML_DEPTH);
    this.skipSpaces();
    const value = this.value(depth + parts.length);
    const statement = { triviaStart, start, end: this.at };
    const path = [host];
    for (const part of parts) {
      const parent = path.at(-1)!;
      const style = host.form === "inline" ? "pair" : "block";
      const entry =
        this.mention(parent, part, ({ form }) => form === "implied" || form === "dotted") ??
        this.add(parent, this.node("map", "dotted", style, start), statement, part);
      entry.node.form = "dotted";
      path.push(entry.node);
    }
    this.mention(path.at(-1)!, last, () => false);
    const pair = this.add(path.at(-1)!, value, statement, last, mark);
    for (const table of path) table.pairs.push(pair);
    return pair;
  }

  /** Reads a value that lies inside `depth` containers. */
  private value(depth: number): TomlNode {
    const { at: start } = this;
    const isArray = this.take("[");
    if (!isArray && !this.take("{")) {
      return this.node("scalar", "inline", "inline", start, this.scalar());
    }
    if (depth >= MAX_TOML_DEPTH) throw tooDeep(this.text, start, MAX_TOML_DEPTH);
    const node = this.node(isArray ? "list" : "map", "inline", "brackets", start);
    const closing = isArray ? "]" : "}";
    for (let entry: TomlEntry | undefined; ;) {
      const triviaStart = this.at;
      this.skipTrivia();
      if (this.take(closing)) break;
      if (this.at >= this.text.length) throw this.error(`expected a closing "${closing}"`, start);
      if (entry && entry.comma < 0) throw this.expected(`"," or "${closing}"`);
      if (isArray) {
        const element = this.value(depth + 1);
        entry = this.add(node, element, { triviaStart, start: element.start, end: element.end });
      } else {
        entry = this.pair(node, depth + 1, triviaStart);
      }
      this.skipTrivia();
      if (this.take(",")) entry.comma = this.at - 1;
    }
    node.end = this.at;
    return node;
  }

  /** Creates a node that ends at the current position. */
  private node(
    kind: TomlNode["kind"],
    form: Form,
    style: NodeStyle,
    start: number,
    value?: unknown,
  ): TomlNode {
    if (++this.count > MAX_TOML_VALUES) {
      const problem = `the TOML has more than ${MAX_TOML_VALUES.toLocaleString("en")} values`;
      throw errorAt("LIMIT_EXCEEDED", problem, this.text, start);
    }
    return {
      kind,
      form,
      style,
      start,
      end: this.at,
      lead: start,
      margin: -1,
      value,
      header: undefined,
      entries: kind === "scalar" ? NONE : [],
      pairs: kind === "map" ? [] : NONE,
      sections: form === "inline" ? NONE : [],
    };
  }

  private add(
    parent: TomlNode,
    node: TomlNode,
    { triviaStart, start, end }: Statement,
    part?: KeyPart,
    mark = -1,
  ): TomlEntry {
    const entry = {
      key: part?.name ?? "",
      node,
      merge: false,
      triviaStart,
      start,
      end,
      keyStart: part?.start ?? -1,
      keyEnd: part?.end ?? -1,
      mark,
      comma: -1,
      mentions: part ? [part] : NONE,
    };
    parent.entries.push(entry);
    if (part && parent.entries.length > FEW_ENTRIES) this.indexOf(parent).set(part.name, entry);
    return entry;
  }

  private indexOf(table: TomlNode): Map<string, TomlEntry> {
    let index = this.indexes.get(table);
    if (!index) this.indexes.set(table, (index = new Map(table.entries.map((e) => [e.key, e]))));
    return index;
  }

  private find(table: TomlNode, name: string): TomlEntry | undefined {
    if (table.entries.length > FEW_ENTRIES) return this.indexOf(table).get(name);
    return table.entries.findLast(({ key }) => key === name);
  }

  /**
   * Returns the entry that a key names, if there is one, and notes that it is named here too. One
   * that may not be extended in this way is being defined again.
   */
  private mention(
    table: TomlNode,
    part: KeyPart,
    mayExtend: (node: TomlNode) => boolean,
  ): TomlEntry | undefined {
    const entry = this.find(table, part.name);
    if (!entry || mayExtend(entry.node)) {
      entry?.mentions.push(part);
      return entry;
    }
    if (this.keepsRepeats) return undefined;
    const { line } = positionsIn(this.text)(entry.keyStart);
    const key = this.text.slice(part.start, part.end);
    throw this.error(redefinedMessage(key, line, entry.node), part.start);
  }
}

/** What is said of a key that is defined again, given the line and the value of the first. */
export function redefinedMessage(key: string, line: number, first: TomlNode): string {
  return `${excerpt(key)} is already defined at line ${line}${asWhat(first)}`;
}

function asWhat({ kind, form }: TomlNode): string {
  if (kind === "scalar") return "";
  if (kind === "list") return form === "inline" ? ", as an array" : ", as an array of tables";
  if (form === "dotted") return ", by a dotted key";
  return form === "inline" ? ", as an inline table" : ", as a table";
}
