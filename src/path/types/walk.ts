// Only the steps that were written are followed. Listing all the paths of a type, the usual way to
// type a path, never ends on a recursive one.
import type { Access, Box, Child } from "./child.js";
import type { Split, TrimStart } from "./scan.js";
import type { AnyChild, Computed, Constant, FirstStep, NextStep, Opaque } from "./steps.js";

/** Where a walk stopped: the key that was not found, and the type that lacks it. */
export interface Missed<Key = unknown, Target = unknown> {
  key: Key;
  target: Target;
}

/** Where a walk ended: the value, and the type in which its last step found it. */
export interface Reached<Value, Target> extends Box<Value> {
  target: Target;
}

/** How a walk goes, and what a parent or a last key that may be missing adds to its result. */
export interface Rules<Mode extends Access = Access, NoParent = unknown, NoKey = unknown> {
  mode: Mode;
  noParent: NoParent;
  noKey: NoKey;
}

/** The rules of `get`: a place that may be missing adds `undefined`. */
export type Reading = Rules<"read", undefined, undefined>;

/** The rules of `set`: a place that may be missing adds nothing. */
export type Writing = Rules<"write", never, never>;

// A walk counts its steps as dots and its brackets as `[`. Past 100 and 8, which lie well inside the
// compiler's own limits, it gives `unknown` where the compiler would give an error.
type Ten<Text extends string> =
  `${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}`;
type Spent = `${string}${Ten<Ten<".">>}` | `[[[[[[[[[${string}`;

/** Returns a `Box`, or `Missed` for the first step that no member of its target's type has. */
export type Walk<Root, P, By extends Rules, Count extends string = ""> = P extends "" | readonly []
  ? Box<Root>
  : Take<Root, Root, FirstStep<TrimStart<P>>, By, Count>;

type Take<
  Root,
  Target,
  Next extends Split<unknown, unknown>,
  By extends Rules,
  Count extends string,
> = Count extends Spent
  ? Box<unknown>
  : GoOn<
      Root,
      Target,
      Enter<Target, KeyOf<Root, Next["head"], Count>, By["mode"]>,
      Next["tail"],
      By,
      Count
    >;

type GoOn<Root, Target, Found, Rest, By extends Rules, Count extends string> = Rest extends
  "" | readonly []
  ? Finish<Target, Found, By>
  : [Found] extends [Missed]
    ? Found
    : Take<Root, Parent<Found, By>, NextStep<Rest>, By, `${Count}.`>;

type KeyOf<Root, Step, Count extends string> =
  Step extends Computed<infer Text>
    ? ValueOf<Walk<Root, Text, Reading, `[${Count}`>> extends infer Key
      ? Key extends PropertyKey | undefined
        ? Key
        : AnyChild
      : never
    : Step;

// The types below know nothing of the root or the rest of the path, so the compiler's cache shares
// their results between calls.
type Enter<Target, Step, Mode extends Access> =
  true extends IsOpaque<Step>
    ? Box<unknown>
    : [Step] extends [Constant<infer Value>]
      ? Mode extends "write"
        ? Missed<Value, never>
        : Box<Value>
      : unknown extends Target
        ? Box<Target>
        : // `null` and the elements of `[]` say nothing of what will be put there.
          [Target] extends [null | undefined]
          ? Box<unknown>
          : OrMissed<Child<Target, Step, Mode>, Step, Target>;

/** An array path may hold nodes, and these two do not lead to a child. */
type IsOpaque<Step> = Step extends Opaque | { kind: "descend" | "literal" } ? true : false;

type OrMissed<Found, Key, Target> = [Found] extends [null] ? Missed<Key, Target> : Found;

type Finish<Target, Found, By extends Rules> = [Found] extends [Missed]
  ? Found
  : Reached<Unbox<Found, By["noKey"]>, Target>;

type Parent<Found, By extends Rules> = OrAbsent<Unbox<Found, undefined>, By["noParent"]>;

type OrAbsent<Value, Absent> = Value extends null | undefined ? Absent : Value;

type Unbox<Found, Absent> = Found extends Box<infer Value> ? Value : Absent;

/** The value that a walk found; `unknown` if it found none. */
export type ValueOf<Result> = Unbox<Result, unknown>;
