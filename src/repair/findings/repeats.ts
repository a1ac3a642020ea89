import type { DataNode } from "../../validation/data-node.js";
import type { Diagnosis } from "../proposal.js";

/** Drops repeats, and a type issue beside a list of the values that the place may have. */
export function withoutRepeats(diagnoses: readonly Diagnosis[]): Diagnosis[] {
  const enums = diagnoses.filter(({ finding }) => finding.kind === "enum");
  const listed = new Set(enums.map(({ finding }) => finding.place));
  const mistyped = new Set(
    diagnoses.flatMap(({ finding }) => (finding.kind === "type" ? finding.place : [])),
  );
  const seen = new Map<DataNode, Set<string>>();
  return diagnoses.filter(
    ({ finding: { place, kind, message, custom, branches, matchesSeveral } }) => {
      if (custom || branches) return true;
      // A value of the wrong type passes every branch that is about the right one.
      if (matchesSeveral && mistyped.has(place)) return false;
      if (kind === "type" && listed.has(place)) return false;
      const messages = seen.get(place) ?? new Set();
      seen.set(place, messages);
      return !messages.has(message) && messages.add(message);
    },
  );
}
