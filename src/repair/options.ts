import type { Fix } from "../fix/index.js";
import type { Path } from "../path/path.js";
import type { AllowEntry } from "./allow/allow-list.js";
import type { Issue } from "./issue.js";

/** Options of `check`. */
export interface CheckOptions {
  /**
   * The document that the data was parsed from. With it, a number that should be text keeps its
   * spelling (`1.10` becomes `"1.10"`), digits that were rounded in parsing are not lost, and a
   * value under a custom tag is left alone.
   */
  readonly source?: {
    spelling(path: Path): string | undefined;
    tag?(path: Path): string | undefined;
  };
  /**
   * Whether text such as `${PORT}` stands for a value yet to be filled in, and so is not judged.
   * By default it does only if there is a `source`.
   */
  readonly placeholders?: boolean;
  /** Also report the keys that an open schema lets in but that look like mistakes, and deprecated keys. */
  readonly strict?: boolean;
  /** `false` rules out every fix that drops a value. */
  readonly remove?: boolean;
  /** The ids of the built-in repairs that are turned off. Their issues are still reported. */
  readonly skip?: readonly string[];
  /** @internal Gives the reason, if there is one, why the value at a path must not be removed. */
  readonly whyKept?: ((path: Path) => string | undefined) | undefined;
  /** The issues that are neither reported nor fixed, as under `allow` in a config. */
  readonly allow?: readonly AllowEntry[];
  /** The data's file, with `/` between names, for the `files` in `allow`. Without it every entry counts. */
  readonly file?: string;
}

/** Options of `repair`. */
export interface RepairOptions extends CheckOptions {
  /** Also apply the fixes that guess or drop data. */
  readonly unsafe?: boolean;
  /** @internal Beside `unsafe`, it limits those fixes to some built-in repairs, or else to some rules. */
  readonly accepts?: ((repair: string | undefined, rule?: string) => boolean) | undefined;
  /** Work out `fixes` and `remaining`, and write nothing. `value` is then the root as it was. */
  readonly dryRun?: boolean;
}

/** What `repair` did, and what it could not do. */
export interface RepairResult<T = unknown> {
  /**
   * The root that was passed in, unless a fix had to replace the root itself. Its type is that of
   * the input, even where a fix has changed a member's type. For the schema's type, parse it with
   * the schema: issues may remain, and the schema's defaults and transforms are not applied.
   */
  readonly value: T;
  /**
   * The fixes that were kept. They replay on the original data in one `applyFixes`. A second run
   * changes nothing, but may report a fix as stale where a later one moved or removed its place.
   */
  readonly fixes: Fix[];
  /** The issues that are left; empty if the data is now valid. */
  readonly remaining: Issue[];
}
