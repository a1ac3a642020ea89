const KEY = /^([ \t]*(?:[[{-][ \t]*)*)["']?([\w$@./-]+)["']?[ \t]*:/gm;
const SCHEMA = /^([ \t]*)(?:\{[ \t]*)?["'“]?\$schema["'”]?[ \t]*[:=]?[ \t]*["'“]?([^\s"'”,]+)/gm;
const LIST = /^(?:[ \t]*(?:(?:#|\/\/|```|---).*)?\r?\n)*[ \t]*(?:\[|-\s)/;
const SAMPLE = 64 * 1024;

/**
 * Returns enough of the value of a text that does not parse to choose its schema by: the outermost
 * keys, and what `$schema` names.
 */
export function sketchOf(whole: string): unknown {
  const text = whole.slice(0, SAMPLE);
  const matches = [...text.matchAll(KEY)];
  const column = matches[0]?.[1]!.length ?? 0;
  const keys = matches
    .filter((match) => match[1]!.length <= column)
    .map((match) => [match[2], null]);
  const named = [...text.matchAll(SCHEMA)].find((match) => match[1]!.length <= column);
  const value = Object.fromEntries([...keys, ["$schema", named?.[2]]]) as unknown;
  return LIST.test(text) ? [value] : value;
}
