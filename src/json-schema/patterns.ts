// Schemas are often written for the regular expressions of Python, Go, Java, Rust or PCRE.
// JavaScript without the `u` flag would take many of those and give them another meaning: `\A`
// is the letter A there. So a pattern that the `u` flag refuses is translated, or not run at all.

const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: "a-zA-Z0-9",
    alpha: "a-zA-Z",
    ascii: String.raw`\x00-\x7f`,
    blank: String.raw` \t`,
    cntrl: String.raw`\x00-\x1f\x7f`,
    digit: "0-9",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: String.raw`!-\/:-@\[-\x60\{-~`,
    space: String.raw` \t-\r`,
    upper: "A-Z",
    word: "a-zA-Z0-9_",
    xdigit: "0-9a-fA-F",
  }),
);

const END = String.raw`(?![\s\S])`;

/** The escaped letters that have one meaning wherever they exist. */
const FOREIGN_ESCAPES: Readonly<Record<string, string>> = {
  A: String.raw`(?<![\s\S])`,
  z: END,
  Z: String.raw`(?=\n?${END})`,
  a: String.raw`\x07`,
  e: String.raw`\x1b`,
};

const ESCAPE = String.raw`\\(?:Q.*?(?:\\E|$)|[pPxu]\{[^{}]*\}|[pP].|.)`;
const POSIX_CLASS = String.raw`\[:\^?\w+:\]`;
// Elsewhere, a `]` that comes first in a class is a member of it.
const CLASS = String.raw`\[\^?(?:\](?=\[?[^[]*\]))?(?:${POSIX_CLASS}|\\.|[^\]\\])*\]`;
const GROUP = String.raw`\(\?(?:P<|P=\w+\)|#[^)]*\))`;
const QUANTIFIER = String.raw`\{(?:\d+,?\d*|,\d+)\}`;
const TOKENS = new RegExp(`${ESCAPE}|${CLASS}|${GROUP}|${QUANTIFIER}|.`, "gsu");
const CLASS_TOKENS = new RegExp(`${ESCAPE}|${POSIX_CLASS}|&&|.`, "gsu");

/** Stands for what has no translation. No regular expression can hold it. */
const UNSUPPORTED = String.raw`\p{}`;

const literal = (text: string): string =>
  Array.from(text, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`).join("");

function tryRegExp(source: string, flags = "", unicode = "u"): RegExp | undefined {
  try {
    return new RegExp(source, flags + unicode);
  } catch {
    return undefined;
  }
}

function translateEscape(token: string): string {
  const [letter, rest] = [token.charAt(1), token.slice(2)];
  if (letter === "Q") return literal(rest.replace(/\\E$/, ""));
  if (letter === "x" && rest) return `\\u${rest}`;
  if (letter === "p" || letter === "P") {
    const name = rest.replace(/^\{(Is)?|\}$/g, "");
    return tryRegExp(`\\p{${name}}`) ? `\\${letter}{${name}}` : `\\${letter}{Script=${name}}`;
  }
  return /[a-z\d]/i.test(letter) ? (FOREIGN_ESCAPES[letter] ?? token) : literal(token.slice(1));
}

function translateClass(token: string): string {
  const opening = token.startsWith("[^") ? "[^" : "[";
  const members = token.slice(opening.length, -1).match(CLASS_TOKENS) ?? [];
  const isSet = (member = ""): boolean => /^(\\[dswp]|\[:)/i.test(member);
  const translated = members.map((member, index) => {
    if (member.startsWith("[:")) return POSIX_CLASSES.get(member.slice(2, -2)) ?? UNSUPPORTED;
    if (member === "&&" || /^\\[AzZ]/.test(member)) return UNSUPPORTED;
    if (member.startsWith("\\")) return translateEscape(member);
    // In `[\w-.]`, the dash cannot make a range.
    const isLoneDash = member === "-" && (isSet(members[index - 1]) || isSet(members[index + 1]));
    return isLoneDash || member === "]" ? literal(member) : member;
  });
  return `${opening}${translated.join("")}]`;
}

function translateToken(token: string): string {
  if (token.startsWith("\\")) return translateEscape(token);
  if (token.startsWith("[")) return translateClass(token);
  if (token === "(?P<") return "(?<";
  if (token.startsWith("(?P=")) return `\\k<${token.slice(4, -1)}>`;
  if (token.startsWith("(?#")) return "";
  if (token.startsWith("{,")) return `{0${token.slice(1)}`;
  return token === "{" || token === "}" || token === "]" ? literal(token) : token;
}

function isBalanced(tokens: readonly string[]): boolean {
  let depth = 0;
  for (const token of tokens) {
    if (token === "(" || token === "(?P<") depth++;
    if (token === "[" || (token === ")" && --depth < 0)) return false;
  }
  return depth === 0;
}

/** Reading a foreign pattern can take a time that is quadratic in its length. */
const MAX_TRANSLATED = 10_000;

/** Compiles a schema's pattern, or says why it cannot: only `"unbalanced"` is wrong in every dialect. */
export function compilePattern(text: string): RegExp | "unsupported" | "unbalanced" {
  // JavaScript reads `[]` as a class that nothing matches, which nobody means.
  const hasEmptyClass = /\[\]|\[\^\]\[\]/.test(
    text.replace(/\\./gs, "x").replace(/\[[^\]^][^\]]*\]?/g, "x"),
  );
  // Surrogate pairs that are spelt out need a match by UTF-16 code unit.
  const hasHalves = /\[\\ud[89ab]/i.test(text);
  const native = hasEmptyClass ? undefined : hasHalves ? tryRegExp(text, "", "") : tryRegExp(text);
  if (native) return native;
  if (text.length > MAX_TRANSLATED) return "unsupported";
  // Flags at the start hold for the whole pattern, as JavaScript's own do.
  const [prefix = "", anchor = "", flags = ""] = /^(\^?)\(\?([imsu]+)\)/.exec(text) ?? [];
  const tokens: string[] = (anchor + text.slice(prefix.length)).match(TOKENS) ?? [];
  if (!isBalanced(tokens)) return /\(\?\w*x/.test(text) ? "unsupported" : "unbalanced";
  // Java and .NET nest classes, and `(?u)` widens `\w` and `\d` to all scripts.
  const isNested =
    tokens.includes("]") && tokens.some((token) => /^\[.*(?<!\\)\[(?!:)/s.test(token));
  if (isNested || (flags.includes("u") && /\\[wdb]/i.test(text))) return "unsupported";
  return tryRegExp(tokens.map(translateToken).join(""), flags.replace("u", "")) ?? "unsupported";
}

/** A pattern with more alternatives than this is not taken for a list of names. */
const MAX_LITERALS = 64;

/** The keys that a pattern spells out, as `^(in|ex)clude$` does; none if it takes others too. */
export function literalsOf(text: string): string[] {
  const body = /^\^((?:[\w-]|\((?:\?:)?[\w|-]+\))+)\$$/.exec(text)?.[1];
  let literals = body ? [""] : [];
  for (const [part] of body?.matchAll(/\(.*?\)|[^(]+/g) ?? []) {
    const choices = part.replace(/^\((\?:)?|\)$/g, "").split("|");
    literals = literals.flatMap((start) => choices.map((choice) => start + choice));
    if (literals.length > MAX_LITERALS) return [];
  }
  return literals;
}
