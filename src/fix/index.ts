export { applyFixes, type ApplyResult } from "./apply.js";
export type { ApplyOptions } from "./apply.js";
export { diff } from "./diff.js";
export { loadFixes, saveFixes } from "./file.js";
export type { Change, Fix, Outcome } from "./types.js";
export { applyPatch, toPatch, type PatchOperation } from "./patch.js";
