import type { Draft } from "../edit/draft.js";
import type { Entry, Node } from "../source.js";
import type { Splice } from "../splices.js";
import type { Habits } from "./habits.js";

/** What new text is modelled on. */
export interface Model {
  /** The value that it replaces, or a neighbour. */
  readonly like?: Node;
  /** Whether `like` is the value that it replaces. */
  readonly replaces?: boolean;
  /** Whether the entries around it have a line each. */
  readonly spread?: boolean;
}

/** A draft being written, and what the layouts need to know of its format. */
export interface Writer {
  readonly text: string;
  readonly draft: Draft;
  readonly habits: Habits;
  /** Whether a new container between brackets usually gets a line for each entry. */
  readonly spreads: boolean;
  /** The offset past the comment at `at`, or `at` if none starts there. */
  commentEnd(text: string, at: number): number;
  /** Spells a key that stands between brackets, after the entry that it renames or follows. */
  key(name: string, like?: Entry, replaces?: boolean): string;
  /** Spells a scalar or an alias that stands between brackets. */
  scalar(node: Node, model: Model): string;
  /** Adds the splices for the edits inside a node. */
  edit(node: Node, spread: boolean, splices: Splice[]): void;
}

/** A node's anchor and tag, each followed by a space. */
export function propertiesText({ properties }: Node): string {
  const { anchor, tag } = properties ?? {};
  return (anchor ? `&${anchor.name} ` : "") + (tag ? `${tag} ` : "");
}
