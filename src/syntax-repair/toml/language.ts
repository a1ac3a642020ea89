import { parseWithRepeats } from "../../document/toml/codec.js";
import type { Language } from "../language.js";
import { tomlCandidates } from "./candidates.js";
import { mendRedefinitions } from "./redefinitions.js";

/** The repair of TOML. Its headers and brackets leave no doubt of the structure, so its layout is not judged. */
export const TOML_LANGUAGE: Language = {
  lenientParser: { parse: parseWithRepeats },
  resembles: () => true,
  candidatesAt: (text, _, { budget }) => ({ candidates: tomlCandidates(text, budget) }),
  reachOf: ({ line }) => line,
  irregularity: () => 0,
  isRejected: () => false,
  passes: [mendRedefinitions],
};
