// Recognises JSONPath where path text is expected, so that no suggestion changes what it selects.

const ROOT = /(?:^|[\s?(!=<>&|])\$[.[]/;
const NAME = String.raw`[\p{L}_][\p{L}\d_-]*|\*`;
const BRACKET = String.raw`\[\s*(?:\*|0|-?[1-9]\d*|'[^'\\]*'|"[^"\\]*")\s*\]`;
/** Slices, unions and `~` have no counterpart, and a filter treats a missing value in another way. */
const SEGMENT = new RegExp(String.raw`\.\.?(?:${NAME})|(?:\.\.)?${BRACKET}`, "guy");

/** Whether a text has JSONPath's root, `$`, which path text would read as a key. */
export function hasJsonPathRoot(text: string): boolean {
  return ROOT.test(text);
}

/** The path text that selects the same places as a JSONPath, if it has only keys, `*` and `..`. */
export function fromJsonPath(query: string): string | undefined {
  const [, rest] = /^\$(.+)$/s.exec(query.trim()) ?? [];
  const segments = rest?.match(SEGMENT);
  if (!segments || segments.join("") !== rest) return undefined;
  const steps = segments.map((one) => one.replace(/^\.\.(?=\[)/, ".**").replace(/^\.\./, ".**."));
  return steps.join("").replace(/^\./, "");
}
