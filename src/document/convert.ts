// Prints a value of one document as a new document, in any format.
import { PathError } from "../errors.js";
import { newMember, StagedTree } from "./edit/staged-tree.js";
import { DocumentError } from "./error.js";
import type { Format, FormatName } from "./formats.js";
import { PARSED, visibleMembers } from "./members.js";
import { exactNumber } from "./numbers.js";
import { listEntries, type Node } from "./source.js";
import { applySplices } from "./splices.js";

/** A parsed value, with the text that it is in and the name of that text's syntax. */
export interface Original {
  readonly text: string;
  readonly syntax: FormatName;
  readonly node: Node;
}

/**
 * Returns the text of a value, without comments. Keys keep their order, and numbers their digits.
 * Within one syntax, tags and dates stay too. TOML puts a value that is no table under `key`.
 */
export function convert({ text, syntax, node }: Original, format: Format, key: string): string {
  const staged = new StagedTree(format.parse("", 0));
  const isSame = syntax === format.name;

  function spellingOf(scalar: Node): string | undefined {
    const { value, start, end } = scalar;
    const own = text.slice(start, end);
    if (typeof value === "number" && isSame) return own;
    if (typeof value === "number" && Number.isFinite(value))
      return exactNumber(text, scalar, format.name);
    // A date, or `yes`, would lose its meaning to some reader if it were quoted.
    return isSame && own === value && scalar.style === "inline" && own !== "" ? own : undefined;
  }

  function copy(parsed: Node): Node {
    const from = PARSED.follow(parsed);
    // Even a standard tag matters: `!!str 1` is no number.
    const { tag, custom } = from.properties ?? {};
    const properties = isSame && tag !== undefined ? { start: -1, tag, custom } : undefined;
    if (from.kind === "scalar")
      return { ...staged.create(from.value), spelling: spellingOf(from), properties };
    const container = { ...staged.create(from.kind === "map" ? {} : []), properties };
    const members = from.kind === "map" ? visibleMembers(from, PARSED).values() : listEntries(from);
    for (const member of members)
      staged.open(container).add(newMember(member.key, copy(member.node)));
    return container;
  }

  const root = copy(node);
  if (format.name !== "toml" || root.kind === "map") staged.root.node = root;
  else staged.open(staged.root.node).add(newMember(key, root));
  const converted = applySplices("", format.write("", staged, false));
  try {
    format.parse(converted, 0);
  } catch (error) {
    // Spellings are not checked one by one. An integer may have too many digits for TOML.
    throw error instanceof DocumentError
      ? new PathError("UNSUPPORTED_VALUE", error.problem)
      : error;
  }
  return converted;
}
