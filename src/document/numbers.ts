// What a number's spelling says that its double does not.
import { exactJson } from "./exact.js";
import type { Node } from "./source.js";

function significantDigits(spelling: string): string {
  const digits = spelling.replace(/e.*|\D/gi, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

/** Whether a JSON number would be written back as another number, as `9007199254740993` would. */
export function isRounded(spelling: string): boolean {
  const value = Number(spelling);
  return !Number.isFinite(value) || significantDigits(spelling) !== significantDigits(`${value}`);
}

/** The text of a number that is in the text; `undefined` for any other node. */
export function numberSpelling(text: string, node: Node): string | undefined {
  const isNumber = node.kind === "scalar" && node.style !== "new" && typeof node.value === "number";
  return isNumber ? text.slice(node.start, node.end) : undefined;
}

/** Whether a node is a number that its value holds only roughly. */
export function holdsRounded(text: string, node: Node): boolean {
  if (numberSpelling(text, node) === undefined) return false;
  const json = exactJson(text, node, "");
  return !json.startsWith('"') && isRounded(json);
}
