import { equal } from "../../data/values.js";
import { keysText } from "../../lexer/quoting.js";
import { type DataNode, typeOf } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import { ListCache } from "../../validation/list-cache.js";
import { listOf, mustBe } from "../../validation/messages.js";
import type { SchemaScope } from "../../validation/shape.js";
import type { Pass } from "../pass.js";
import { type Diagnosis, effectOf, isTypoOrTypeFix } from "../proposal.js";

/** How strongly each sort of objection speaks against a branch being the one that was meant. */
const COST = {
  safeFix: 1,
  guess: 6,
  fault: 12,
  knowsNoKey: 48,
  wrap: 50,
  wrongTag: 60,
  wrongType: 120,
};

/** Faults deep inside one member show that the branch fits at the top, so they count for less. */
const MEMBER_CAP = 6;

/** How much likelier than every other a branch must be before its fixes are offered. */
const MARGIN = 5;

/** With more branches in doubt than this, a message lists only the first. */
const MAX_LISTED_BRANCHES = 4;

/** Beside more shared objections than this, what else the branches want is not worked out. */
const MAX_SHARED = 20;

interface Branch {
  readonly objections: readonly Diagnosis[];
  readonly cost: number;
}

const isMismatch = ({ kind }: Finding): boolean => kind === "type" || kind === "enum";

function isWrongTag({ finding, proposal }: Diagnosis, union: DataNode): boolean {
  const { place, kind, allowed, types = [] } = finding;
  return !proposal && place.parent === union && kind === "enum" && !types.length && !!allowed;
}

function costOf(objection: Diagnosis, union: DataNode): number {
  const { finding, proposal } = objection;
  if (isTypoOrTypeFix(proposal)) return proposal!.safe ? COST.safeFix : COST.guess;
  // A value that matches several inner branches is still in this one: a typo in a tag causes that.
  if (finding.matchesSeveral) return COST.safeFix;
  if (finding.place === union && isMismatch(finding)) {
    if (finding.allowed?.some((value) => typeOf(value) === typeOf(union.value))) return COST.fault;
    return proposal?.kind === "wrap" ? COST.wrap : COST.wrongType;
  }
  return isWrongTag(objection, union) && finding.allowed!.length === 1 ? COST.wrongTag : COST.fault;
}

/** Whether a branch declares none of an object's keys. It then has few objections, but is no match. */
function knowsNoKey(
  objections: readonly Diagnosis[],
  union: DataNode,
  info?: SchemaScope,
): boolean {
  return (
    info !== undefined &&
    objections.every(
      ({ finding, proposal }) =>
        finding.kind === "missing" && finding.place.parent === union && proposal?.kind !== "rename",
    ) &&
    union.memberNames().every((name) => info.isUndeclared(union.child(name)))
  );
}

/** Keeps the branches that say a number is out of range. Turning it into text would hide that. */
function preferNumberBranches(all: Diagnosis[][], union: DataNode): Diagnosis[][] {
  const bounded = all.filter((objections) =>
    objections.every(({ finding }) => finding.place === union && finding.kind === "range"),
  );
  return bounded.length > 0 ? bounded : all;
}

function weigh(objections: readonly Diagnosis[], union: DataNode): Branch {
  // One misspelt key is both unknown and missing, and one member may break several rules.
  const costs = new Map<DataNode, number>();
  for (const objection of objections) {
    const { place } = objection.proposal ?? objection.finding;
    const member = place.withAncestors().find(({ parent }) => parent === union) ?? place;
    const [cost, sum] = [costOf(objection, union), costs.get(member) ?? 0];
    costs.set(member, Math.max(sum, member === place ? cost : Math.min(sum + cost, MEMBER_CAP)));
  }
  return { objections, cost: [...costs.values()].reduce((sum, cost) => sum + cost, 0) };
}

/** The same lists give the same list, which is then indexed only once. */
const joinedLists = new ListCache<readonly unknown[]>();

/** One finding for a place that several branches each want to be something else. */
function merge(findings: readonly Finding[]): Finding {
  const types = [...new Set(findings.flatMap((each) => each.types ?? []))];
  const lists = findings.map((each) => each.allowed).filter((each) => each !== undefined);
  const allowed = joinedLists.get(lists, () => [...new Set(lists.flat())]);
  const kind = allowed.length > 0 ? "enum" : "type";
  const { place } = findings[0]!;
  return { place, kind, message: mustBe(types, allowed, place.value), types, allowed };
}

