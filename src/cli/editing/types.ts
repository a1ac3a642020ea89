// A value on the command line has no type of its own. This takes one from the value that it replaces,
// and tells of the types that change.
import type { Document } from "../../document/document.js";
import { DocumentError } from "../../document/error.js";
import { type FormatName, loadFormat } from "../../document/formats.js";
import { findNode } from "../../document/locate.js";
import { PARSED } from "../../document/members.js";
import { olderTypeOf } from "../../document/older-types.js";
import type { Node, Source } from "../../document/source.js";
import { pathLabel, printable } from "../../errors.js";
import type { InputFile } from "../../files/read/input-document.js";
import type { Fix } from "../../fix/types.js";
import type { Path } from "../../path/path.js";
import type { Session } from "../session.js";

/** A value's type; and for text without quotes, what it is to TOML or to YAML 1.1. */
interface Typed {
  readonly type: string;
  readonly bare?: string | undefined;
  readonly tag?: string | undefined;
}

function typeOf(
  text: string,
  { kind, value, start, end, properties }: Node,
  syntax: FormatName,
): Typed {
  if (kind !== "scalar") return { type: kind === "map" ? "an object" : "a list" };
  if (typeof value !== "string")
    return { type: value === null ? "null" : `a ${typeof value}`, tag: properties?.tag };
  if (properties?.tag || text.slice(start, end) !== value) return { type: "a string" };
  const bare = syntax === "toml" ? "a date" : olderTypeOf(value);
  return { type: bare === "a date" ? bare : "a string", bare };
}

/** `undefined` for a place that the text has not, such as a list's `length`. */
function typeAt(source: Source, path: Path, syntax: FormatName): Typed | undefined {
  const { found, node } = findNode(source, path);
  return found ? typeOf(source.text, PARSED.follow(node), syntax) : undefined;
}

/** What a text is in a file of this syntax, if it is exactly one scalar. */
async function readScalar(
  text: string,
  syntax: FormatName,
): Promise<(Typed & { value: unknown }) | undefined> {
  if (!/^[\w.:+ -]+$/.test(text)) return undefined;
  const format = await loadFormat(syntax);
  const whole = syntax === "toml" ? `value = ${text}` : text;
  try {
    const { root } = format.parse(whole, 0);
    const node = syntax === "toml" ? root.entries.at(0)!.node : root;
    const isAll = node.kind === "scalar" && node.end - node.start === text.length;
    return isAll ? { ...typeOf(whole, node, syntax), value: node.value } : undefined;
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}

/**
 * The fixes that set each place to `text`. Where that reads as the type of the old value, it is
 * written as it is, and elsewhere as a string. `undefined` if it would be a string everywhere.
 */
export async function typedFixes(
  { source, syntax }: Document,
  places: readonly Path[],
  text: string,
): Promise<Fix[] | undefined> {
  const scalar = places.length > 0 ? await readScalar(text, syntax) : undefined;
  if (!scalar) return undefined;
  const fixes = places.map((path): Fix => {
    const old = typeAt(source, path, syntax);
    const fits = old?.bare
      ? old.bare === (scalar.bare ?? scalar.type)
      : old?.type === scalar.type && old.type !== "a string";
    // `!!int` does not fit every number.
    const keepsTag = old?.tag && (!old.tag.endsWith("int") || /^[-+]?(?:\d+|0[xo]\w+)$/.test(text));
    const spelling = keepsTag ? `${old.tag} ${text}` : text;
    return fits
      ? { op: "set", path, value: scalar.value, spellings: { [syntax]: { "": spelling } } }
      : { op: "set", path, value: text };
  });
  return fixes.some((fix) => "spellings" in fix) ? fixes : undefined;
}

/** Tells of each kind of change of type, once for each file. */
export class TypeNotes {
  readonly #told = new WeakMap<InputFile, Set<string>>();

  constructor(private readonly session: Session) {}

  /** Compares the places of an edited document with what they were. */
  note(
    input: InputFile,
    before: Source,
    { source, syntax }: Document,
    places: readonly Path[],
  ): void {
    const told = this.#told.get(input) ?? new Set<string>();
    this.#told.set(input, told);
    for (const path of places) {
      const [from, to] = [before, source].map((version) => typeAt(version, path, syntax)?.type);
      const change = `changes from ${from} to ${to}`;
      if (!from || !to || from === to || told.has(change)) continue;
      told.add(change);
      const hint = from === "a string" ? "; --string keeps it a string" : "";
      this.session.status(`${printable(input.name)}: ${pathLabel(String(path))} ${change}${hint}`);
    }
  }
}
