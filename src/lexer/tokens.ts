import { createToken, Lexer, type IToken, type ITokenConfig, type TokenType } from "chevrotain";

const ESCAPE = String.raw`\\[^]`;

// A name may hold inner white space. Its first character is spelled as ranges, the complement of
// . [ ] " ' \ because Chevrotain cannot index a negated class.
const NAME_START = String.raw`(?:[\x00-!#-&(-\-/-Z^-\uffff]|${ESCAPE})`;
const NAME_REST = String.raw`(?:[^.[\]"'\\\s]+|${ESCAPE}|\s+(?=[^.[\]"'\s]))*`;
const NAME_END = String.raw`(?!\s*[^.[\]"'\s])`;

// In a filter, operators and white space end a name too: `1 and @.b` must not read as one.
const WORD_START = String.raw`(?:[\x00-\x1f#-%*-\-/-;?A-Z^-{}-\uffff]|${ESCAPE})`;
const WORD_PART = String.raw`(?:[^.[\]"'\\\s=!<>&|()]|${ESCAPE})`;

const inQuotes = (mark: string): string => String.raw`${mark}(?:[^${mark}\\]|${ESCAPE})*`;

function token(name: string, source: string, config?: Partial<ITokenConfig>): TokenType {
  return createToken({ name, pattern: new RegExp(source), line_breaks: false, ...config });
}

function mark(name: string, text: string, config?: Partial<ITokenConfig>): TokenType {
  return createToken({ name, pattern: text, ...config });
}

const Space = token("Space", String.raw`\s+`, { group: Lexer.SKIPPED });

// These three exist for speed, since a parse costs time for each token. An index is one token, and
// so is a whole run of simple names and indices that starts with a name.
const INDEX = String.raw`\[(?:0|[1-9]\d{0,14})\]`;
const SIMPLE = String.raw`[A-Za-z_][\w-]*`;
const MEMBER = String.raw`\.${SIMPLE}${NAME_END}`;
export const Names = token("Names", `${SIMPLE}(?:${MEMBER}|${INDEX})+`);
export const Members = token("Members", `${MEMBER}(?:${MEMBER}|${INDEX})*`);
export const Index = token("Index", INDEX);

const BRACKET = String.raw`${INDEX}|\["[^"\\]*"\]|\['[^'\\]*'\]`;

/** A whole text of simple names, indices, and keys in quotes that have no escape. */
export const ONLY_KEYS = new RegExp(
  String.raw`^(?:${SIMPLE}|${BRACKET})(?:\.${SIMPLE}|${BRACKET})*$`,
);

export const Name = token("Name", NAME_START + NAME_REST);
export const Integer = token("Integer", String.raw`-?\d+${NAME_END}`);
export const Quoted = token("Quoted", `${inQuotes('"')}"|${inQuotes("'")}'`);
export const Star = token("Star", String.raw`\*${NAME_END}`);
export const Stars = token("Stars", String.raw`\*\*${NAME_END}`);
export const Dot = mark("Dot", ".");
export const Open = mark("Open", "[", { push_mode: "path" });
export const OpenFilter = token("OpenFilter", String.raw`\[\s*\?`, {
  push_mode: "filter",
});
export const Close = mark("Close", "]", { pop_mode: true });

/** The patterns of the tokens that run until a word ends. */
function wordPatterns(start: string, part: string): string[] {
  return [
    String.raw`\.\s*${part}+`,
    `@(?!${part})`,
    String.raw`-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?!${part})`,
    `(?:true|false|null)(?!${part})`,
    `${start}${part}*`,
  ];
}

const WORD_NAMES = ["DotWord", "At", "Decimal", "Keyword", "Word"];
const WORDS = wordPatterns(WORD_START, WORD_PART).map((source, i) => token(WORD_NAMES[i]!, source));
export const [DotWord, At, Decimal, Keyword, Word] = WORDS as [
  TokenType,
  TokenType,
  TokenType,
  TokenType,
  TokenType,
];

