// The `pathmend/fix` entry: saved fixes, and the repairs that produce them.
export * from "../fix/index.js";
export type { CustomIssue } from "../repair/adapters/custom.js";
export type { AllowEntry } from "../repair/allow/allow-list.js";
export { check, checkAsync, type CheckOptions } from "../repair/check.js";
export { checked, type Checked, type CheckedOptions } from "../repair/checked.js";
export type { IssueKind } from "../validation/finding.js";
export type { Choice, Issue } from "../repair/issue.js";
export { repair, repairAsync, type RepairOptions, type RepairResult } from "../repair/repair.js";
export type { Validator } from "../repair/validator.js";
