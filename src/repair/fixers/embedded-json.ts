// Reads a list or an object that was written as text, such as '["a","b"]'.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*'|[^\s"'[\]{},:]+/g;

/** The scalars and keys of JSON text, each string in its one canonical spelling, sorted. */
function tokensOf(json: string): string {
  const canonical = (one: string): string =>
    one.startsWith('"') ? JSON.stringify(JSON.parse(one)) : one;
  return (json.match(TOKEN) ?? []).map(canonical).sort().join();
}

/** Whether text is written as a list or an object is, and so was not meant as one element. */
export function looksEmbedded(text: string): boolean {
  return /^\s*(?:\[(?:\s*|\s*["'[{].*|[-\d.]+|[^,]*,.*)\]|\{\s*["'].*\})\s*$/s.test(text);
}

/**
 * The list or object that text spells in JSON, with either kind of quote. There is none if parsing
 * would lose something: the spelling of `1.10`, a digit, or the first of two equal keys.
 */
export function parseEmbedded(text: string): object | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const json = text.replace(TOKEN, (one) =>
    one.startsWith("'") ? JSON.stringify(one.slice(1, -1)) : one,
  );
  try {
    const value = JSON.parse(json) as object;
    return tokensOf(JSON.stringify(value)) === tokensOf(json) ? value : undefined;
  } catch {
    return undefined;
  }
}
