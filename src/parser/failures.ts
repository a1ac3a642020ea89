// Explains the token at which the parser gave up.
import { EOF, type IToken } from "chevrotain";
import { excerpt } from "../errors.js";
import { jqHint } from "../evaluator/index.js";
import { quote } from "../lexer/quoting.js";
import * as t from "../lexer/tokens.js";

/** A syntax error, with suggested corrections, the likeliest first. */
export class ParseFailure {
  constructor(
    readonly reason: string,
    readonly offset: number,
    readonly suggestions: readonly string[] = [],
  ) {}
}

/** The text with one stretch replaced. */
export function replaced(text: string, start: number, end: number, insert: string): string {
  return text.slice(0, start) + insert + text.slice(end);
}

const OPERATOR_TYPOS = new Map(Object.entries({ and: "&&", or: "||", "&": "&&", "|": "||" }));

/** What some JSONPath libraries take after a bracket. With a dot before it, each would be a key. */
const JSONPATH_SUFFIXES = new Map([
  ["~", "unexpected ~ (a path selects members, and key(@) gives the key of one)"],
  ["^", "unexpected ^ (a filter selects a parent, as in *[?@.name])"],
  ["@", "unexpected @ (a filter tests a type, with type(@))"],
]);

/** The failure at a token that the grammar does not allow there. */
export function unexpected(
  text: string,
  tokens: readonly IToken[],
  token: IToken,
  isCondition: boolean,
): ParseFailure {
  const atEnd = token.tokenType === EOF;
  const previous = tokens[(atEnd ? tokens.length : tokens.indexOf(token)) - 1];
  const start = atEnd ? text.length : token.startOffset;
  const end = start + token.image.length;
  const before = (insert: string): string => replaced(text, start, start, insert);
  const instead = (insert: string): string => replaced(text, start, end, insert);

  if (token.tokenType === t.Unclosed) {
    const mark = token.image[0]!;
    const suggestions = [text.replace(/\]?$/, `${mark}$&`), before("\\")];
    return new ParseFailure("this quote is never closed", start, suggestions);
  }
  if (token.image === "\\") {
    return new ParseFailure("a backslash needs a character after it", start, [before("\\")]);
  }
  if (previous?.tokenType === t.Dot) {
    const dot = previous.startOffset;
    if (tokens.length === 1) return new ParseFailure("the path of the root is the empty text", dot);
    return new ParseFailure("a name must follow the dot", start, [
      replaced(text, dot, dot + 1, ""),
    ]);
  }
  if (atEnd) {
    const open = unclosedBracket(tokens);
    if (!open) return new ParseFailure("the condition is not complete", start, [`${text})`]);
    return new ParseFailure("this bracket is never closed", open.startOffset, [`${text}]`]);
  }
  if (token.tokenType === t.Close) {
    if (previous?.tokenType === t.Open) {
      return new ParseFailure("the brackets are empty ([*] is every child)", start, [before("*")]);
    }
    if (!unclosedBracket(tokens.slice(0, tokens.indexOf(token)))) {
      return new ParseFailure("this bracket closes nothing", start, [instead("")]);
    }
    return new ParseFailure("the filter is not complete", start, [before(")")]);
  }
  if (text.startsWith("=~", start)) {
    return new ParseFailure('unexpected =~ (search(x, "re") tests a pattern)', start);
  }
  if (token.image === "=") {
    const suggestion = instead(previous?.tokenType === t.Comparator ? "" : "==");
    return new ParseFailure("equality is written ==", start, [suggestion]);
  }
  if (token.image.startsWith("@") && token.tokenType === t.Stray) {
    return new ParseFailure("a dot must follow @", end, [instead("@.")]);
  }

  const open = unclosedBracket(tokens.slice(0, tokens.indexOf(token)));
  if (open?.tokenType === t.OpenList) {
    const reason = "a list holds strings, numbers, true, false and null, with commas between them";
    return new ParseFailure(reason, start, [before(", "), quotedWords(text, tokens, open)]);
  }
  if (previous?.tokenType === t.In)
    return new ParseFailure("a list or a path must follow in", start);
  if (token.tokenType === t.In || /^(?:not\s+|!\s*)in\b/.test(text.slice(start)))
    return new ParseFailure("in is written x in y, and its opposite !(x in y)", start);
  if (open?.tokenType === t.OpenFilter || !previous || (isCondition && !open)) {
    const other = OPERATOR_TYPOS.get(token.image);
    return new ParseFailure(
      `unexpected ${excerpt(quote(token.image))}`,
      start,
      other ? [instead(other)] : [],
    );
  }
  const foreign = JSONPATH_SUFFIXES.get(token.image[0]!) ?? jqHint(token.image);
  if (foreign) return new ParseFailure(foreign, start);
  const suggestions = [before(".")];
  if (open && text[open.startOffset + 1] === "@") {
    suggestions.unshift(replaced(text, open.startOffset, open.startOffset + 1, "[?"));
  } else if (previous === tokens[0] && previous.tokenType === t.Quoted) {
    suggestions.unshift(`[${previous.image}].${text.slice(start)}`);
  }
  return new ParseFailure("a dot or a bracket must come between two steps", start, suggestions);
}

/** The text with quotes around each bare word of the list that starts at `open`. */
function quotedWords(text: string, tokens: readonly IToken[], open: IToken): string {
  const start = open.startOffset + 1;
  const close = tokens.slice(tokens.indexOf(open)).find((one) => one.tokenType === t.Close);
  const end = close?.startOffset ?? start;
  const inside = text.slice(start, end);
  if (/["'\\[@]/.test(inside)) return text;
  const isConstant = /^(?:-?\d+(?:\.\d+)?|true|false|null)$/;
  const words = inside.replace(/[^,\s]+/g, (word) => (isConstant.test(word) ? word : quote(word)));
  return replaced(text, start, end, words);
}

/** The innermost bracket that is still open after these tokens. */
function unclosedBracket(tokens: readonly IToken[]): IToken | undefined {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (token.tokenType === t.Close) open.pop();
    else if ([t.Open, t.OpenFilter, t.OpenList].includes(token.tokenType)) open.push(token);
  }
  return open.at(-1);
}
