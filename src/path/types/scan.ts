// The lexer's rules, in types. To spare the compiler, text is cut at delimiters, not a character at
// a time, and no result is a tuple: each new tuple type costs it all the members of `Array`.

/** What a reader took from the front of a text, and the rest. */
export interface Split<Head, Tail> {
  head: Head;
  tail: Tail;
}

/** White space in a path. */
export type Space = " " | "\t" | "\n" | "\r";

/** The marks that open and close quoted text. */
export type Quote = '"' | "'";

/** `Text` without the white space at its start. */
export type TrimStart<Text> = Text extends `${Space}${infer Rest}` ? TrimStart<Rest> : Text;

type TrimEnd<Text> = Text extends `${infer Rest}${Space}` ? TrimEnd<Rest> : Text;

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

type Before<Text, Mark extends string> = Text extends `${infer Head}${Mark}${string}` ? Head : Text;

/** A name that held an escape, and so is never a selector or a literal. */
export interface Escaped<Name> {
  escaped: Name;
}

/** Reads a name. */
export type ReadName<Text> = Text extends `${infer Head}.${infer Rest}`
  ? Head extends `${infer Name}[${infer Inside}`
    ? EndName<Name, `[${Inside}.${Rest}`>
    : EndName<Head, `.${Rest}`>
  : Text extends `${infer Name}[${infer Inside}`
    ? EndName<Name, `[${Inside}`>
    : EndName<Text, "">;

type EndName<Name, Tail extends string> = Name extends `${infer Head}\\${infer After}`
  ? `${After}${Tail}` extends `${infer Plain}${infer Rest}`
    ? ReadName<Rest> extends Split<infer More extends string | Escaped<string>, infer Last>
      ? Split<
          Escaped<`${Head}${Plain}${More extends Escaped<infer Text extends string> ? Text : More & string}`>,
          Last
        >
      : Split<"", "">
    : Split<"", "">
  : Split<TrimEnd<Name>, Tail>;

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
export type ReadQuoted<
  Text,
  Mark extends string,
  Done extends string = "",
> = Text extends `${infer Head}${Mark}${infer Tail}`
  ? Head extends `${infer Plain}\\${infer After}`
    ? `${After}${Mark}${Tail}` extends `${infer Code}${infer Rest}`
      ? ReadQuoted<
          Rest,
          Mark,
          `${Done}${Plain}${Code extends keyof Escapes ? Escapes[Code] : Code}`
        >
      : null
    : Split<`${Done}${Head}`, TrimStart<Tail>>
  : null;

type BeforeMark<Text> = Before<Before<Before<Before<Before<Text, "]">, "[">, '"'>, "'">, "\\">;

/** The text after the `]` that closes a bracket. `Open` holds the brackets opened inside it. */
export type SkipBracket<
  Text,
  Open extends string = "",
> = Text extends `${BeforeMark<Text> & string}${infer Tail}`
  ? Tail extends `]${infer Rest}`
    ? Open extends `[${infer Outer}`
      ? SkipBracket<Rest, Outer>
      : Rest
    : Tail extends `[${infer Rest}`
      ? SkipBracket<Rest, `[${Open}`>
      : Tail extends `\\${string}${infer Rest}`
        ? SkipBracket<Rest, Open>
        : Tail extends `${infer Mark extends Quote}${infer Inside}`
          ? ReadQuoted<Inside, Mark> extends Split<unknown, infer Rest>
            ? SkipBracket<Rest, Open>
            : null
          : null
  : null;
