// Checks and repairs the data of one document against one validator.
import { copy, equal } from "../../data/values.js";
import type { Document } from "../../document/document.js";
import type { Splice } from "../../document/splices.js";
import { retryWithoutFailed } from "../../fix/batch.js";
import type { Fix, Outcome } from "../../fix/types.js";
import { UnmadePlaces } from "../../fix/unmade-places.js";
import { removeIn } from "../../path/copying.js";
import { checkAsync } from "../../repair/check.js";
import type { Issue } from "../../repair/issue.js";
import type { FixGroup, Remedy } from "../../repair/remedy.js";
import { repairInGroups, type RepairOptions } from "../../repair/repair.js";
import type { GroupedResult } from "../../repair/rounds/rounds.js";
import { adapterFor, type Validator } from "../../repair/validator.js";
import { DataNode } from "../../validation/data-node.js";
import { UserError } from "../failure.js";

/** The options of a check or a repair that a user chooses. */
export type RepairFlags = Pick<
  RepairOptions,
  "unsafe" | "strict" | "remove" | "whyKept" | "placeholders" | "allow" | "skip"
>;

/** What a repair did to a document. */
export interface DocumentRepair {
  readonly fixes: readonly Fix[];
  /** The same fixes, by the mistake that they mend. */
  readonly groups: readonly FixGroup[];
  /** The fixes that suit the data but cannot be written, such as one behind a YAML alias. */
  readonly refused: readonly Outcome[];
  readonly splices: readonly Splice[];
  readonly remaining: readonly Issue[];
}

const idOf = ({ path, kind, rule }: Issue): string => `${kind} ${rule} ${path}`;
const hasSchemaKey = (data: unknown): boolean => Object.hasOwn(Object(data), "$schema");
const withoutSchemaKey = (data: unknown): unknown =>
  hasSchemaKey(data) ? removeIn(data, ["$schema"]) : data;

/** Whether an issue objects to a top-level `$schema` that the schema does not itself declare. */
function rejectsSchemaKey({ kind, path, rule }: Issue, validator: Validator): boolean {
  if (!path.equals(["$schema"]) || kind === "missing") return false;
  if (kind === "unknown" || kind === "key") return true;
  const declared = adapterFor(validator).info?.declaredKeys(DataNode.root({}));
  return rule === undefined && declared?.has("$schema") === false;
}

/** Whether an issue is the schema's. One of a config's rules says nothing of how a text is read. */
export const isOfSchema = ({ rule }: Issue): boolean => rule === undefined;

/** Returns the issues of a value that is only one reading of a text. */
export async function checkValue(
  value: unknown,
  validator: Validator,
  { strict, placeholders = true }: RepairFlags,
): Promise<Issue[]> {
  const issues = await checkAsync(copy(value), validator, { strict, placeholders });
  return issues.filter((issue) => !rejectsSchemaKey(issue, validator));
}

/** Returns a document's issues. Only a fix that works in a trial repair is proposed. */
export async function checkDocument(
  document: Document,
  validator: Validator,
  options: RepairFlags = {},
): Promise<Issue[]> {
  const working = new WorkingCopy(document, validator, options);
  const issues = await working.check();
  return working.withTestedFixes(working.hideSchemaKey(issues) ? await working.check() : issues);
}

/** Repairs a document's text. Throws if a fix to an anchor would make one of its aliases invalid. */
export async function repairDocument(
  document: Document,
  validator: Validator,
  options: RepairFlags = {},
): Promise<DocumentRepair> {
  const { unsafe = false } = options;
  const working = new WorkingCopy(document, validator, options);
  if (hasSchemaKey(document.value)) working.hideSchemaKey(await working.check());
  const result = await working.repair(unsafe);
  const { fixes, remaining: expected } = result;
  const written = applyWritable(document, result);
  const remaining = fixes.length > 0 && working.sync() ? await working.check() : expected;
  const known = new Set(expected.map(idOf));
  const caused = written.refused.length === 0 && remaining.find((one) => !known.has(idOf(one)));
  if (caused) {
    const reason = `not fixed: a fix to an anchor would break its alias at ${caused.path}`;
    throw new UserError(`${reason}, which ${caused.message}`, true);
  }
  return { ...written, remaining: unsafe ? remaining : await working.withTestedFixes(remaining) };
}

