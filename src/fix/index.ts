export { applyFixes, type ApplyResult } from "./apply.js";
export type { ApplyOptions } from "./batch.js";
export { diff } from "./diff.js";
export { loadFixes, saveFixes } from "./file.js";
export type { Change, Fix, Outcome } from "./fix.js";
export { applyPatch, toPatch, type PatchOperation } from "./patch.js";
