import type { Document } from "../document/document.js";
import type { Splice } from "../document/splices.js";
import type { Fix } from "../fix/types.js";

/** Applies fixes as one edit and returns its splices, or throws the error of the first that cannot be applied. */
export function editAll(document: Document, fixes: readonly Fix[]): readonly Splice[] {
  const { outcomes, splices } = document.applyBatch(fixes);
  const failed = outcomes.find(({ error }) => error);
  if (failed) throw failed.error;
  return splices;
}
