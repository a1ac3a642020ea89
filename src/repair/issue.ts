import { copy } from "../data/values.js";
import type { Fix } from "../fix/index.js";
import { Path } from "../path/path.js";
import type { IssueKind } from "../validation/finding.js";
import { type Diagnosis, renameTarget, withReason } from "./proposal.js";

/** Something that a validator found wrong. */
export interface Issue {
  /** The exact place: a missing or unknown key itself, not its parent. */
  readonly path: Path;
  readonly message: string;
  readonly kind: IssueKind;
  readonly fix?: Fix;
  /** Beside a `fix`: whether it loses nothing and has only one reading. */
  readonly safe?: boolean;
}

/** A fix with text paths, that shares nothing with the data or the schema. */
function detach(fix: Fix): Fix {
  const fields = Object.entries(fix).map(([name, value]) => {
    if (name !== "path" && name !== "to") return [name, copy(value)];
    return [name, typeof value === "string" ? value : Path.from(value).toString()];
  });
  return Object.fromEntries(fields);
}

/** The issues to show. A misspelt key is one mistake, though it is both unknown and missing. */
export function toIssues(diagnoses: readonly Diagnosis[]): Issue[] {
  const renamed = new Set(
    diagnoses
      .filter(
        ({ finding, proposal }) => finding.kind !== "missing" && finding.place === proposal?.place,
      )
      .map(({ proposal }) => renameTarget(proposal)),
  );
  return diagnoses
    .filter(({ finding }) => finding.kind !== "missing" || !renamed.has(finding.place))
    .map(({ finding: { place, message, kind, custom }, proposal }) => {
      const issue = { path: custom?.path ?? place.path(), message, kind };
      if (!proposal) return issue;
      const fix = withReason(proposal.edits[0]!.fix, message);
      const overwrites = !custom && (fix.op === "set" || fix.op === "delete");
      const guarded = overwrites ? { ...fix, expect: proposal.place.value } : fix;
      return { ...issue, fix: detach(guarded), safe: proposal.safe };
    });
}
