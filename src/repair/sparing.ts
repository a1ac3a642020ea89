// Keeps issues and fixes away from the values that opaque.ts names.
import { keysTo } from "../data/place.js";
import { findAll, isSelector } from "../evaluator/index.js";
import type { Fix } from "../fix/index.js";
import { Path, type PathLike } from "../path/path.js";
import type { Key } from "../path/segments.js";
import { placeOf } from "./adapters/custom.js";
import type { Finding } from "./finding.js";
import type { Opacity } from "./opaque.js";
import { hasLeadingZero } from "./rules/numbers.js";
import type { Proposal, Spelling } from "./rules/proposal.js";
import type { Site } from "./site.js";

/** Whether a finding is about where a value stands, not about what it is. */
function isAboutKey({ kind, authored }: Finding): boolean {
  const op = authored?.fix?.op;
  return kind === "unknown" || kind === "key" || op === "move" || op === "insert";
}

function restsOnOpaque(finding: Finding, opacity: Opacity): boolean {
  const { place, kind, twin, allowed } = finding;
  if (isAboutKey(finding)) return opacity.coversKey(place);
  const comparesWhole =
    kind === "duplicate" || (kind === "enum" && allowed?.some((each) => Object(each) === each));
  if (!comparesWhole) return opacity.covers(place);
  return opacity.touches(place) || (twin !== undefined && opacity.touches(twin));
}

/** The findings that do not rest on an opaque value. A union passes if a branch has none left. */
export function withoutOpaque(findings: readonly Finding[], opacity: Opacity): Finding[] {
  return findings.flatMap((finding) => {
    if (restsOnOpaque(finding, opacity)) return [];
    const all = finding.branches;
    if (!all) return finding;
    const branches = all.map((branch) => withoutOpaque(branch, opacity));
    const passes = branches.some((left, index) => left.length === 0 && all[index]!.length > 0);
    return passes ? [] : { ...finding, branches };
  });
}

/** Every place that a path names, whether or not a value is there yet. */
function placesOf(path: PathLike, root: Site): Site[] {
  const { nodes } = Path.from(path);
  const selecting = nodes.findLastIndex(isSelector) + 1;
  const matches = findAll(nodes.slice(0, selecting), root.value);
  const starts = matches.map((match) => keysTo(match) as Key[]);
  const rest = nodes.slice(selecting);
  return starts.flatMap((keys) => {
    const steps = [...Path.ofKeys(keys).nodes, ...rest];
    // The end of a list is no place, but lies in one.
    const place = placeOf(Path.from(steps), root);
    return place ?? placeOf(Path.from(steps.slice(0, -1)), root)?.child(Infinity) ?? [];
  });
}

/** Whether a fix would overwrite or remove an opaque value, or edit the inside of one. */
export function fixDisturbs(fix: Fix, root: Site, opacity: Opacity): boolean {
  const overwrites = fix.op === "set" || fix.op === "delete";
  return (fix.op === "move" ? [fix.path, fix.to] : [fix.path])
    .flatMap((path) => placesOf(path, root))
    .some((place) => (overwrites ? opacity.touches(place) : opacity.coversKey(place)));
}

/** Whether a proposal would change an opaque value, or overwrite a number of two readings. */
export function disturbs(proposal: Proposal, opacity: Opacity, spelling: Spelling): boolean {
  const { rule, place } = proposal;
  if (rule === "rename") return opacity.coversKey(place);
  if (rule !== "authored") return opacity.touches(place);

  const fix = proposal.value as Fix;
  const root = place.lineage().at(-1)!;
  if (fixDisturbs(fix, root, opacity)) return true;
  if (fix.op !== "set") return false;
  return placesOf(fix.path, root).some((target) => {
    const spelt = typeof target.value === "number" ? spelling(target) : undefined;
    return hasLeadingZero(spelt) && fix.value !== spelt;
  });
}
