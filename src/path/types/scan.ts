// The lexer's rules, in types. Each reader gives `[what it read, the rest]`, or `null` where it
// cannot tell. Text is cut at delimiters, not a character at a time, to spare the compiler's budget.

type Space = " " | "\t" | "\n" | "\r";

/** The marks that open and close quoted text. */
export type Quote = '"' | "'";

/** `Text` without the white space at its start. */
export type TrimStart<Text> = Text extends `${Space}${infer Rest}` ? TrimStart<Rest> : Text;

type TrimEnd<Text extends string> = Text extends `${infer Rest}${Space}` ? TrimEnd<Rest> : Text;

/** Whether `Key` stands for many keys, as `string` and `` `id${number}` `` do. */
export type IsWide<Key extends PropertyKey> =
  Record<never, never> extends Record<Key, 0> ? true : false;

/** The integer that `Text` spells, or `never`. A `${number}` hole gives `number`. */
export type IntegerOf<Text> = Text extends `${infer Value extends number}`
  ? `${number}` extends Text
    ? number
    : `${Value}` extends `${bigint}`
      ? Value
      : never
  : never;

/** Cuts `Text` before the earliest of `Marks`. */
type Cut<Text extends string, Marks, Tail extends string = ""> = Marks extends [
  infer Mark extends string,
  ...infer Others,
]
  ? Text extends `${infer Head}${Mark}${infer Rest}`
    ? Cut<Head, Others, `${Mark}${Rest}${Tail}`>
    : Cut<Text, Others, Tail>
  : [Text, Tail];

/** Reads a name. The third member tells whether it held an escape, as `\*` and `\0` do. */
export type ReadName<Text extends string, Done extends string = ""> =
  Cut<Text, [".", "[", "]", "\\"]> extends [infer Head extends string, infer Tail]
    ? Tail extends `\\${infer Plain}${infer Rest}`
      ? ReadName<Rest, `${Done}${Head}${Plain}`>
      : [`${Done}${TrimEnd<Head>}`, Tail, Done extends "" ? false : true]
    : null;

interface Escapes {
  b: "\b";
  f: "\f";
  n: "\n";
  r: "\r";
  t: "\t";
  // Types cannot turn four hex digits into a character, so the key is left open.
  u: string;
}

/** Reads quoted text, starting just after the opening `Mark`. */
export type ReadQuoted<Text extends string, Mark extends string, Done extends string = ""> =
  Cut<Text, [Mark, "\\"]> extends [infer Head extends string, infer Tail]
    ? Tail extends `\\${infer Code}${infer Rest}`
      ? ReadQuoted<Rest, Mark, `${Done}${Head}${Code extends keyof Escapes ? Escapes[Code] : Code}`>
      : Tail extends `${Mark}${infer Rest}`
        ? [`${Done}${Head}`, Rest]
        : null
    : null;

/** The text after the bracket that closes a filter. `Open` counts the brackets opened inside it. */
export type SkipFilter<Text extends string, Open extends 0[] = []> = Cut<
  Text,
  ["]", "[", '"', "'", "\\"]
>[1] extends `${infer Mark}${infer Rest}`
  ? Mark extends "]"
    ? Open extends [0, ...infer Outer extends 0[]]
      ? SkipFilter<Rest, Outer>
      : Rest
    : Mark extends "["
      ? SkipFilter<Rest, [0, ...Open]>
      : Mark extends Quote
        ? ReadQuoted<Rest, Mark> extends [string, infer After extends string]
          ? SkipFilter<After, Open>
          : null
        : SkipFilter<Rest extends `${string}${infer After}` ? After : "", Open>
  : null;
