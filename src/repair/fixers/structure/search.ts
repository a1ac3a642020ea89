// The pass for structural mistakes. Each suspect gets candidates, which have been validated where
// they would stand. One is taken only if it has enough evidence and is ahead of all the others.
import { addTo } from "../../../add-to.js";
import { isPlain } from "../../../data/read.js";
import type { DataNode } from "../../../validation/data-node.js";
import { either } from "../../../validation/messages.js";
import type { Pass } from "../../pass.js";
import { type Diagnosis, FEW_CHOICES, isTypoOrTypeFix, type Proposal } from "../../proposal.js";
import { type Candidate, ENOUGH, EVIDENCE } from "./candidate.js";
import { Dashes } from "./dashes.js";
import { flattened, intoListAbove, intoOtherList } from "./elements.js";
import { fitAt, isDeclared, isOwnFault, objectOf, type SchemaContext } from "./fit.js";
import { otherForms } from "./forms.js";
import { Levels } from "./levels.js";
import { Names } from "./names.js";
import { intoKey, intoPreviousElement, withoutWrapper } from "./nesting.js";
import { Precedents } from "./precedents.js";
import { keptTogether } from "./runs.js";
import { Suspects } from "./suspects.js";

/** With more choices than this, a message lists only the first. */
const MAX_CHOICES = 4;

/** A suspect, and its candidates with the highest score. */
interface RankedSuspect {
  readonly suspect: DataNode;
  readonly best: readonly Candidate[];
  readonly score: number;
  /** The best, and the next best where those are few. */
  readonly choices: readonly Candidate[];
}

/** Sorts by score. In a tie, a move into an empty key comes first, and a move to `a_b` comes after one to `a`. */
function inOrder(candidates: readonly Candidate[]): Candidate[] {
  const nameOf = ({ destination }: Candidate): string => String(destination?.key ?? "");
  const names = new Set(candidates.map(nameOf));
  const isVariant = (name: string): boolean =>
    /^.+[-_][a-z]+$/.test(name) && names.has(name.replace(/[-_][a-z]+$/, ""));
  const rankOf = (each: Candidate): number =>
    each.fills?.value === null ? -1 : Number(isVariant(nameOf(each)));
  return candidates.toSorted((a, b) => b.score - a.score || rankOf(a) - rankOf(b));
}

function rankSuspects(suspects: Suspects, context: SchemaContext): RankedSuspect[] {
  const precedents = new Precedents(suspects, context);
  const levels = new Levels(suspects, precedents, context);
  const names = new Names(suspects, precedents, context);
  const dashes = new Dashes(suspects, context);

  function ofMember(member: DataNode): Candidate[] {
    if (suspects.isStray(member)) {
      return [
        ...levels.ofMember(member),
        ...intoListAbove(member, suspects, context),
        ...names.of(member),
        ...withoutWrapper(member, context),
      ];
    }
    if (member.value === null) return intoKey(member, member, suspects, context);
    const inside = member.isObject ? member.children() : [];
    if (inside.length > 0 && inside.every((each) => suspects.isUnknown(each)))
      return names.namesakeOf(member);
    // A declared key whose container has the wrong type may be meant as its plural, or as its namesake further up.
    const isMismatched = suspects.at(member).some(({ finding }) => finding.kind === "type");
    if (!isMismatched || !(member.isObject || member.isArray)) return [];
    const upwards = levels.ofMember(member).filter(({ score, others = [] }) => {
      const [slot] = others;
      return score >= ENOUGH && slot && slot.depth < member.depth && isDeclared(slot, context.info);
    });
    return [...upwards, ...names.pluralOf(member)];
  }

  function candidatesOf(suspect: DataNode): Candidate[] {
    // The schema lets this key in, so it moves only to supply something that is missing.
    if (suspects.tolerated.has(suspect)) {
      // A valid entry of a map may have its name by chance, so it moves only if all speaks for that.
      const isEntry =
        context.info.likely(suspect).length > 0 && suspects.within(suspect).length === 0;
      const supplying = ofMember(suspect).filter(({ supplies }) => supplies?.length);
      const isSure = ({ score, supplies }: Candidate): boolean =>
        score >= EVIDENCE.declared + EVIDENCE.supplies + EVIDENCE.adjacent &&
        supplies!.every(({ proposal }) => !proposal);
      return supplying.map((each) => (isEntry && !isSure(each) ? { ...each, score: 0 } : each));
    }
    const forms = otherForms(suspect, suspects, precedents, context);
    if (suspect.parent?.isObject) return [...forms, ...ofMember(suspect)];
    if (suspect.parent && suspect.isArray) return [...forms, ...flattened(suspect, context)];
    if (!suspect.parent || !isPlain(suspect.value)) return forms;
    return [
      ...forms,
      ...dashes.merges(suspect),
      ...dashes.splits(suspect),
      ...intoOtherList(suspect, suspects, context),
      ...intoPreviousElement(suspect, suspects, context),
      ...suspect
        .children()
        .slice(0, 1)
        .filter(({ isObject }) => isObject)
        .flatMap((first) => intoKey(first, suspect, suspects, context)),
    ];
  }

  const all = [...suspects.faulty, ...suspects.tolerated];
  const found = keptTogether(new Map(all.map((each) => [each, candidatesOf(each)])), suspects);
  return [...found].flatMap(([suspect, own]) => {
    const candidates = inOrder(own);
    if (candidates.length === 0) return [];
    const { score } = candidates[0]!;
    const best = candidates.filter((each) => each.score === score);
    return {
      suspect,
      best,
      score,
      choices: candidates.slice(0, Math.max(best.length, FEW_CHOICES)),
    };
  });
}

