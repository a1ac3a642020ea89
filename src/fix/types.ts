import type { PathError } from "../errors.js";
import type { Path, PathLike } from "../path/path.js";
import type { Key } from "../path/segments.js";

/** A condition on another place, which tells a fix whether its list is still as it was. */
export interface Guard {
  readonly path: string;
  /** The fingerprint that the value must have when the batch begins; `null` if it must be absent. */
  readonly is: string | null;
  /** The fingerprint that shows the fix to have been applied already. */
  readonly done?: string | null;
}

/** The fields of every fix. */
export interface FixBase {
  readonly path: PathLike;
  /** The value that the place must hold, or the fix is stale. */
  readonly expect?: unknown;
  /** A note for people. */
  readonly reason?: string;
  /** Act on every match of the path, instead of refusing more than one. */
  readonly all?: boolean;
  readonly guards?: readonly Guard[];
}

/** The fields of a fix that writes a value. */
export interface Writing {
  /** It is copied in. A class instance is shared, and is there already only as the same object. */
  readonly value: unknown;
  /**
   * How a document writes the parts of the value, by the name of its syntax and the path inside the
   * value, as in `{ yaml: { mode: "0644" } }`. They must read as the value. The undo of a
   * document's edit has them.
   */
  readonly spellings?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** A saved intent to change one place, or with `all` many. */
export type Fix = FixBase &
  (
    | (Writing & { readonly op: "set" | "default" })
    | (Writing & {
        readonly op: "insert";
        /** In an object or a Map, the key that the new one goes ahead of, if that exists. */
        readonly before?: Key;
      })
    | { readonly op: "delete" }
    | { readonly op: "move"; readonly to: PathLike }
  );

/** What a fix did. Each path is concrete, and means the data after the changes before it. */
export type Change =
  | { readonly op: "add"; readonly path: Path; readonly value: unknown; readonly before?: Key }
  | { readonly op: "replace"; readonly path: Path; readonly value: unknown; readonly old: unknown }
  | { readonly op: "remove"; readonly path: Path; readonly old: unknown }
  | { readonly op: "move"; readonly path: Path; readonly from: Path };

/** The result of one fix. A stale or a failed one has an `error`. */
export interface Outcome {
  readonly fix: Fix;
  readonly status: "applied" | "unchanged" | "stale" | "failed";
  readonly error?: PathError;
}
