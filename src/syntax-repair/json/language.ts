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
