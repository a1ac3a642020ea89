// Drops the findings about the values that opaque.ts names.
import type { Finding } from "../../validation/finding.js";
import { WordIndex } from "../../validation/word-index.js";
import { type Opacity, someWithin } from "../opaque.js";

/** Whether a finding is about where a value stands, not about what it is. */
function isAboutKey({ kind, custom }: Finding): boolean {
  const op = custom?.fixes.at(-1)?.op;
  return kind === "unknown" || kind === "key" || op === "move" || op === "insert";
}

function restsOnOpaque(finding: Finding, opacity: Opacity): boolean {
  const { place, kind, duplicateOf, allowed } = finding;
  if (finding.custom?.asWritten) return false;
  if (isAboutKey(finding)) return opacity.coversKey(place);
  // Elements with the same placeholders repeat each other, whatever those stand for.
  if (kind === "duplicate") {
    return (
      opacity.coversKey(place) ||
      [place, duplicateOf ?? place].some((each) => someWithin(each, opacity.isTagged))
    );
  }
  const comparesWhole = kind === "enum" && allowed && WordIndex.of(allowed).hasContainer;
  return comparesWhole ? opacity.touches(place) : opacity.covers(place);
}

/** The findings that do not rest on an opaque value. A union passes if a branch has none left. */
export function withoutOpaque(findings: readonly Finding[], usual: Opacity): Finding[] {
  return findings.flatMap((finding) => {
    const opacity = finding.judgesText ? usual.ofTags : usual;
    if (restsOnOpaque(finding, opacity)) return [];
    const all = finding.branches;
    if (!all) return finding;
    const branches = all.map((branch) => withoutOpaque(branch, opacity));
    const passes = branches.some((left, index) => left.length === 0 && all[index]!.length > 0);
    return passes ? [] : { ...finding, branches };
  });
}
