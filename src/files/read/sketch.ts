import type { FormatInfo } from "../../document/formats.js";
import { closedBlockOf } from "../../document/front-matter-block.js";

const KEY = /^([ \t]*(?:[[{-][ \t]*)*)["']?([\w$@./-]+)["']?[ \t]*:/gm;
const SCHEMA = /^([ \t]*)(?:\{[ \t]*)?["'“]?\$schema["'”]?[ \t]*[:=]?[ \t]*["'“]?([^\s"'”,]+)/gm;
const LIST = /^(?:[ \t]*(?:(?:#|\/\/|```|---).*)?\r?\n)*[ \t]*(?:\[|-\s)/;
const TOML_KEY = /^[ \t]*(\[*)[ \t]*["']?([\w$@/-]+)["']?[ \t]*[.=\]]/gm;
const WORD =
  /^([ \t]*)["']?([\w$-]+)["']?[ \t]*[:=][ \t]*["']?([\w./-]+)["']?,?(?:[ \t]+#.*|[ \t]*)$/gm;

/** The starts of a text's first lines. The patterns above take quadratic time in the length of a line. */
const sampleOf = (text: string): string => text.slice(0, 64 * 1024).replace(/^(.{1000}).+/gm, "$1");

/** The outermost keys of JSON or YAML, and their column. */
function indentedKeys(text: string): { keys: string[]; column: number } {
  const matches = [...text.matchAll(KEY)];
  const column = matches[0]?.[1]!.length ?? 0;
  return { keys: matches.flatMap((one) => (one[1]!.length <= column ? one[2]! : [])), column };
}

/** The keys above the first header, and the first part of each header. */
function tomlKeys(text: string): { keys: string[]; column: number } {
  const matches = [...text.matchAll(TOML_KEY)];
  const header = matches.find((one) => one[1])?.index ?? Infinity;
  return {
    keys: matches.flatMap((one) => (one[1] || one.index < header ? one[2]! : [])),
    column: 0,
  };
}

/**
 * Returns enough of the value of a text that does not parse to choose its schema by: the outermost
 * keys, and what `$schema` names.
 */
export function sketchOf(whole: string, format: FormatInfo["name"]): unknown {
  if (format === "markdown") {
    const block = closedBlockOf(whole);
    return block ? sketchOf(block.text, block.syntax) : {};
  }
  const text = sampleOf(whole);
  const { keys, column } = format === "toml" ? tomlKeys(text) : indentedKeys(text);
  const named = [...text.matchAll(SCHEMA)].find((match) => match[1]!.length <= column);
  const entries = [...keys.map((key) => [key, null]), ["$schema", named?.[2]]];
  const value = Object.fromEntries(entries) as unknown;
  return format !== "toml" && LIST.test(text) ? [value] : value;
}

/** Returns the outermost keys of a text that does not parse whose values are one word, with those words. */
export function outerWordsOf(whole: string): Record<string, string> {
  const text = sampleOf(whole);
  const { column } = indentedKeys(text);
  const matches = [...text.matchAll(WORD)].filter((match) => match[1]!.length <= column);
  return Object.fromEntries(matches.map((match) => [match[2]!, match[3]!]));
}
