// The container rules, in types. A step gives a `Box` for each member of the target's union that
// may have the child, and `null` for each that may lack it. The box keeps `unknown` from
// swallowing the `null`.
import type { IntegerOf, IsWide } from "./scan.js";

/** A value that was found. */
export interface Box<Value> {
  value: Value;
}

/** Whether a walk reads, reads with `methods`, or writes. */
export type Access = "read" | "methods" | "write";

type Childless =
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | void
  | Date
  | RegExp
  // In older versions of TypeScript, a typed array also has all the members of an ArrayBuffer.
  | (ArrayBuffer & { buffer?: never })
  | Promise<unknown>;

/** What one step finds in `Target`. A `Key` that is no property key stands for any child. */
export type Child<Target, Key, Mode extends Access> = Mode extends "methods"
  ? ChildOrMethod<Target, Key>
  : Entry<Target, Key, Mode>;

/** A Map's entry hides its method, but one named `get` or `has` is too rare to spoil the type for. */
type ChildOrMethod<Target, Key> = Target extends unknown
  ? Key extends MethodName<Target, Key>
    ? Box<Target[Key & keyof Target]>
    : Entry<Target, Key, "read">
  : never;

type MethodName<Target, Key> = Key extends keyof Target & string
  ? [Target[Key], string extends keyof Target ? true : false] extends [
      (...values: never[]) => unknown,
      false,
    ]
    ? Key
    : never
  : never;

type Entry<Target, Key, Mode extends Access> = Target extends string
  ? Mode extends "read"
    ? InList<string[], Key, Mode>
    : null
  : Target extends Childless
    ? null
    : Target extends readonly unknown[]
      ? InList<Target, Key, Mode>
      : Target extends ReadonlyMap<infer MapKey, infer Value>
        ? InMap<MapKey, Value, Key>
        : Target extends ReadonlySet<unknown>
          ? null
          : Target extends ArrayBufferView & ArrayLike<infer Element>
            ? InList<Element[], Key, Mode>
            : InObject<Target, Key, Mode>;

type InList<List extends readonly unknown[], Key, Mode extends Access> = Key extends "length"
  ? Mode extends "read"
    ? Box<List["length"]>
    : null
  : Key extends string | number
    ? IsWide<Key> extends true
      ? Box<List[number]> | null
      : AtIndex<List, IntegerOf<`${Key}`>, Mode>
    : Box<List[number]> | null;

type AtIndex<List extends readonly unknown[], Index extends number, Mode extends Access> = [
  Index,
] extends [never]
  ? null
  : `${Index}` extends keyof List
    ? Member<List, `${Index}`, Mode>
    : `${Index}` extends `-${infer Count extends number}`
      ? FromEnd<List, Count>
      : number extends List["length"]
        ? Box<List[number]> | null
        : null;

type FromEnd<
  List extends readonly unknown[],
  Count,
  Passed extends 0[] = [0],
> = List extends readonly [...infer Front, infer Last]
  ? Passed["length"] extends Count
    ? Box<Last>
    : FromEnd<Front, Count, [0, ...Passed]>
  : List extends readonly []
    ? null
    : Box<List[number]> | null;

type InMap<MapKey, Value, Key> = Key extends string | number
  ? [Extract<Key, MapKey> | Extract<MapKey, Key>] extends [never]
    ? null
    : Box<Value> | null
  : Box<Value> | null;

type InObject<Target, Key, Mode extends Access> = [keyof Target] extends [never]
  ? Box<unknown> | null
  : Key extends PropertyKey
    ? IsWide<Key> extends true
      ? Box<Key extends keyof Target ? Target[Key] : AnyMember<Target>> | null
      : Member<Target, Key extends keyof Target ? Key : OtherSpelling<Key>, Mode>
    : Box<AnyMember<Target>> | null;

type AnyMember<Target> = Required<Target>[Exclude<keyof Target, symbol>];

/** An object's `7` and `"7"` are one key, though `keyof` gives only the one that was declared. */
type OtherSpelling<Key> = Key extends number
  ? `${Key}`
  : [IntegerOf<Key>] extends [never]
    ? Key
    : IntegerOf<Key>;

type Member<Target, Key, Mode extends Access> = Key extends keyof Target
  ? Target extends { [_ in Key]: Target[Key] }
    ? Box<Target[Key]>
    : Box<Mode extends "read" ? Required<Target>[Key] : Target[Key]> | null
  : null;

/** The keys that the type `Target` spells out, as text. An array or a record has none. */
export type KeysIn<Target> = Target extends
  string | Childless | ReadonlySet<unknown> | ArrayBufferView
  ? never
  : Target extends readonly unknown[]
    ? Spelled<Extract<keyof Target, `${number}`>>
    : Target extends ReadonlyMap<infer Key, unknown>
      ? Spelled<Extract<Key, string>>
      : // `keyof` alone would lose the named keys beside an index signature.
        Spelled<keyof { [Key in keyof Target as Spelled<Key>]: 0 }>;

type Spelled<Key> = Key extends string | number
  ? IsWide<Key> extends true
    ? never
    : `${Key}`
  : never;
