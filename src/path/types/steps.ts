// The parser's rules, in types: one step at a time, each shaped like an element of an array path.
// Whatever cannot be followed is `Opaque`; to report a syntax error is the parser's job.
import type { Escaped, IntegerOf, IsWide, Quote, Split, TrimStart } from "./scan.js";
import type { ReadName, ReadQuoted, SkipBracket } from "./scan.js";

/** A step that the types do not follow: the result is `unknown`, and nothing is checked. */
export interface Opaque {
  readonly opaque: true;
}

/** A wildcard or a filter. */
export interface AnyChild {
  readonly anyChild: true;
}

/** A bracket whose key is read from the root. */
export interface Computed<Text> {
  readonly computed: Text;
}

/** A literal at the head of a path. */
export interface Constant<Value> {
  readonly constant: Value;
}

type GiveUp = Split<Opaque, "">;

/** A `${string}` hole may hold any syntax. A `${number}` hole is one key. */
type KeyStep<Key extends string> =
  IsWide<Key> extends false ? Key : [IntegerOf<Key>] extends [never] ? Opaque : Key;

type NameStep<Name> = Name extends "*"
  ? AnyChild
  : Name extends "**" | ""
    ? Opaque
    : KeyStep<Name extends Escaped<infer Key extends string> ? Key : Name & string>;

/** The first step of a path that is not empty, and the rest. Only here can a literal stand. */
export type FirstStep<P> = P extends string
  ? P extends `${"." | "["}${string}`
    ? NextStep<P>
    : P extends `${infer Mark extends Quote}${infer Inside}`
      ? ReadQuoted<Inside, Mark> extends Split<infer Value extends string, infer Rest>
        ? Split<IsWide<Value> extends true ? Opaque : Constant<Value>, Rest>
        : GiveUp
      : ReadName<P> extends Split<infer Name, infer Rest>
        ? Split<
            [IntegerOf<Name>] extends [never] ? NameStep<Name> : Constant<IntegerOf<Name>>,
            Rest
          >
        : GiveUp
  : NextStep<P>;

/** The next step of what is left of a path, and the rest. */
export type NextStep<P> = P extends `.${infer Rest}`
  ? AfterDot<TrimStart<Rest>>
  : P extends `[${infer Rest}`
    ? InBracket<TrimStart<Rest>>
    : P extends readonly [infer Step, ...infer Rest]
      ? Split<Step, Rest>
      : GiveUp;

type AfterDot<Text> = Text extends `[${string}`
  ? NextStep<Text>
  : Text extends `${infer Mark extends Quote}${infer Inside}`
    ? ReadQuoted<Inside, Mark> extends Split<infer Key extends string, infer Rest>
      ? Split<KeyStep<Key>, Rest>
      : GiveUp
    : ReadName<Text> extends Split<infer Name, infer Rest>
      ? Split<NameStep<Name>, Rest>
      : GiveUp;

type InBracket<Text> = Text extends `${infer Inner}]${infer Rest}`
  ? IsWhole<Inner> extends true
    ? Split<BracketStep<Inner>, TrimStart<Rest>>
    : SkipBracket<Text> extends infer After extends string
      ? Text extends `${infer Whole}]${After}`
        ? Split<BracketStep<Whole>, TrimStart<After>>
        : GiveUp
      : GiveUp
  : GiveUp;

/** The short cut for most brackets: whether the first `]` is sure to be the closing one. */
type IsWhole<Inner> = Inner extends `${string}${"[" | "\\" | "'"}${string}`
  ? false
  : Inner extends `${string}"${string}"${infer Rest}`
    ? IsWhole<Rest>
    : Inner extends `${string}"${string}`
      ? false
      : true;

type BracketStep<Inner> = Inner extends `?${string}`
  ? AnyChild
  : FirstStep<Inner> extends Split<infer Step, "">
    ? Step extends Constant<infer Key>
      ? Key
      : Step extends AnyChild | Opaque
        ? Step
        : Computed<Inner>
    : Computed<Inner>;
