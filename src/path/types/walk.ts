// Only the steps that were written are followed. Listing all the paths of a type, the usual way to
// type a path, never ends on a recursive one.
import type { Access, Child } from "./child.js";
import type { Computed, Constant, Opaque, StepsOf } from "./steps.js";

/** The path that a write accepts in place of one that the root's type lacks: none can be given. */
export interface NoSuchKey<Key> {
  readonly noSuchKey: Key;
}

/**
 * Gives `[value]`, where `Absent` joins the value if the place may be missing, or `NoSuchKey` for
 * the first step that no member of the target's type has.
 */
type Walk<Root, Target, Steps, Mode extends Access, Absent> = Steps extends readonly []
  ? [Target]
  : Steps extends readonly [infer Step, ...infer Rest]
    ? unknown extends Target
      ? [Target]
      : [Step] extends [Opaque]
        ? [unknown]
        : [Step] extends [Constant<infer Value>]
          ? Mode extends "read"
            ? Walk<Root, Value, Rest, Mode, Absent>
            : NoSuchKey<Value>
          : // `null` and the elements of `[]` say nothing of what will be put there.
            [Target] extends [null | undefined]
            ? [unknown]
            : Enter<Root, Target, KeyOf<Root, Step>, Rest, Mode, Absent>
    : [unknown];

type Enter<Root, Target, Key, Rest, Mode extends Access, Absent> =
  Child<Target, Key, Mode> extends infer Found
    ? [Found] extends [null]
      ? NoSuchKey<Key>
      : Walk<Root, Found extends [infer Value] ? Value : Absent, Rest, Mode, Absent>
    : never;

type KeyOf<Root, Step> = Step extends Computed<infer Steps> ? Read<Root, Steps, undefined> : Step;

type Read<Root, Steps, Absent> = ValueOf<Walk<Root, Root, Steps, "read", Absent>>;

type ValueOf<Result> = Result extends [infer Value] ? Value : unknown;

/** Kept apart from the walk, so that such a path also compiles where the root's type is generic. */
type IsPlain<P> = string extends P
  ? true
  : P extends string
    ? false
    : P extends readonly unknown[]
      ? number extends P["length"]
        ? true
        : false
      : true;

type ReadPath<Root, P, Absent> = true extends IsPlain<P> ? unknown : Read<Root, StepsOf<P>, Absent>;

type Write<Root, P> = Walk<Root, Root, StepsOf<P>, "write", never>;

/**
 * The type that `get` returns for the path `P` in `Root`. It includes `undefined` where the place
 * may be missing, and is `unknown` where the types cannot tell.
 *
 * @example
 * type Port = ValueAt<{ servers: { port: number }[] }, "servers[0].port">; // number | undefined
 */
export type ValueAt<Root, P> = ReadPath<Root, P, undefined>;

/** The type at `P`, given that the place exists. */
export type FoundAt<Root, P> = ReadPath<Root, P, never>;

/** The type that may be written at `P`. */
export type WritableAt<Root, P> = NoInfer<
  true extends IsPlain<P> ? unknown : OrUnknown<ValueOf<Write<Root, P>>>
>;

type OrUnknown<Value> = [Value] extends [never] ? unknown : Value;

/** `P` itself if `Root` has such a place; else a type that names the key at fault. */
export type WritablePath<Root, P> =
  true extends IsPlain<P>
    ? P
    : [Exclude<Write<Root, P>, [unknown]>] extends [never]
      ? P
      : NoInfer<Exclude<Write<Root, P>, [unknown]>>;
