import { offsetOf, skipSpaces } from "../../document/lines.js";
import { findNode } from "../../document/locate.js";
import { mendDuplicates } from "../duplicates/mend.js";
import type { Language } from "../language.js";
import type { SchemaIssue } from "../trial-parser.js";
import { jsonCandidates } from "./candidates.js";
import { mendExtras } from "./strict.js";

/** The repair of JSON. Its brackets leave no doubt of the structure, so its layout is not judged. */
export const JSON_LANGUAGE: Language = {
  resembles: () => true,
  candidatesAt: (text, fault, { budget }) => ({
    candidates: jsonCandidates(text, offsetOf(text, fault), budget),
  }),
  reachOf: ({ line }) => line,
  irregularity: () => 0,
  isRejected: () => false,
  plausibility({ source, at, repair, issues }) {
    // A bracket can make a list or a map of almost any value.
    const isOfBracket = ({ kind, path }: SchemaIssue): boolean =>
      kind === "type" && findNode(source, path).node.start === skipSpaces(source.text, at);
    return repair === "add-bracket" && issues.some(isOfBracket) ? "farFetched" : "likely";
  },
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
