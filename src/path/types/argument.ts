// The types of a `path` parameter: what an editor offers for it, and what the compiler says of a wrong key.
import type { Write } from "./at.js";
import type { Box, KeysIn } from "./child.js";
import type { IntegerOf, IsWide, Quote, Space } from "./scan.js";
import type { Missed, Reached, Reading, Rules, ValueOf, Walk, Writing } from "./walk.js";

/**
 * The path of a read or a removal, which may be any. From the bare `P` the compiler infers the type of
 * the whole argument; from the union alone, it would choose one member of that type.
 */
export type ReadPath<Root, P, By extends Rules = Reading> =
  IsAnyText<P> extends false ? (P & Unlisted) | NoInfer<Completions<Root, P, By>> : P;

/** Tested in `ReadPath` itself, `P` would be narrowed there, and a generic argument would not fit. */
type IsAnyText<P> = [string] extends [P] ? true : false;

/** The path of a write, which must be in `Root`. A wrong one keeps only the completions that it starts. */
export type WritePath<Root, P> =
  unknown extends KeyCheck<Root, P>
    ? ReadPath<Root, P, Writing>
    : | (P & KeyCheck<Root, P>)
      | NoInfer<Extract<Exclude<Completions<Root, P, Writing>, P>, `${P & string}${string}`>>;

/** An editor lists the string literals in a parameter's type. Joined to this, the typed text is not one. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Unlisted {}

/**
 * The paths that differ from `P` in the key after its last dot. No deeper ones are listed. A template
 * with holes gives itself, since the compiler widens it to `string` unless the parameter names one.
 */
type Completions<Root, P, By extends Rules> = P extends string
  ? IsWide<P> extends true
    ? P
    : P extends `${infer Head}.${infer Rest}`
      ? Below<Root, P, BeforeLastDot<Rest, Head>, By>
      : AsFirst<KeysIn<Root>>
  : never;

type BeforeLastDot<Text, Done extends string> = Text extends `${infer Head}.${infer Rest}`
  ? BeforeLastDot<Rest, `${Done}.${Head}`>
  : Done;

type Below<Root, P, Parent extends string, By extends Rules> = `${Parent}.${AfterDot<
  KeysIn<
    [KnownParent<Root, P, Parent, By>] extends [never]
      ? ValueOf<Walk<Root, Parent, Writing>>
      : KnownParent<Root, P, Parent, By>
  >
>}`;

/**
 * The type at `Parent`, taken from the walk of `P`, which the compiler has cached for the call's result.
 * It is `never` unless `P` is `Parent` and one plain key, and leads to a known type.
 */
type KnownParent<
  Root,
  P,
  Parent extends string,
  By extends Rules,
> = P extends `${Parent}.${string}${"[" | "]" | Quote}${string}`
  ? never
  : Parent extends `${string}\\`
    ? never
    : Walk<Root, P, By> extends Reached<infer Value, infer Target>
      ? unknown extends Value
        ? never
        : NonNullable<Target>
      : never;

type NeedsEscape = `${string}${'"' | "\\" | "\n" | "\r" | "\t"}${string}`;
type NeedsQuotes =
  | ""
  | "*"
  | "**"
  | `${string}${"." | "[" | "]" | Quote}${string}`
  | `${Space}${string}`
  | `${string}${Space}`;

type AfterDot<Key extends string> = Key extends NeedsEscape
  ? never
  : Key extends NeedsQuotes
    ? `"${Key}"`
    : Key;

/** At the start of a path, quoted text or an integer would be a literal. */
type AsFirst<Key extends string> = Key extends NeedsEscape
  ? never
  : Key extends NeedsQuotes
    ? `["${Key}"]`
    : [IntegerOf<Key>] extends [never]
      ? Key
      : `.${Key}`;

/** No path has this type, so the compiler prints it, and with it the reason. */
export interface NoSuchKey<Reason> {
  readonly noSuchKey: Reason;
}

/** Joined to the type of a write's argument: nothing if `Root` has the place, else `NoSuchKey`. */
export type KeyCheck<Root, P> =
  Exclude<Write<Root, P>, Box<unknown>> extends infer Miss
    ? [Miss] extends [never]
      ? unknown
      : Explain<Miss>
    : never;

type Explain<Miss> =
  Miss extends Missed<infer Key, infer Target>
    ? NoSuchKey<`${Key extends string | number ? `there is no key '${Key}'` : "there is no such key"}${Choices<KeysIn<Target>>}`>
    : never;

type Choices<Keys> = [Keys] extends [never] ? " to write" : `; the keys here are ${Listed<Keys>}`;

/** At most twelve keys, as the compiler cuts a long type short. */
type Listed<Keys, After extends string = "", Count extends string = "."> =
  OneOf<Keys> extends infer Key extends string
    ? [Exclude<Keys, Key>] extends [never]
      ? `${Key}${After}`
      : Count extends "............"
        ? `${Key}${After} and others`
        : Listed<Exclude<Keys, Key>, `, ${Key}${After}`, `${Count}.`>
    : never;

/** One member of a union: of a set of overloads, the compiler infers from the last. */
type OneOf<Union> = (Union extends unknown ? (overload: () => Union) => void : never) extends (
  overloads: infer All,
) => void
  ? All extends () => infer Last
    ? Last
    : never
  : never;