/** The one copy of a document's data that validators and repairs get, since both may write to it. */
class WorkingCopy {
  #data: unknown;
  #hidesSchemaKey = false;
  readonly #options: RepairOptions;

  constructor(
    private readonly source: Document,
    private readonly validator: Validator,
    { strict, remove, whyKept, placeholders, allow, skip }: RepairFlags,
  ) {
    this.#options = { source, strict, remove, whyKept, placeholders, allow, skip };
    this.#data = copy(source.value);
  }

  check(): Promise<Issue[]> {
    return checkAsync(this.#data, this.validator, this.#options);
  }

  /** Hides a top-level `$schema`, which is meant for tools, if an issue rejects it. Says if it did. */
  hideSchemaKey(issues: readonly Issue[]): boolean {
    this.#hidesSchemaKey =
      hasSchemaKey(this.#data) && issues.some((issue) => rejectsSchemaKey(issue, this.validator));
    if (this.#hidesSchemaKey) this.#data = withoutSchemaKey(this.#data);
    return this.#hidesSchemaKey;
  }

  async repair(unsafe: boolean): Promise<GroupedResult> {
    const result = await repairInGroups(this.#data, this.validator, { ...this.#options, unsafe });
    this.#data = result.value;
    return result;
  }

  /** Copies the document again if it differs, as it does after a refused fix or through an alias. */
  sync(): boolean {
    const actual = this.#hidesSchemaKey ? withoutSchemaKey(this.source.value) : this.source.value;
    const differs = !equal(actual, this.#data);
    if (differs) this.#data = copy(actual);
    return differs;
  }

  /** Repairs the copy as a trial, and drops the fix of each issue that survives. Call it last. */
  async withTestedFixes(issues: Issue[]): Promise<Issue[]> {
    if (issues.every(({ safe }) => safe === undefined)) return issues;
    // A validator that cannot finish a repair has still found these issues.
    const trial = await this.repair(true).catch(() => undefined);
    const left = new Map(trial?.remaining.map((issue) => [idOf(issue), issue]));
    return issues.map((issue) => (issue.safe !== undefined && left.get(idOf(issue))) || issue);
  }
}

/** Writes the fixes that can be written, leaving out those that depend on one that cannot. */
function applyWritable(
  document: Document,
  { fixes: all, groups }: GroupedResult,
): Omit<DocumentRepair, "remaining"> {
  const groupOf = new Map(groups.flatMap((group) => group.fixes.map((fix) => [fix, group])));
  const refused: Outcome[] = [];
  return retryWithoutFailed((failed) => {
    const fixes = all.filter((_, at) => !failed.has(at));
    if (fixes.length === 0) return { fixes, groups: [], refused, splices: [] };
    const { outcomes, splices } = document.applyBatch(fixes);
    const failures = outcomes.filter(({ error }) => error);
    for (const failure of failures) refused.push(failure);
    const dropped = new Set<Fix | Remedy | undefined>(
      failures.map(({ fix }) => groupOf.get(fix)?.remedy ?? fix),
    );
    const unmade = new UnmadePlaces();
    for (const [at, fix] of dropped.size > 0 ? all.entries() : []) {
      const { remedy } = groupOf.get(fix)!;
      if (!dropped.has(remedy ?? fix) && !dropped.has(remedy?.needs) && !unmade.affect(fix))
        continue;
      failed.set(at, undefined);
      dropped.add(remedy ?? fix);
      unmade.add(fix);
    }
    return { fixes, groups: groupsAmong(groups, fixes), refused, splices };
  });
}

/** What is left of some groups where only these fixes are made. */
function groupsAmong(groups: readonly FixGroup[], made: readonly Fix[]): FixGroup[] {
  const isMade = new Set(made);
  return groups
    .map(({ remedy, fixes }) => ({ remedy, fixes: fixes.filter((fix) => isMade.has(fix)) }))
    .filter(({ fixes }) => fixes.length > 0);
}
