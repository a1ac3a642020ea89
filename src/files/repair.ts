// Checks and repairs one document against one validator.
import { copy, equal } from "../data/values.js";
import type { Document } from "../document/document.js";
import type { Splice } from "../document/splices.js";
import { retryWithoutFailed } from "../fix/batch.js";
import type { Fix, Outcome } from "../fix/types.js";
import { Path } from "../path/path.js";
import { checkAsync } from "../repair/check.js";
import type { Issue } from "../repair/issue.js";
import { repairAsync } from "../repair/repair.js";
import type { Validator } from "../repair/validator.js";
import { UserError } from "./failure.js";

/** What a repair did to a document. */
export interface DocumentRepair {
  readonly fixes: readonly Fix[];
  /** The fixes that suit the data but cannot be written, such as one behind a YAML alias. */
  readonly refused: readonly Outcome[];
  readonly splices: readonly Splice[];
  readonly remaining: readonly Issue[];
}

const idOf = ({ path, kind }: Issue): string => `${kind} ${path}`;

/** Returns a document's issues. Only a fix that works in a trial repair is proposed. */
export async function checkDocument(
  document: Document,
  validator: Validator,
): Promise<readonly Issue[]> {
  const data = copy(document.value);
  const issues = await checkHidingSchemaKey(data, document, validator);
  return withTestedFixes(issues, data, document, validator);
}

/** Repairs a document's text. Throws if a fix to an anchor would make one of its aliases invalid. */
export async function repairDocument(
  document: Document,
  validator: Validator,
  unsafe: boolean,
): Promise<DocumentRepair> {
  const source = { source: document };
  // Validators and repairs may write to the data, so they get a copy. All the steps share it.
  let data = copy(document.value);
  const hadKey = hasSchemaKey(data);
  if (hadKey) await checkHidingSchemaKey(data, document, validator);
  const hidesKey = hadKey && !hasSchemaKey(data);
  const repaired = await repairAsync(data, validator, { ...source, unsafe });
  const written = applyWritable(document, repaired.fixes);
  let { remaining } = repaired;
  data = repaired.value;

  const actual = hidesKey ? { ...(document.value as object) } : document.value;
  if (hidesKey) deleteSchemaKey(actual);
  if (repaired.fixes.length > 0 && !equal(actual, data)) {
    // An alias has carried a fix to another place, or a fix was refused.
    const expected = new Set(remaining.map(idOf));
    remaining = await checkAsync((data = copy(actual)), validator, source);
    const caused = remaining.find((issue) => !expected.has(idOf(issue)));
    if (caused && written.refused.length === 0) {
      const reason = `not fixed: a fix to an anchor would break its alias at ${caused.path}`;
      throw new UserError(`${reason}, which ${caused.message}`, true);
    }
  }
  if (!unsafe) remaining = await withTestedFixes(remaining, data, document, validator);
  return { ...written, remaining };
}

const hasSchemaKey = (data: unknown): boolean => Object.hasOwn(Object(data), "$schema");
const deleteSchemaKey = (data: unknown): boolean => delete (data as { $schema?: unknown }).$schema;

/** A top-level `$schema` is meant for tools. If the validator rejects it, it is deleted from `data`. */
async function checkHidingSchemaKey(
  data: unknown,
  source: Document,
  validator: Validator,
): Promise<Issue[]> {
  const issues = await checkAsync(data, validator, { source });
  const isAboutKey = ({ kind, path }: Issue): boolean =>
    (kind === "unknown" || kind === "key") && path.equals(["$schema"]);
  if (!hasSchemaKey(data) || !issues.some(isAboutKey)) return issues;
  deleteSchemaKey(data);
  return checkAsync(data, validator, { source });
}

/** Repairs `data` as a trial, and drops the fix of each issue that survives it. */
async function withTestedFixes(
  issues: Issue[],
  data: unknown,
  source: Document,
  validator: Validator,
): Promise<Issue[]> {
  if (!issues.some(({ fix }) => fix)) return issues;
  // A validator that cannot finish a repair has still found these issues.
  const trial = await repairAsync(data, validator, { unsafe: true, source }).catch(() => undefined);
  const left = new Map(trial?.remaining.map((issue) => [idOf(issue), issue]));
  return issues.map((issue) => (issue.fix && left.get(idOf(issue))) || issue);
}

/** Writes the fixes that can be written, leaving out those that depend on one that cannot. */
function applyWritable(document: Document, all: readonly Fix[]): Omit<DocumentRepair, "remaining"> {
  const refused: Outcome[] = [];
  return retryWithoutFailed((failed) => {
    const fixes = all.filter((_, at) => !failed.has(at));
    if (fixes.length === 0) return { fixes, refused, splices: [] };
    const { outcomes, splices } = document.applyBatch(fixes);
    const failures = outcomes.filter(({ error }) => error);
    for (const failure of failures) refused.push(failure);
    const dropped = new Set(failures.map(({ fix }) => fix));
    // A fix under the new name of a key that was not renamed would create that key.
    const targets = failures.flatMap(({ fix }) => (fix.op === "move" ? [fix.to] : []));
    for (const [at, fix] of all.entries()) {
      if (dropped.has(fix) || targets.some((to) => Path.from(fix.path).startsWith(to)))
        failed.set(at, undefined);
    }
    return { fixes, refused, splices };
  });
}
