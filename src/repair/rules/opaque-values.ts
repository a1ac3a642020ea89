// Keeps issues and fixes away from the values that opaque.ts names.
import { keysTo } from "../../data/place.js";
import { findAll, isSelector } from "../../evaluator/index.js";
import type { Fix } from "../../fix/index.js";
import { Path, type PathLike } from "../../path/path.js";
import type { Key } from "../../path/segments.js";
import type { DataNode } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import { WordIndex } from "../../validation/word-index.js";
import { placeOf } from "../adapters/custom.js";
import { hasLeadingZero } from "../number-spelling.js";
import { type Opacity, someWithin } from "../opaque.js";
import type { Diagnosis, Proposal } from "../proposal.js";
import type { Rule, RuleContext } from "./rule.js";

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

/** Every place that a path names, whether or not a value is there yet. */
function placesOf(path: PathLike, root: DataNode): DataNode[] {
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
export function fixDisturbs(fix: Fix, root: DataNode, opacity: Opacity): boolean {
  const overwrites = fix.op === "set" || fix.op === "delete";
  return (fix.op === "move" ? [fix.path, fix.to] : [fix.path])
    .flatMap((path) => placesOf(path, root))
    .some((place) => (overwrites ? opacity.touches(place) : opacity.coversKey(place)));
}

/** Whether a proposal would change an opaque value, or overwrite a number such as `0644`. */
function disturbs({ kind, place, edits }: Proposal, { opacity, spelling }: RuleContext): boolean {
  if (kind === "rename") return opacity.coversKey(place);
  // A repeated element is removed only where its equal stays.
  if (kind === "remove" && place.parent?.isArray) return false;
  if (kind !== "custom") return opacity.touches(place);
  const root = place.withAncestors().at(-1)!;
  return edits.some(({ fix }) => {
    if (fixDisturbs(fix, root, opacity)) return true;
    if (fix.op !== "set") return false;
    return placesOf(fix.path, root).some((target) => {
      const spelt = typeof target.value === "number" ? spelling(target) : undefined;
      return hasLeadingZero(spelt) && fix.value !== spelt;
    });
  });
}

/** Whether a copy of a value would lack something that its text has: a tag, or the 0 of `1.10`. */
function isLostInCopy(top: DataNode, { opacity, spelling }: RuleContext): boolean {
  const isLost = (place: DataNode): boolean =>
    opacity.isTagged(place) ||
    (typeof place.value === "number" && (spelling(place) ?? `${place.value}`) !== `${place.value}`);
  return someWithin(top, isLost);
}

/** A declared rule may overwrite a placeholder, but not safely. It says why it has no fix. */
function withheldFromRule(diagnosis: Diagnosis, context: RuleContext): Diagnosis {
  const { finding, proposal } = diagnosis;
  if (finding.custom!.copies?.some((place) => isLostInCopy(place, context)))
    return { finding, hint: "its fix would copy a value without its tag or spelling" };
  if (!disturbs(proposal!, context)) return diagnosis;
  return disturbs(proposal!, { ...context, opacity: context.opacity.ofTags })
    ? { finding, hint: "its fix would overwrite a value with a tag or a leading zero" }
    : { finding, proposal: { ...proposal!, safe: false } };
}

/** Withdraws the proposals that would change an opaque value. */
export const withholdFromOpaque: Rule = (diagnoses, context) =>
  diagnoses.map((each) => {
    if (!each.proposal) return each;
    if (each.finding.rule && each.finding.custom) return withheldFromRule(each, context);
    return disturbs(each.proposal, context) ? { ...each, proposal: undefined } : each;
  });
