import { DUMP_SCHEMA, strTag } from "js-yaml";
import { PathError } from "../../errors.js";
import type { StyleHint, Writer } from "../layout/writer.js";
import { dedent } from "../lines.js";
import { looksTyped } from "../older-types.js";
import { type Anchor, type Entry, isBlank, type Node } from "../source.js";

/** Characters that only an escape can carry, with those that YAML 1.1 takes for line breaks. */
const UNPRINTABLE = /[\p{Cc}\p{Surrogate}\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;
const NOT_PLAIN = /^(?:$|[\s,[\]{}#&*!|>'"%@`?:]|-(?:\s|$)|---|\.\.\.|=$)|\s$|:(?:\s|$)|\s#/;
/** Older readers also stop at `:` and `?` between brackets. */
const NOT_PLAIN_IN_FLOW = /[,[\]{}:?]/;
const INDEX = /^(?:0|[1-9]\d{0,14})$/;
const MAX_KEY_LENGTH = 1024;

/** Whether every YAML reader, old or new, takes this text without quotes for this string. */
export function canBePlain(value: string, flow: boolean): boolean {
  if (NOT_PLAIN.test(value) || UNPRINTABLE.test(value)) return false;
  if (flow && NOT_PLAIN_IN_FLOW.test(value)) return false;
  return DUMP_SCHEMA.checkImplicitScalarTag(value) === strTag;
}

/** Whether a string's lines can stand in a block scalar that has no indicator but `-`. */
export function canBeBlock(value: string): boolean {
  const ending = value.endsWith("\n") ? value.at(-2) : value.at(-1);
  return /^\S/.test(value) && /\S/.test(ending!) && !UNPRINTABLE.test(value.replace(/[\n\t]/g, ""));
}

function quoted(value: string, quote: string): string {
  if (quote === "'" && !UNPRINTABLE.test(value)) return `'${value.replaceAll("'", "''")}'`;
  return JSON.stringify(value).replace(
    new RegExp(UNPRINTABLE, "gu"),
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/**
 * Spells a string after `example`, the text that it replaces or follows. A neighbour's quotes are a
 * style to copy only if it could have done without them.
 */
function stringText(
  writer: Writer,
  value: string,
  flow: boolean,
  example: string,
  replaces: boolean,
): string {
  const quote = /^["']/.exec(example)?.[0];
  const styled = quote !== undefined && (replaces || canBePlain(example.slice(1, -1), false));
  return !styled && canBePlain(value, flow) ? value : quoted(value, quote ?? writer.style.quote);
}

function numberText(value: number): string {
  if (Number.isNaN(value)) return ".nan";
  if (!Number.isFinite(value)) return value < 0 ? "-.inf" : ".inf";
  // YAML 1.1 reads an exponent only after a fraction.
  return Object.is(value, -0) ? "-0.0" : String(value).replace(/^(-?\d+)e/, "$1.0e");
}

/** Spells a key after the entry that it renames or follows. */
export function keyText(
  writer: Writer,
  name: string,
  flow: boolean,
  like: Entry | undefined,
  replaces = false,
): string {
  const example = like ? writer.text.slice(like.keyStart, like.keyEnd) : "";
  if (INDEX.test(name) && INDEX.test(example)) return name;
  const text = stringText(writer, name, flow, example, replaces);
  if (text.length <= MAX_KEY_LENGTH) return text;
  throw new PathError("LIMIT_EXCEEDED", `a YAML key is at most ${MAX_KEY_LENGTH} characters long`);
}

/** Spells a scalar or an alias in a form that follows its key. One that moved keeps its spelling. */
export function scalarText(writer: Writer, node: Node, flow: boolean, hint: StyleHint): string {
  const { text } = writer;
  const { value } = node;
  if (node.kind === "alias") return `*${(value as Anchor).name}`;
  if (node.spelling) return node.spelling;
  if (node.style === "inline" && !isBlank(node)) {
    const spelling = text.slice(node.start, node.end);
    // Quotes would make a time such as `12:30` mere text to the readers that know its type.
    const fits =
      !flow || /^["']/.test(spelling) || !NOT_PLAIN_IN_FLOW.test(spelling) || looksTyped(spelling);
    if (!/[\r\n]/.test(spelling) && fits) return spelling;
    if (!flow && node.margin >= 0) return dedent(spelling, node.margin);
  }
  if (typeof value === "number") return numberText(value);
  if (typeof value !== "string") return String(value);
  const { like, replaces = false } = hint;
  const example = like?.style === "inline" ? text.slice(like.start, like.end) : "";
  return stringText(writer, value, flow, example, replaces);
}