function sameIssue({ finding: a }: Diagnosis, { finding: b }: Diagnosis): boolean {
  return a.place === b.place && a.message === b.message;
}

function sameFix({ proposal: a }: Diagnosis, { proposal: b }: Diagnosis): boolean {
  if (!a || !b || a.place !== b.place || a.kind !== b.kind) return false;
  return equal(a.placedFixes.map(effectOf), b.placedFixes.map(effectOf));
}

/** What every one of the likely branches objects to, and so is wrong whichever was meant. */
function common([first, ...others]: readonly Branch[]): Diagnosis[] {
  const placesOf = ({ finding, proposal }: Diagnosis): DataNode[] => [
    finding.place,
    proposal?.place ?? finding.place,
  ];
  const indexes = others.map(({ objections }) => {
    const byPlace = new Map<DataNode, Diagnosis[]>();
    for (const each of objections) {
      for (const place of placesOf(each)) byPlace.set(place, [...(byPlace.get(place) ?? []), each]);
    }
    return byPlace;
  });
  return first!.objections.flatMap((objection) => {
    const inAll = (same: typeof sameFix): boolean =>
      indexes.every((index) =>
        placesOf(objection).some((place) =>
          index.get(place)?.some((each) => same(objection, each)),
        ),
      );
    if (inAll(sameFix)) return objection;
    return inAll(sameIssue) ? { finding: objection.finding } : [];
  });
}

/** Whether a fix fills in a key that is all that some branch lacks, and that branch would not fill it in so. */
function isContested(objection: Diagnosis, branches: readonly Branch[]): boolean {
  return (
    objection.proposal?.kind === "fill" &&
    branches.some(
      ({ objections: [only, more] }) =>
        !more && sameIssue(only!, objection) && !sameFix(only!, objection),
    )
  );
}

const asChoice = ({ finding, proposal }: Diagnosis): Diagnosis => ({
  finding,
  choices: [proposal!],
});

/** One issue for branches that each lack other keys of the object, and object to nothing else. */
function lackingKeys({ place }: Finding, likely: readonly Branch[]): Diagnosis | undefined {
  const options = likely.flatMap(({ objections }) => {
    const [only, more] = objections.map(({ finding }) => finding);
    if (only?.wanted && only.place === place && !more) return only.wanted.map((key) => [key]);
    return [objections.map(({ finding }) => (finding.kind === "missing" ? finding.place : place))];
  });
  const isLack = (keys: DataNode[]): boolean =>
    keys.length > 0 && keys.every(({ parent }) => parent === place);
  const names = [
    ...new Set(options.map((keys) => keys.map(({ key }) => keysText([key])).join(" and "))),
  ];
  if (names.length < 2 || !options.every(isLack)) return undefined;
  const wanted = [...new Set(options.flat())];
  return { finding: { place, kind: "union", message: `needs one of ${listOf(names)}`, wanted } };
}

/** One issue for a union whose branches are equally likely, with what each would want first. */
function undecided(union: Finding, likely: readonly Branch[]): Diagnosis {
  const lacking = lackingKeys(union, likely);
  if (lacking) return lacking;
  const firsts = likely.map(({ objections }) => objections[0]!.finding);
  const together = firsts.every(({ place }) => place === firsts[0]!.place);
  const place = together ? firsts[0]!.place : union.place;
  const { depth } = place;
  const demands = new Set(
    firsts.map((first) => `${keysText(first.place.keys().slice(depth))} ${first.message}`.trim()),
  );
  const more = demands.size - MAX_LISTED_BRANCHES;
  const listed = [...demands]
    .slice(0, MAX_LISTED_BRANCHES)
    .concat(more > 0 ? `one of ${more} more` : [])
    .join("; or ");
  const message = together ? listed : `${union.message} (${listed})`;
  // A branch with one objection shows a way out: a fix, or a key to do without.
  const sole = likely.flatMap(({ objections }) => (objections.length === 1 ? objections : []));
  const causes = sole
    .filter(({ finding }) => finding.kind === "unknown")
    .map(({ finding }) => finding.place);
  const choices = sole
    .filter(
      (each, at) =>
        each.proposal &&
        !each.proposal.drops &&
        sole.findIndex((other) => sameFix(other, each)) === at,
    )
    .map(({ proposal }) => ({ ...proposal!, safe: false }));
  const finding: Finding = { place, kind: "union", message, causes: [...new Set(causes)] };
  // No other branch is one fix away, and this one changes only the value that all object to.
  return choices.length === 1 && together && causes.length === 0
    ? { finding, proposal: choices[0] }
    : { finding, choices };
}

