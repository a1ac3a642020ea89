import { mendDuplicates } from "../duplicates/mend.js";
import type { Language } from "../language.js";
import { jsonCandidates } from "./candidates.js";
import { mendExtras } from "./strict.js";

/** The repair of JSON. Its brackets leave no doubt of the structure, so its layout is not judged. */
export const JSON_LANGUAGE: Language = {
  resembles: () => true,
  candidatesAt: (text, _, { budget }) => ({ candidates: jsonCandidates(text, budget) }),
  reachOf: ({ line }) => line,
  irregularity: () => 0,
  isRejected: () => false,
  passes: [mendDuplicates, mendExtras],
};

/**
 * The repair of one line of JSON Lines. A line that opens with no bracket is not searched, since it
 * may be the rest of the record above it.
 */
export const RECORD_LANGUAGE: Language = {
  ...JSON_LANGUAGE,
  resembles: (text) => /^\s*[[{]/.test(text) && !text.includes("\r"),
};
