// Numbers as the text has them, which can be more precise than their parsed values.
import { normalForm } from "../data/digits.js";
import type { FormatName } from "./formats.js";
import { PARSED, visibleMembers } from "./members.js";
import { listEntries, type Node } from "./source.js";

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

/**
 * Prints a node as `JSON.stringify` prints its value, but with keys in the order of the text and
 * numbers with all their digits.
 */
export function exactJson(text: string, root: Node, unit: string): string {
  const parts: string[] = [];
  const colon = unit ? ": " : ":";

  function print(parsed: Node, lineBreak: string): void {
    const node = PARSED.follow(parsed);
    if (node.kind === "scalar") {
      const { value } = node;
      const exact =
        typeof value === "number" && jsonNumber(text.slice(node.start, node.end), value);
      parts.push(exact || JSON.stringify(value));
      return;
    }
    const keyed = node.kind === "map";
    const members = keyed ? [...visibleMembers(node, PARSED).values()] : listEntries(node);
    const inner = lineBreak + unit;
    parts.push(keyed ? "{" : "[");
    for (const [index, { key, node: child }] of members.entries()) {
      parts.push((index > 0 ? "," : "") + inner + (keyed ? JSON.stringify(key) + colon : ""));
      print(child, inner);
    }
    parts.push((members.length > 0 ? lineBreak : "") + (keyed ? "}" : "]"));
  }

  print(root, unit ? "\n" : "");
  return parts.join("");
}

/** JSON5, YAML and TOML spell numbers in more ways than JSON: `0x1F`, `+1`, `007`, `.5`, `1_000`, `inf`. */
function jsonNumber(spelling: string, value: number): string {
  if (JSON_NUMBER.test(spelling)) return spelling;
  if (!Number.isFinite(value)) return JSON.stringify(spelling);
  const digits = spelling.replaceAll("_", "");
  const [, sign, based] = /^\+?(-?)(0[xob][\da-f]+)$/i.exec(digits) ?? [];
  if (based) return `${sign}${BigInt(based)}`;
  const decimal = digits
    .replace(/^\+?(-?)0*(?=\d)/, "$1")
    .replace(/^\+?(-?)\./, "$10.")
    .replace(/\.(?!\d)/, "");
  return JSON_NUMBER.test(decimal) && Number(decimal) === value ? decimal : String(value);
}

/** A finite number with all its digits, for a text of another syntax. */
export function exactNumber(text: string, node: Node, syntax: FormatName): string {
  const json = exactJson(text, node, "");
  if (syntax !== "yaml") return json;
  // YAML 1.1 reads an exponent only after a fraction, and with its sign.
  return json.replace(/^(-?\d+)(?=e)/i, "$1.0").replace(/e(?=\d)/i, "$&+");
}

/** Whether a JSON number would be written back as another number, as `9007199254740993` would. */
export function isRounded(spelling: string): boolean {
  const value = Number(spelling);
  return !Number.isFinite(value) || normalForm(spelling) !== normalForm(`${value}`);
}

/** The text of a number that is in the text; `undefined` for any other node. */
export function numberSpelling(text: string, node: Node): string | undefined {
  const isNumber = node.kind === "scalar" && node.style !== "new" && typeof node.value === "number";
  return isNumber ? text.slice(node.start, node.end) : undefined;
}

/** Whether a node is a number whose digits were rounded in parsing. */
export function isRoundedNumber(text: string, node: Node): boolean {
  if (numberSpelling(text, node) === undefined) return false;
  const json = exactJson(text, node, "");
  return !json.startsWith('"') && isRounded(json);
}
