import type { StagedMember } from "../edit/staged-container.js";
import type { StagedTree } from "../edit/staged-tree.js";
import { lineStart } from "../lines.js";
import type { Entry, Node } from "../source.js";
import type { Splice } from "../splices.js";
import type { LayoutStyle } from "./style.js";

/** What new text is modelled on. */
export interface StyleHint {
  /** The value that it replaces, or a neighbour. */
  readonly like?: Node;
  /** Whether `like` is the value that it replaces. */
  readonly replaces?: boolean;
  /** Whether the entries around it have a line each. */
  readonly multiline?: boolean;
}

/** A staged tree being written, and what the layout code needs to know of its format. */
export interface Writer {
  readonly text: string;
  readonly staged: StagedTree;
  readonly style: LayoutStyle;
  /** Whether a new container between brackets usually gets a line for each entry. */
  readonly prefersMultiline: boolean;
  /** The offset past the comment at `at`, or `at` if none starts there. */
  commentEnd(text: string, at: number): number;
  /** Spells a key that stands between brackets, after the entry that it renames or follows. */
  key(name: string, like?: Entry, replaces?: boolean): string;
  /** Spells a scalar or an alias that stands between brackets. */
  scalar(node: Node, hint: StyleHint): string;
  /** Adds the splices for the edits inside a node. */
  edit(node: Node, multiline: boolean, splices: Splice[]): void;
}

/** A moved member's key as the text spells it, if that spelling is right in any container. */
export function ownKey(text: string, { key, entry }: StagedMember): string | undefined {
  if (entry?.key !== key || entry.keyStart < 0) return undefined;
  const spelling = text.slice(entry.keyStart, entry.keyEnd);
  return /^(?:["'].*|\w[\w./-]*)$/.test(spelling) ? spelling : undefined;
}

/** Past this column, as in minified text, lining up with a place would only bloat the text. */
const MAX_ALIGNED = 1000;

/** The indentation that lines a new line up with `at`, inside a block at column `margin`. */
export function padTo(text: string, at: number, margin: number): string {
  const before = text.slice(Math.max(at - MAX_ALIGNED, 0), at);
  const line = before.slice(lineStart(before, before.length));
  return line.length < MAX_ALIGNED ? line.replace(/[^\t]/g, " ") : " ".repeat(margin + 1);
}

/** A node's anchor and tag, each followed by a space. */
export function propertiesText({ properties }: Node): string {
  const { anchor, tag } = properties ?? {};
  return (anchor ? `&${anchor.name} ` : "") + (tag ? `${tag} ` : "");
}
