// In a condition a bare word is a path, so `@.env != prod` holds for every child if the root has no
// `prod`. This finds the words that were meant as text.
import { origin } from "../data/place.js";
import { DIRECT } from "../data/read.js";
import { excerpt } from "../errors.js";
import { quote } from "../lexer/quoting.js";
import type { Condition, List, Operand } from "./nodes/condition-types.js";
import { bareNameOf } from "./nodes/conditions.js";
import type { Filter } from "./nodes/selectors.js";
import { Search } from "./search.js";
import type { Steps } from "./step.js";

function comparesName(condition: Condition): boolean {
  if ("parts" in condition) return condition.parts.some(comparesName);
  if ("part" in condition) return comparesName(condition.part);
  if ("path" in condition) return filtersByName(condition.path);
  const sides = [condition.left, condition.right];
  return sides.some((side) => bareNameOf(side) !== undefined || filtersByName(side));
}

function filtersByName(operand: Operand | List): boolean {
  if (operand.from === "call" && operand.operands.some(filtersByName)) return true;
  return "nodes" in operand && hasBareName(operand.nodes);
}

/** Whether a filter of a path compares something with a bare name. */
export function hasBareName(nodes: Steps): boolean {
  return nodes.some((node) => node.kind === "filter" && comparesName((node as Filter).condition));
}

/** The first bare name of a path that the root lacks, and that meets a string of its very text. */
export function findUnquoted(nodes: Steps, root: unknown): string | undefined {
  if (!hasBareName(nodes)) return undefined;
  let found: string | undefined;
  const onUnquoted = (name: string): void => void (found ??= name);
  const search = new Search(nodes, { root, view: DIRECT, onUnquoted }, origin(root));
  while (search.next() && found === undefined);
  return found;
}

/** What is said of such a name. */
export function unquotedMessage(name: string): string {
  return `${excerpt(name)} is read as a path, which the root lacks; for the text, write ${excerpt(quote(name))}`;
}
