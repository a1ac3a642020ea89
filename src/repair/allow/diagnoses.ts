// Applies the option `allow` to the diagnoses of one validation.
import { PathError } from "../../errors.js";
import { filesMatcher } from "../../globs.js";
import { headOf, mistakesOf } from "../issue.js";
import type { CheckOptions } from "../options.js";
import type { Diagnosis } from "../proposal.js";
import { AllowList } from "./allow-list.js";

/** Returns the list that some options allow, if they have one. Throws for a malformed entry. */
export function allowListOf({ allow, file }: CheckOptions = {}): AllowList | undefined {
  if (allow === undefined) return undefined;
  if (!Array.isArray(allow)) throw new PathError("INVALID_OPTION", "allow must be a list");
  // All entries are parsed first, so that an error has the index that the caller gave.
  const list = new AllowList(allow);
  if (file === undefined) return list;
  return new AllowList(list.entries.filter(({ files }) => !files || filesMatcher(files)(file)));
}

/** Returns the diagnoses of the issues that are allowed. One issue may stand for several. */
export function allowedDiagnoses(
  diagnoses: readonly Diagnosis[],
  root: unknown,
  list: AllowList | undefined,
): Set<Diagnosis> {
  const find = list?.finderFor(root);
  const allowed =
    find && mistakesOf(diagnoses).filter(({ shown }) => find(headOf(shown)).length > 0);
  return new Set(allowed?.flatMap(({ all }) => all));
}
