import { errorAt, keysInside, lastContainer, origin, type Place } from "../data/place.js";
import { child, describe, isPlain } from "../data/read.js";
import { copy } from "../data/values.js";
import { define } from "../data/write.js";
import { didYouMean, PathError } from "../errors.js";
import { findAll, findOne, Miss } from "../evaluator/index.js";
import { quote } from "../lexer/quoting.js";
import { nearest } from "../nearest.js";
import { Path, type PathLike } from "../path/path.js";
import type { FoundAt, ValueAt } from "../path/types/at.js";

const STRATEGIES = ["final", "missing", "lastValue", "lastContainer"] as const;

/* eslint-disable @typescript-eslint/no-explicit-any -- the caller knows what its data holds */

/** What a field does with the value that it finds, and without one. */
export interface FieldOptions {
  /** The value is the list of all matches. With none, it is the default, or else an empty list. */
  all?: boolean;
  default?: unknown;
  /**
   * `"final"`: the default where the value is missing or null. `"missing"`: only where it is missing.
   * `"lastValue"` and `"lastContainer"`: where it is missing, the last of those that the walk reached.
   */
  strategy?: (typeof STRATEGIES)[number];
  /** Maps a value from the data. A default is given as it is. */
  transform?: (value: any) => unknown;
  /** Is called with the elements of the value, after `transform`, as its arguments. */
  apply?: (...values: any[]) => unknown;
}

/* eslint-enable @typescript-eslint/no-explicit-any */

declare const TYPES: unique symbol;

/** A path with options, for `pick`. */
export class Field<P = PathLike, Options = FieldOptions> {
  declare readonly [TYPES]?: [P, Options];
  readonly #path: Path;
  readonly #options: FieldOptions;

  /** @internal */
  constructor(path: Path, options: FieldOptions) {
    this.#path = path;
    this.#options = options;
  }

  /** @internal */
  read(root: unknown): unknown {
    const { default: fallback, strategy = "final", transform, apply } = this.#options;
    const found = this.#options.all ? this.#listIn(root) : findOne(this.#path.nodes, root);
    let value: unknown;
    if (!(found instanceof Miss)) value = found.value;
    else if (strategy === "lastValue") value = found.place.value;
    else if (strategy === "lastContainer") value = lastContainer(found.place);

    const takesDefault = value === null && strategy === "final" && "default" in this.#options;
    if (value === undefined || takesDefault) return copy(fallback);
    if (transform) value = transform(value);
    if (!apply) return value;
    if (Array.isArray(value)) return apply(...value);
    const place = found instanceof Miss ? found.place : found;
    throw errorAt("NOT_A_CONTAINER", `apply needs an array, not the ${describe(value)}`, place);
  }

  #listIn(root: unknown): Place {
    const values = findAll(this.#path.nodes, root).map(({ value }) => value);
    return origin(values.length === 0 && "default" in this.#options ? undefined : values);
  }
}

/** Names for paths, fields and further groups. */
export interface Spec {
  readonly [name: string]: PathLike | Field | Spec;
}

type Picked<Root, S> = {
  -readonly [Name in keyof S]: Spec extends S[Name]
    ? unknown
    : S[Name] extends PathLike
      ? ValueAt<Root, S[Name]>
      : S[Name] extends Field<infer P, infer Options>
        ? FieldValue<Found<Root, P, Options>, Options>
        : Picked<Root, S[Name]>;
};

/** What a field finds. Where `all` may be either, so may the result. */
type Found<Root, P, Options, All = Options[keyof Options & "all"]> = [All] extends [
  false | undefined,
]
  ? Reached<ValueAt<Root, P>, Options>
  : All extends true
    ? FoundAt<Root, P>[] | ("default" extends keyof Options ? undefined : never)
    : Reached<ValueAt<Root, P>, Options>;

/** What a field finds at one place, with `undefined` wherever the default takes over. */
type Reached<Value, Options> = Options extends { strategy: "missing" }
  ? Value
  : Options extends { strategy?: "final"; [option: string]: unknown }
    ? Options extends { default: unknown }
      ? NonNullish<Value>
      : Value
    : unknown;

type NonNullish<Value> = Value extends null ? undefined : Value;

type FieldValue<Value, Options> =
  | Mapped<Exclude<Value, undefined>, Options>
  | (undefined extends Value
      ? "default" extends keyof Options
        ? Options["default"]
        : undefined
      : never);

type Mapped<Value, Options> = Options extends { apply(...values: never[]): infer Result }
  ? Result
  : Options extends { transform(value: never): infer Result }
    ? Result
    : Value;

/**
 * A field of `pick` with a default or a transform.
 * @example field("server.port", { default: 80, transform: Number })
 */
export function field<const P extends PathLike>(path: P): Field<P, { strategy: "final" }>;
/** The type of the field's result follows from its path and its options. */
export function field<const P extends PathLike, Options extends FieldOptions>(
  path: P,
  options: (Options & Record<Exclude<keyof Options, keyof FieldOptions>, never>) | undefined,
): Field<P, Options>;
export function field(path: PathLike, options: FieldOptions = {}): Field {
  const { strategy = "final" } = options;
  if (options.all && (strategy === "lastValue" || strategy === "lastContainer"))
    throw new PathError("INVALID_OPTION", `the strategy ${strategy} is for one place, not for all`);
  if (STRATEGIES.includes(strategy)) return new Field(Path.from(path), { ...options });
  const suggestion = nearest(String(strategy), STRATEGIES);
  const hint = suggestion ? `; ${didYouMean(quote(suggestion))}` : "";
  const reason = `the strategy must be one of ${STRATEGIES.join(", ")}${hint}`;
  throw new PathError("INVALID_OPTION", reason, { suggestion });
}

function pickAt(root: unknown, place: Place): unknown {
  const spec = place.value;
  if (spec instanceof Field) return spec.read(root);
  if (!isPlain(spec)) return Path.from(spec as PathLike).get(root);
  const group = {};
  for (const key of keysInside(place))
    define(group, key, pickAt(root, { parent: place, key, value: child(spec, key) }));
  return group;
}

/**
 * Reads a named group of paths.
 * @example pick(app, { port: "server.port", db: { host: "hosts[env]" } })
 */
export function pick<Root, const S extends Spec>(root: Root, spec: S): Picked<Root, S> {
  return pickAt(root, origin(spec)) as Picked<Root, S>;
}
