// Reads the structure of a regular expression that JavaScript has accepted. Which characters a
// class or an escape stands for is left to JavaScript.

/** What matches one character: a literal, an escape, a class or the dot. */
export interface Char {
  readonly kind: "char";
  readonly test: (code: number) => boolean;
}

/** A term with a quantifier. */
export interface Repeat {
  readonly kind: "repeat";
  readonly body: Term;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
}

/** A part of a regular expression. A group is known by its number, and by its name if it has one. */
export type Term =
  | Char
  | Repeat
  | { readonly kind: "sequence" | "choice"; readonly terms: readonly Term[] }
  | { readonly kind: "group"; readonly body: Term; readonly names: readonly string[] }
  | { readonly kind: "ahead" | "behind"; readonly body: Term; readonly isNegated: boolean }
  | { readonly kind: "boundary"; readonly source: string; readonly flags: string }
  | { readonly kind: "reference"; readonly name: string; readonly flags: string };

const CLASS = String.raw`\[(?:\\.|[^\]\\])*\]`;
const ESCAPE = String.raw`\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|(?=c)|[0-3][0-7]{2}|[0-7]{1,2}|.)`;
const UNICODE_ESCAPE = String.raw`\\[pPu]\{[^}]*\}|\\u[dD][89abAB]..\\u[dD][c-fC-F]..`;
const CHAR = new RegExp(`${CLASS}|${ESCAPE}|.`, "sy");
const UNICODE_CHAR = new RegExp(`${CLASS}|${UNICODE_ESCAPE}|${ESCAPE}|.`, "suy");
const NO_SYNTAX = new RegExp(String.raw`\\.|${CLASS}`, "gs");
const QUANTIFIER = /(?:([*+?])|\{(\d+)(?:,(\d*))?\})(\??)/y;
const BAR = /\|/y;
const BOUNDARY = /[$^]|\\[bB]/y;
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]*)>)/y;
const LOOKAROUND = /\(\?(<?)([=!])/y;
const MODIFIERS = /\(\?([ims]*)-?([ims]*):/y;
const GROUP = /\((?:\?<([^>]*)>)?/y;

function charOf(source: string, flags: string): Char {
  let regExp: RegExp | undefined;
  const known: boolean[] = [];
  // In a `\c` that no letter follows, the backslash stands for itself.
  if (source === "\\") source += source;
  const matches = (code: number): boolean =>
    (regExp ??= new RegExp(source, flags)).test(String.fromCodePoint(code));
  return { kind: "char", test: (code) => (known[code] ??= matches(code)) };
}

class Parser {
  #at = 0;
  #groupsRead = 0;
  readonly #chars = new Map<string, Char>();
  /** For each group of the whole expression, whether it has a name. */
  readonly #groups: boolean[];

  constructor(private readonly source: string) {
    const openings = source.replace(NO_SYNTAX, "x").match(/\((?!\?)|\(\?<(?![=!])/g) ?? [];
    this.#groups = openings.map((opening) => opening !== "(");
  }

  /** Reads up to the end of the expression, or past the parenthesis that closes a group. */
  choice(flags: string): Term {
    const options: Term[][] = [[]];
    while ((this.source[this.#at] ?? ")") !== ")") {
      if (this.#take(BAR)) options.push([]);
      else options.at(-1)!.push(this.#quantified(this.#atom(flags)));
    }
    this.#at++;
    const terms = options.map((all): Term => ({ kind: "sequence", terms: all }));
    return terms.length === 1 ? terms[0]! : { kind: "choice", terms };
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at;
    const match = token.exec(this.source);
    if (match) this.#at = token.lastIndex;
    return match;
  }

  #quantified(body: Term): Term {
    const match = this.#take(QUANTIFIER);
    if (!match) return body;
    const [, sign, from, to = from, lazy] = match;
    const min = Number(sign ? sign === "+" : from);
    const max = sign === "?" ? 1 : Number(to || Infinity);
    return { kind: "repeat", body, min, max, isLazy: lazy === "?" };
  }

  #atom(flags: string): Term {
    if (this.source[this.#at] === "(") return this.#group(flags);
    const boundary = this.#take(BOUNDARY);
    if (boundary) return { kind: "boundary", source: boundary[0], flags };
    const start = this.#at;
    const [, number, name] = this.#take(REFERENCE) ?? [];
    // Without the `u` flag, a reference to no group is an escape.
    if (name ? this.#groups.includes(true) : Number(number) <= this.#groups.length) {
      return { kind: "reference", name: name ?? number!, flags };
    }
    this.#at = start;
    const [source] = this.#take(flags.includes("u") ? UNICODE_CHAR : CHAR)!;
    const key = `${flags}/${source}`;
    if (!this.#chars.has(key)) this.#chars.set(key, charOf(source, flags));
    return this.#chars.get(key)!;
  }

  #group(flags: string): Term {
    const [, isBehind, sign] = this.#take(LOOKAROUND) ?? [];
    if (sign) {
      const kind = isBehind ? "behind" : "ahead";
      return { kind, isNegated: sign === "!", body: this.choice(flags) };
    }
    const [, added, removed] = this.#take(MODIFIERS) ?? [];
    if (added !== undefined) {
      const kept = [...flags].filter((flag) => !(added + removed).includes(flag));
      return this.choice(kept.join("") + added);
    }
    const [, name] = this.#take(GROUP)!;
    const names = [String(++this.#groupsRead), ...(name ? [name] : [])];
    return { kind: "group", names, body: this.choice(flags) };
  }
}

/** The structure of a regular expression, which may have the flags `i`, `m`, `s` and `u`. */
export function parseRegExp({ source, flags }: RegExp): Term {
  return new Parser(source).choice(flags);
}

/** A term and all the terms inside it. */
export function termsIn(top: Term): Term[] {
  const all = [top];
  for (const term of all) {
    if ("body" in term) all.push(term.body);
    else if ("terms" in term) for (const each of term.terms) all.push(each);
  }
  return all;
}

/** Whether a term can match only at the start of the text. */
export function isAnchored(term: Term): boolean {
  if (term.kind === "boundary") return term.source === "^" && !term.flags.includes("m");
  if (term.kind === "sequence") return term.terms.slice(0, 1).some(isAnchored);
  if (term.kind === "choice") return term.terms.every(isAnchored);
  return term.kind === "group" && isAnchored(term.body);
}
