import { offsetOf } from "../../document/lines.js";
import { parseWithRepeats } from "../../document/toml/codec.js";
import type { Language } from "../language.js";
import { lastResortsAt, tomlCandidates } from "./candidates.js";
import { mendRedefinitions } from "./redefinitions.js";

/** The repair of TOML. Its headers and brackets leave no doubt of the structure, so its layout is not judged. */
export const TOML_LANGUAGE: Language = {
  lenientParser: { parse: parseWithRepeats },
  resembles: () => true,
  candidatesAt: (text, fault, { budget }) => ({
    candidates: tomlCandidates(text, budget),
    lastResorts: () => lastResortsAt(text, offsetOf(text, fault)),
  }),
  reachOf: ({ line }) => line,
  irregularity: () => 0,
  isRejected: () => false,
  passes: [mendRedefinitions],
};