/** The readings that cannot be taken in view of the others, though each has one best candidate. */
function conflicting(ranked: readonly RankedSuspect[], context: SchemaContext): Set<RankedSuspect> {
  const sharing = new Map<DataNode | undefined, RankedSuspect[]>();
  const filling = new Map<DataNode, RankedSuspect[]>();
  for (const one of ranked) {
    const { placedFixes, fills, keepsSchema } = one.best[0]!;
    const slot = keepsSchema ? undefined : placedFixes.at(-1)!.to;
    if (slot?.parent!.isObject) addTo(sharing, slot, one);
    if (fills) addTo(filling, fills, one);
  }
  // Reject moves that together make a valid parent invalid.
  const incomplete = [...filling].filter(([place, movers]) => {
    if (movers[0]!.best[0]!.supplies!.length > 0) return false;
    return fitAt(place.with(objectOf(movers.map(({ suspect }) => suspect))), context) === "wrong";
  });
  const contested = [...sharing.values()].filter((rivals) => rivals.length > 1);
  return new Set([...contested.flat(), ...incomplete.flatMap(([, movers]) => movers)]);
}

/** Whether an earlier pass's proposal still counts beside a change of structure. It adds and drops nothing. */
const isLossless = (proposal: Proposal | undefined): boolean =>
  isTypoOrTypeFix(proposal) || proposal?.kind === "wrap";

function proposalFor(place: DataNode, candidate: Candidate, earlier?: Proposal): Proposal {
  const { repair, placedFixes, others, action, verdict, drops } = candidate;
  const otherwise = isLossless(earlier) ? earlier : undefined;
  return {
    kind: "restructure",
    repair,
    place,
    others,
    placedFixes,
    action,
    verdict,
    drops,
    safe: false,
    otherwise,
  };
}

/** Names the choices, where none is taken: "perhaps move under a or move under b". */
function hintFor(best: readonly Candidate[], elsewhere: DataNode | undefined): string {
  if (elsewhere) return `its value may be the one at ${elsewhere.path()}`;
  const actions = best.slice(0, MAX_CHOICES).map(({ action }) => action);
  if (best.length > MAX_CHOICES) actions.push(`one of ${best.length - MAX_CHOICES} more`);
  return `perhaps ${either(actions)}`;
}

/** Moves, merges, splits, folds, wraps and renames what stands in the wrong place or form. */
export const restructure: Pass = (diagnoses, repairContext) => {
  if (!repairContext.info) return [...diagnoses];
  const context = repairContext as SchemaContext;
  const suspects = new Suspects(diagnoses, context);
  // Where two readings explain one finding, the better wins; of equals, the one that explains more.
  const ranked = rankSuspects(suspects, context).sort(
    (a, b) => b.score - a.score || a.suspect.depth - b.suspect.depth,
  );
  const isClear = ({ best, score }: RankedSuspect): boolean => best.length === 1 && score >= ENOUGH;
  const conflicts = conflicting(ranked.filter(isClear), context);

  const replaced = new Map<Diagnosis, Diagnosis[]>();
  // The findings that a better reading is about, and those elsewhere that it ends.
  const [explained, ended] = [new Set<Diagnosis>(), new Set<Diagnosis>()];
  for (const one of ranked) {
    const { suspect, best } = one;
    const [candidate] = best as [Candidate];
    const isTaken = isClear(one) && !conflicts.has(one);
    const isWhole = isTaken && !candidate.keepsSchema;
    const changed = [
      suspect,
      ...(isTaken && candidate.keepsSchema ? (candidate.others ?? []) : []),
    ];
    const own = changed.flatMap((place) =>
      suspects
        .within(place)
        .filter(({ finding }) => isWhole || isOwnFault(finding, place, context.info)),
    );
    if (own.some((each) => explained.has(each) || ended.has(each))) continue;
    for (const each of own) explained.add(each);

    const supplied = new Set(best.flatMap(({ supplies }) => supplies ?? []));
    if (isTaken) for (const each of supplied) ended.add(each);
    const proposal = isTaken ? proposalFor(suspect, candidate, own[0]?.proposal) : undefined;
    for (const diagnosis of new Set([...own, ...supplied])) {
      const list = replaced.get(diagnosis) ?? [];
      if (proposal) {
        // One missing key may be supplied by several moves, and then stands once for each.
        if (!list[0]?.proposal || list[0].hint !== undefined) list.length = 0;
        list.push({ finding: diagnosis.finding, proposal });
      } else if (list.length === 0) {
        // A choice is open, so nothing is dropped or filled in meanwhile.
        const kept = isLossless(diagnosis.proposal);
        const hint =
          (explained.has(diagnosis) || own.length === 0) && !kept && !conflicts.has(one)
            ? hintFor(best, explained.has(diagnosis) ? undefined : suspect)
            : "";
        const choices = hint
          ? one.choices.map((each) => proposalFor(suspect, each))
          : diagnosis.choices;
        const { finding } = diagnosis;
        list.push({ finding, proposal: kept ? diagnosis.proposal : undefined, choices, hint });
      }
      replaced.set(diagnosis, list);
    }
  }
  return diagnoses.flatMap((diagnosis) => replaced.get(diagnosis) ?? diagnosis);
};