// Between the parentheses of a call, and in a list, a comma ends a word too. The parser takes these for the above.
const CALL_WORDS = wordPatterns(WORD_START, `(?:(?!,)${WORD_PART})`).map((source, i) =>
  token(`Call${WORD_NAMES[i]}`, source, { categories: WORDS[i] }),
);
export const OpenCall = token("OpenCall", String.raw`[A-Za-z]\w*\(`, { push_mode: "call" });
export const CloseCall = mark("CloseCall", ")", { pop_mode: true });
export const Comma = mark("Comma", ",");

export const Comparator = token("Comparator", "[=!]=|[<>]=?");
export const And = mark("And", "&&");
export const Or = mark("Or", "||");
export const Not = mark("Not", "!");
export const OpenGroup = mark("OpenGroup", "(");
export const CloseGroup = mark("CloseGroup", ")");

/** A token that is one only right after certain others. Elsewhere its text keeps another meaning. */
function after(
  previous: readonly TokenType[],
  name: string,
  text: string,
  pattern: RegExp,
  config?: Partial<ITokenConfig>,
): TokenType {
  const exec = (whole: string, offset: number, tokens: IToken[]): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return previous.includes(tokens.at(-1)?.tokenType as TokenType) ? pattern.exec(whole) : null;
  };
  return createToken({
    name,
    label: text,
    pattern: exec,
    line_breaks: false,
    ...config,
  });
}

// `in` is also a name, and `["a"]` a path. No operand can follow another, so there they are free.
const OPERAND_ENDS = [...WORDS, Quoted, Index, Close, CloseCall];
export const In = after(OPERAND_ENDS, "In", "in", new RegExp(`in(?!${WORD_PART})`, "y"));
export const OpenList = after([In], "OpenList", "[", /\[/y, { push_mode: "call" });

// No rule takes these two. They let the lexer finish, so that the parser reports the first error.
export const Unclosed = token("Unclosed", `${inQuotes('"')}|${inQuotes("'")}`);
export const Stray = token("Stray", String.raw`[\x00-\uffff]`);

const SHARED = [Dot, Index, OpenFilter, Open, Close, Quoted, Unclosed];
const OPERATORS = [Comparator, And, Or, Not, OpenGroup, CloseGroup];

const modes = {
  path: [Space, Members, ...SHARED, Integer, Stars, Star, Names, Name, Stray],
  filter: [Space, In, OpenList, OpenCall, ...OPERATORS, ...WORDS, ...SHARED, Stray],
  call: [Space, OpenCall, CloseCall, Comma, ...CALL_WORDS, ...SHARED, Stray],
};

/** Every token of every mode. */
export const vocabulary: TokenType[] = [...new Set(Object.values(modes).flat())];

/** Builds a lexer. Validation is slow, so only the tests ask for it. */
export function createLexer(withFilters: boolean, validate: boolean = false): Lexer {
  return new Lexer(
    { modes: withFilters ? modes : { path: modes.path }, defaultMode: "path" },
    {
      positionTracking: "onlyOffset",
      // To index the tokens of filters by their first character takes as long as it saves on 10,000 parses.
      ...(withFilters ? { safeMode: true } : { ensureOptimizations: true }),
      skipValidations: !validate,
    },
  );
}

/** False only for text that has no filter. */
export function mayFilter(text: string): boolean {
  return text.includes("?");
}

// Each mode takes milliseconds to build, and many programs never see a filter.
let plain: Lexer | undefined;
let full: Lexer | undefined;

/** The tokens of any text. A bare condition starts in the mode `filter`. */
export function tokenize(text: string, mode: "path" | "filter" = "path"): IToken[] {
  const needsFull = mode === "filter" || mayFilter(text);
  const lexer = full ?? (needsFull ? (full = createLexer(true)) : (plain ??= createLexer(false)));
  return lexer.tokenize(text, mode).tokens;
}
