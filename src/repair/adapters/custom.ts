import type { Fix } from "../../fix/index.js";
import { Path, type PathLike } from "../../path/path.js";
import { type Adapter, malformedError, whenReady } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import type { Finding, IssueKind } from "../../validation/finding.js";
import { placeOf } from "../places.js";

type PathOptional<F> = F extends unknown ? Omit<F, "path"> & { readonly path?: PathLike } : never;

/** What a custom validator reports. */
export interface CustomIssue {
  /** Path text (it may read keys from the root), a `Path` or an array of keys. */
  readonly path: PathLike;
  readonly message: string;
  /** `"invalid"` unless given. */
  readonly kind?: IssueKind;
  /**
   * The fix's own `path` may be left out where it is the issue's. `check` gives the path as it is
   * written. `repair` gives the place that it named then: `hosts.prod` for `hosts[env]`.
   */
  readonly fix?: PathOptional<Fix> | undefined;
  /** In place of `fix`: several, which apply together or not at all. */
  readonly fixes?: readonly PathOptional<Fix>[] | undefined;
  /** `false` keeps the fix for `{ unsafe: true }`. */
  readonly safe?: boolean;
}

type Issues = Iterable<CustomIssue> | undefined | void;

/** A custom validator: it returns or yields its issues, and must not change the data. */
// `any`, so that a validator may be written for the type that it hopes to find.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type CustomValidator = (root: any) => Issues | Promise<Issues>;

function translate(issue: CustomIssue, index: number, root: DataNode): Finding {
  if (typeof issue?.message !== "string" || issue.path === undefined) {
    throw malformedError(`the validator's issue ${index} must have a path and a message`);
  }
  const { path, message, kind = "invalid", safe = true } = issue;
  const place = placeOf(path, root);
  const given = [issue.fix || [], issue.fixes ?? []].flat();
  const fixes = given.map((fix) => ({ ...fix, path: fix.path ?? path }) as Fix);
  const custom = { fixes, safe, path: place ? undefined : Path.from(path) };
  return { place: place ?? root, kind, message, custom };
}

/** The adapter for a plain function. */
export function customAdapter(validator: CustomValidator): Adapter {
  return {
    find: (root) =>
      whenReady(validator(root.value), (issues = []) => {
        if (typeof issues !== "object" || !issues?.[Symbol.iterator]) {
          throw malformedError("the validator must return a list of issues, empty for valid data");
        }
        return Array.from(issues, (issue, index) => translate(issue, index, root));
      }),
  };
}
