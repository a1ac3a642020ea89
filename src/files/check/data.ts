// Checks and repairs the data of one document against one validator.
import { copy, equal } from "../../data/values.js";
import type { Document } from "../../document/document.js";
import { removeIn } from "../../path/copying.js";
import { checkAsync } from "../../repair/check.js";
import type { Issue } from "../../repair/issue.js";
import { repairInGroups, type RepairOptions } from "../../repair/repair.js";
import type { GroupedResult } from "../../repair/rounds/rounds.js";
import { adapterFor, type Validator } from "../../repair/validator.js";
import { DataNode } from "../../validation/data-node.js";
import { UserError } from "../failure.js";
import { batchFor } from "./anchors/choose.js";
import { withoutFix } from "./issues.js";
import { writeFixes, type WrittenFixes } from "./write-fixes.js";

/** The options of a check or a repair that a user chooses. */
export type RepairFlags = Pick<
  RepairOptions,
  "unsafe" | "accepts" | "strict" | "remove" | "whyKept" | "placeholders" | "allow" | "skip"
>;

/** What a repair did to a document. */
export interface DocumentRepair extends WrittenFixes {
  readonly remaining: readonly Issue[];
}

/** Tells an issue from the others of its document. */
export const idOf = ({ path, kind, rule }: Issue): string => `${kind} ${rule} ${path}`;
/** For an issue that has outlived a repair. Its choices still stand. */
const withoutFailedFix = (issue: Issue): Issue =>
  issue.safe === undefined ? issue : withoutFix(issue);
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

/** Gives the issues of a new check the reasons why a repair has left them. */
function withReasons(issues: readonly Issue[], left: readonly Issue[]): Issue[] {
  const unfixed = new Map(
    left.flatMap((one) => (one.safe === undefined ? [[idOf(one), one]] : [])),
  );
  return issues.map((issue) => {
    const known = unfixed.get(idOf(issue));
    return known?.message.startsWith(`${issue.message} (not fixed`) ? known : issue;
  });
}

/** Repairs a document's text. Throws if a fix to an anchor would make one of its aliases invalid. */
export async function repairDocument(
  document: Document,
  validator: Validator,
  options: RepairFlags = {},
): Promise<DocumentRepair> {
  const { unsafe = false, accepts } = options;
  const working = new WorkingCopy(document, validator, options);
  if (hasSchemaKey(document.value)) working.hideSchemaKey(await working.check());
  const result = await working.repair(unsafe, accepts);
  const { fixes, remaining: expected } = result;
  const written = writeFixes(document, batchFor(document, result, adapterFor(validator).info));
  const differs = fixes.length > 0 && working.sync();
  const remaining = differs ? withReasons(await working.check(), expected) : expected;
  const known = new Set(expected.map(idOf));
  const caused = written.refused.length === 0 && remaining.find((one) => !known.has(idOf(one)));
  if (caused) {
    const reason = `not fixed: a fix to an anchor would break its alias at ${caused.path}`;
    throw new UserError(`${reason}, which ${caused.message}`, true);
  }
  // With `unsafe`, all that could be written has been.
  return {
    ...written,
    remaining: unsafe
      ? remaining.map(withoutFailedFix)
      : await working.withTestedFixes(remaining, written.refused.length > 0),
  };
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

  async repair(unsafe: boolean, accepts?: RepairFlags["accepts"]): Promise<GroupedResult> {
    const options = { ...this.#options, unsafe, accepts };
    const result = await repairInGroups(this.#data, this.validator, options);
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
  async withTestedFixes(issues: Issue[], hasRefusals = false): Promise<Issue[]> {
    if (issues.every(({ safe }) => safe === undefined)) return issues;
    if (hasRefusals || this.source.source.hasAliases) return this.#withWritableFixes(issues);
    // A validator that cannot finish a repair has still found these issues.
    const trial = await this.repair(true).catch(() => undefined);
    const left = new Map(trial?.remaining.map((issue) => [idOf(issue), issue]));
    return issues.map((issue) => (issue.safe !== undefined && left.get(idOf(issue))) || issue);
  }

  /** Aliases or the format may bar a fix that suits the data, so this trial writes a copy of the text. */
  async #withWritableFixes(issues: Issue[]): Promise<Issue[]> {
    const options = { ...this.#options, unsafe: true };
    const left = await repairDocument(this.source.clone(), this.validator, options).then(
      ({ remaining }) => remaining,
      (error) => (error instanceof UserError ? issues : []),
    );
    const byId = new Map(left.map((issue) => [idOf(issue), issue]));
    return issues.map((issue) => {
      const survivor = issue.safe !== undefined && byId.get(idOf(issue));
      return survivor ? withoutFailedFix(survivor) : issue;
    });
  }
}
