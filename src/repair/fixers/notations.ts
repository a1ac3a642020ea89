// Other ways to write the same text, of which a pattern or a format may accept one.

/** Longer text is prose or code, and no name, version, date or address. */
const MAX_LENGTH = 200;

type Rewrite = (text: string) => string;

const replacing =
  (pattern: RegExp, replacement: string): Rewrite =>
  (text) =>
    text.replace(pattern, replacement);

const SPACES = /(?<=\S)\s+(?=\S)/g;
/** The characters between two words of a name, unless they are `_` or `-`. */
const MARKS = /(?<=[\p{L}\p{N}])[^\p{L}\p{N}_-]+(?=[\p{L}\p{N}])/gu;

const OF_BOTH: readonly Rewrite[] = [
  (text) => text.trim(),
  (text) => text.toLowerCase(),
  (text) => text.toUpperCase(),
  replacing(/_/g, "-"),
  replacing(/-/g, "_"),
];

const OF_NAMES: readonly Rewrite[] = [
  ...["-", "_", ""].map((separator) => replacing(MARKS, separator)),
  // A mark at the end, such as a stray quote
  replacing(/[^\p{L}\p{N}_-]$/u, ""),
  // Accents
  (text) => text.normalize("NFD").replace(/\p{M}/gu, ""),
  ...OF_BOTH,
];

const OF_VALUES: readonly Rewrite[] = [
  // v1.2.3 and 1.2.3, also after the sign of a range or an @
  (text) => text.replace(/(?<=^[\^~<>=]*|@)v?(?=\d)/i, (v) => (v ? "" : "v")),
  // A space after a slash or a sign, as in "https://a.test/ b"
  (text) => text.replace(/(?<=[/@^~<>=]) +/g, ""),
  // A comma at the end, as in JSON, or the `>` that is left of `<a@b.test>`
  (text) => text.replace(/[,;>]$/, ""),
  // A quote without its partner
  (text) => text.replace(/^([^"'`]*)["'`]([^"'`]*)$/, "$1$2"),
  // 1.2 as 1.2.0
  (text) => text.replace(/^v?\d+\.\d+$/, "$&.0"),
  // 9:00 as 09:00, and 2024-1-5 as 2024-01-05
  (text) => (/^\d+([:-]\d+)+$/.test(text) ? text.replace(/\b\d\b/g, "0$&") : text),
  // example.org as https://example.org. A file such as README.md is no host.
  (text) =>
    text.replace(/^(?:www\.|([a-z\d-]+\.)+([a-z]{2,}\/|(com|org|net|io|dev)$))/i, "https://$&"),
  // In a value, a mark such as a slash has a meaning, so only spaces are replaced.
  replacing(SPACES, "-"),
  replacing(SPACES, "_"),
  ...OF_BOTH,
];

/** The fewest rewrites, one or two, that make a text pass a test; each result once. */
function passing(
  text: string,
  rewrites: readonly Rewrite[],
  test: (text: string) => boolean,
): string[] {
  let texts = text.length > MAX_LENGTH ? [] : [text];
  const seen = new Set(texts);
  for (let steps = 0; steps < 2; steps++) {
    texts = texts
      .flatMap((each) => rewrites.map((rewrite) => rewrite(each)))
      .filter((each) => !seen.has(each) && seen.add(each));
    const found = texts.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

/** The nearest notations of a name that pass a test. */
export const notationsOfName = (name: string, test: (name: string) => boolean): string[] =>
  passing(name, OF_NAMES, test);

/** The nearest notations of a value that pass a test. */
export const notationsOfValue = (text: string, test: (text: string) => boolean): string[] =>
  passing(text, OF_VALUES, test);