/** Reports a failed union as the branch that was most likely meant, with fixes only if clearly so. */
function chooseBranch(
  union: Finding,
  diagnose: (findings: readonly Finding[]) => Diagnosis[],
): Diagnosis[] {
  const { place } = union;
  const diagnosed = union.branches!.map(diagnose);
  const ignorant = new Set(
    diagnosed.filter((objections, index) =>
      knowsNoKey(objections, place, union.branchScopes?.[index]),
    ),
  );
  let all = preferNumberBranches(
    diagnosed.filter((objections) => objections.length > 0),
    place,
  );
  if (all.length === 0) return [{ finding: union }];

  const wantsOther = ([only, more]: Diagnosis[]): boolean =>
    !more && only!.finding.place === place && isMismatch(only!.finding);
  const others = all.filter(wantsOther).map(([only]) => only!.finding);
  if (others.length > 1) all = [diagnose([merge(others)]), ...all.filter((o) => !wantsOther(o))];

  const branches = all
    .map((each) =>
      ignorant.has(each) ? { objections: each, cost: COST.knowsNoKey } : weigh(each, place),
    )
    .sort((a, b) => a.cost - b.cost);
  const [best, second] = branches as [Branch, ...Branch[]];

  // Where no branch knows the tag, what else each of them objects to is noise.
  for (const tag of best.objections.filter((objection) => isWrongTag(objection, place))) {
    const atTag = all.flat().filter(({ finding }) => finding.place === tag.finding.place);
    const refusals = atTag.filter((objection) => isWrongTag(objection, place));
    const rivals = branches.filter(({ cost }) => cost < COST.wrongType).length;
    if (refusals.length > 1 && refusals.length >= rivals) {
      return diagnose([merge(refusals.map(({ finding }) => finding))]);
    }
  }

  const likely = branches.filter(({ cost }) => cost - best.cost < MARGIN);
  const shared = common(likely).map((each) =>
    isContested(each, branches) ? asChoice(each) : each,
  );
  if (shared.length > 0) {
    const isShared = (objection: Diagnosis): boolean =>
      shared.some((each) => sameIssue(each, objection) || sameFix(each, objection));
    const isSmall = likely.length > 1 && shared.length <= MAX_SHARED;
    const rest = (isSmall ? likely : []).map((each) => ({
      ...each,
      objections: each.objections.filter((one) => !isShared(one)),
    }));
    const lacking = shared.some(({ proposal }) => isTypoOrTypeFix(proposal))
      ? undefined
      : lackingKeys(union, rest);
    return lacking ? [...shared, lacking] : shared;
  }
  if (best.cost < second!.cost) return best.objections.map(({ finding }) => ({ finding }));
  return [undecided(union, likely)];
}

/** Replaces each failed union by the findings and proposals of its likeliest branch. */
export const chooseUnionBranches: Pass = (diagnoses, { diagnosePart }) =>
  diagnoses.flatMap((diagnosis): Diagnosis | Diagnosis[] => {
    const { finding: union } = diagnosis;
    if (!union.branches) return diagnosis;
    return chooseBranch(union, diagnosePart).map(({ finding, proposal, choices }) => {
      const { conditionInputs = finding.conditionInputs, hasOwnMessage } = union;
      // A message that the schema's author gave to the union is kept.
      const own =
        finding.place === union.place ? union.message : `${finding.message} (${union.message})`;
      const message = hasOwnMessage ? own : finding.message;
      return { finding: { ...finding, message, conditionInputs }, proposal, choices, union };
    });
  });
