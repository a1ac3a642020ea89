import { equal } from "../data/values.js";
import { keysText } from "../lexer/quoting.js";
import type { Diagnosis } from "./diagnose.js";
import type { Finding } from "./finding.js";
import type { Outline } from "./outline.js";
import { type Site, typeOf } from "./site.js";
import { mustBe } from "./wording.js";

/** How strongly each sort of objection speaks against a branch being the one that was meant. */
const COST = {
  safeReading: 1,
  guess: 6,
  fault: 12,
  stranger: 48,
  wrap: 50,
  wrongTag: 60,
  wrongType: 120,
};

/** Faults deep inside one member show that the branch fits at the top, so they count for less. */
const MEMBER_CAP = 6;

/** How much likelier than every other a branch must be before its fixes are offered. */
const MARGIN = 5;

/** With more branches in doubt than this, a message lists none of them. */
const MAX_WISHES = 4;

interface Branch {
  readonly objections: readonly Diagnosis[];
  readonly cost: number;
}

const isMismatch = ({ kind }: Finding): boolean => kind === "type" || kind === "enum";

function isWrongTag({ finding, proposal }: Diagnosis, union: Site): boolean {
  const { place, kind, allowed, types = [] } = finding;
  return !proposal && place.parent === union && kind === "enum" && !types.length && !!allowed;
}

function costOf(objection: Diagnosis, union: Site): number {
  const { finding, proposal } = objection;
  const rule = proposal?.rule;
  if (rule === "convert" || rule === "respell" || rule === "rename") {
    return proposal!.safe ? COST.safeReading : COST.guess;
  }
  // To fit too many forms is no sign of the wrong branch: a misspelt tag has that effect.
  if (finding.overmatched) return COST.safeReading;
  if (finding.place === union && isMismatch(finding)) {
    if (finding.allowed?.some((value) => typeOf(value) === typeOf(union.value))) return COST.fault;
    return rule === "wrap" ? COST.wrap : COST.wrongType;
  }
  return isWrongTag(objection, union) && finding.allowed!.length === 1 ? COST.wrongTag : COST.fault;
}

/** Whether a branch knows none of an object's keys, and so has few objections only by ignorance. */
function isStranger(objections: readonly Diagnosis[], union: Site, outline?: Outline): boolean {
  return (
    outline !== undefined &&
    objections.every(
      ({ finding, proposal }) =>
        finding.kind === "missing" && finding.place.parent === union && proposal?.rule !== "rename",
    ) &&
    union.names().every((name) => outline.lacks(union.child(name)))
  );
}

/** Any number can be made text, which would hide the fault that a branch for numbers has found. */
function withoutEscapes(all: Diagnosis[][], union: Site): Diagnosis[][] {
  const bounded = all.filter((objections) =>
    objections.every(({ finding }) => finding.place === union && finding.kind === "range"),
  );
  return bounded.length > 0 ? bounded : all;
}

function weigh(objections: readonly Diagnosis[], union: Site): Branch {
  // One misspelt key is both unknown and missing, and one member may break several rules.
  const costs = new Map<Site, number>();
  for (const objection of objections) {
    const { place } = objection.proposal ?? objection.finding;
    const member = place.lineage().find(({ parent }) => parent === union) ?? place;
    const [cost, sum] = [costOf(objection, union), costs.get(member) ?? 0];
    costs.set(member, Math.max(sum, member === place ? cost : Math.min(sum + cost, MEMBER_CAP)));
  }
  return { objections, cost: [...costs.values()].reduce((sum, cost) => sum + cost, 0) };
}

/** One finding for a place that several branches each want to be something else. */
function merge(findings: readonly Finding[]): Finding {
  const types = [...new Set(findings.flatMap((each) => each.types ?? []))];
  const allowed = [...new Set(findings.flatMap((each) => each.allowed ?? []))];
  const kind = allowed.length > 0 ? "enum" : "type";
  return { place: findings[0]!.place, kind, message: mustBe(types, allowed), types, allowed };
}

function sameIssue({ finding: a }: Diagnosis, { finding: b }: Diagnosis): boolean {
  return a.place === b.place && a.message === b.message;
}

function sameFix({ proposal: a }: Diagnosis, { proposal: b }: Diagnosis): boolean {
  return !!a && !!b && a.place === b.place && a.rule === b.rule && equal(a.value, b.value);
}

/** What every one of the likely branches objects to, and so is wrong whichever was meant. */
function common([first, ...others]: readonly Branch[]): Diagnosis[] {
  const placesOf = ({ finding, proposal }: Diagnosis): Site[] => [
    finding.place,
    proposal?.place ?? finding.place,
  ];
  const indexes = others.map(({ objections }) => {
    const byPlace = new Map<Site, Diagnosis[]>();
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

/** One issue for a union whose branches are equally likely, with what each would want first. */
function undecided(union: Finding, likely: readonly Branch[]): Diagnosis {
  const firsts = likely.map(({ objections }) => objections[0]!.finding);
  const together = firsts.every(({ place }) => place === firsts[0]!.place);
  const place = together ? firsts[0]!.place : union.place;
  const { depth } = place;
  const wishes = new Set(
    firsts.map((first) => `${keysText(first.place.keys().slice(depth))} ${first.message}`.trim()),
  );
  const listed = wishes.size > MAX_WISHES ? undefined : [...wishes].join("; or ");
  const message = together && listed ? listed : union.message + (listed ? ` (${listed})` : "");
  return { finding: { place, kind: "union", message } };
}

/** Reports a failed union as the branch that was most likely meant, with fixes only if clearly so. */
export function chooseBranch(
  union: Finding,
  diagnose: (findings: readonly Finding[]) => Diagnosis[],
): Diagnosis[] {
  const { place } = union;
  const diagnosed = union.branches!.map(diagnose);
  const strangers = new Set(
    diagnosed.filter((objections, index) => isStranger(objections, place, union.outlines?.[index])),
  );
  let all = withoutEscapes(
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
      strangers.has(each) ? { objections: each, cost: COST.stranger } : weigh(each, place),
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
  const shared = common(likely);
  if (shared.length > 0) return shared;
  if (best.cost < second!.cost) return best.objections.map(({ finding }) => ({ finding }));
  return [undecided(union, likely)];
}
