// The parser's rules, in types. Text becomes a list of steps shaped like an array path, so that one
// walk serves both. Whatever cannot be followed ends in `Opaque`; syntax errors are the parser's job.
import type {
  IntegerOf,
  IsWide,
  Quote,
  ReadName,
  ReadQuoted,
  SkipFilter,
  TrimStart,
} from "./scan.js";

/** A step that the types do not follow: the result is `unknown`, and nothing is checked. */
export interface Opaque {
  readonly opaque: true;
}

/** A wildcard or a filter. */
export interface AnyChild {
  readonly anyChild: true;
}

/** A bracket whose key is read from the root. */
export interface Computed<Steps> {
  readonly computed: Steps;
}

/** A literal at the head of a path. */
export interface Constant<Value> {
  readonly constant: Value;
}

// Both lie well inside the compiler's own limits, which would be an error rather than `unknown`.
type MaxSteps = 100;
type MaxBrackets = 8;

type GiveUp = [[Opaque], ""];

/** A `${string}` hole may hold any syntax. A `${number}` hole is one key. */
type KeyStep<Key extends string> =
  IsWide<Key> extends false ? Key : [IntegerOf<Key>] extends [never] ? Opaque : Key;

type NameStep<Name extends string, Escaped> = [Name, Escaped] extends ["*", false]
  ? AnyChild
  : [Name, Escaped] extends ["**" | "", false]
    ? Opaque
    : KeyStep<Name>;

/** Reads a whole path, up to the end or an unmatched `]`, and gives `[steps, the rest]`. */
type ReadPath<Text, Depth extends 0[]> = Text extends "" | `${"." | "["}${string}`
  ? ReadSteps<Text, [], Depth>
  : Text extends `${infer Mark extends Quote}${infer Inside}`
    ? ReadQuoted<Inside, Mark> extends [infer Value extends string, infer Rest]
      ? ReadSteps<TrimStart<Rest>, [IsWide<Value> extends true ? Opaque : Constant<Value>], Depth>
      : GiveUp
    : ReadName<Text & string> extends [infer Name extends string, infer Rest, infer Escaped]
      ? ReadSteps<Rest, [HeadStep<Name, Escaped>], Depth>
      : GiveUp;

type HeadStep<Name extends string, Escaped> = Escaped extends true
  ? KeyStep<Name>
  : [IntegerOf<Name>] extends [never]
    ? NameStep<Name, false>
    : Constant<IntegerOf<Name>>;

type ReadSteps<Text, Steps extends unknown[], Depth extends 0[]> = Steps["length"] extends MaxSteps
  ? GiveUp
  : Text extends `.${infer Rest}`
    ? AfterDot<TrimStart<Rest>, Steps, Depth>
    : Text extends `[${infer Rest}`
      ? InBracket<TrimStart<Rest>, Steps, Depth>
      : [Steps, Text];

type AfterDot<Text, Steps extends unknown[], Depth extends 0[]> = Text extends `[${string}`
  ? ReadSteps<Text, Steps, Depth>
  : Text extends `${infer Mark extends Quote}${infer Inside}`
    ? ReadQuoted<Inside, Mark> extends [infer Key extends string, infer Rest]
      ? ReadSteps<TrimStart<Rest>, [...Steps, KeyStep<Key>], Depth>
      : GiveUp
    : ReadName<Text & string> extends [infer Name extends string, infer Rest, infer Escaped]
      ? ReadSteps<Rest, [...Steps, NameStep<Name, Escaped>], Depth>
      : GiveUp;

type InBracket<Text, Steps extends unknown[], Depth extends 0[]> = Text extends `?${infer Test}`
  ? SkipFilter<Test> extends infer Rest extends string
    ? ReadSteps<TrimStart<Rest>, [...Steps, AnyChild], Depth>
    : GiveUp
  : Depth["length"] extends MaxBrackets
    ? GiveUp
    : ReadPath<Text, [0, ...Depth]> extends [infer Inner, `]${infer Rest}`]
      ? ReadSteps<TrimStart<Rest>, [...Steps, BracketStep<Inner>], Depth>
      : GiveUp;

type BracketStep<Inner> = Inner extends [Constant<infer Key>]
  ? Key
  : Inner extends [AnyChild | Opaque]
    ? Inner[0]
    : Computed<Inner>;

/** The steps of a path given as text or as an array. Any other path is one `Opaque` step. */
export type StepsOf<P> = P extends string
  ? ReadPath<TrimStart<P>, []> extends [infer Steps, ""]
    ? Steps
    : [Opaque]
  : P extends readonly unknown[]
    ? P
    : [Opaque];
