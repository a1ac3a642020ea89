import type { DocumentError } from "../../document/error.js";
import { mendDuplicates } from "../duplicates/mend.js";
import type { Language } from "../language.js";
import { faultyLine, yamlCandidates } from "./candidates.js";
import { excerptPreview, isAliasError } from "./excerpt.js";
import { irregularity, isRejected, plausibility } from "./judge.js";
import { lostKeys } from "./lost-keys.js";
import { mendNegations, mendSlips } from "./mend-slips.js";
import { isEntry, Outline } from "./outline.js";
import { mendPlaceholders } from "./placeholders.js";
import { withSwallowing } from "./swallowing.js";

/** How much of a text is sampled to tell whether it is a config at all. */
const SAMPLE = 16 * 1024;

/** Whether at least half of the first lines of a text look like YAML's. */
function resembles(text: string): boolean {
  const lines = new Outline(text.slice(0, SAMPLE)).lines.filter((l) => !l.owner && !l.isComment);
  const entries = lines.filter((line) => isEntry(line) || /^(?:-|[\w-]+:)/.test(line.value));
  return entries.length > 0 && 2 * entries.length + 2 >= lines.length;
}

/** Aliases are resolved only once all the syntax is read, so their faults come after every line. */
function reachOf(fault: DocumentError): number {
  // The parser objects to a key of several lines at its last line, which may have a fault of its own.
  if (fault.problem.includes("a multiline key")) return fault.line - 1 / 2;
  return fault.line + (isAliasError(fault) ? 2 ** 32 : 0);
}

/** The repair of YAML. */
export const YAML_LANGUAGE: Language = {
  resembles,
  candidatesAt(text, fault, parser) {
    // Finding the candidates takes about as long as a parse.
    parser.budget.spend(text.length);
    const outline = new Outline(text);
    const faulty = faultyLine(outline, fault);
    return {
      candidates: yamlCandidates(outline, fault),
      lastResorts: () => (faulty && !isAliasError(fault) ? lostKeys(parser, outline, faulty) : []),
      previewFor: (candidates) => excerptPreview(parser, outline, fault, candidates),
      review: (candidate, corrected) => withSwallowing(outline, candidate, faulty!, corrected),
    };
  },
  reachOf,
  irregularity,
  isRejected,
  plausibility,
  passes: [mendSlips, mendNegations, mendPlaceholders, mendDuplicates],
};
