import { equal } from "../data/values.js";
import type { Finding } from "./finding.js";
import { Opacity } from "./opaque.js";
import type { Outline } from "./outline.js";
import { isOverflow, type Site, tooDeep } from "./site.js";
import { dropRepeat, surelyEqual } from "./rules/duplicates.js";
import { KeyRules } from "./rules/keys.js";
import { isReading, type Proposal, type Spelling } from "./rules/proposal.js";
import { clamp, fill, reread } from "./rules/values.js";
import { disturbs, withoutOpaque } from "./sparing.js";
import { chooseBranch } from "./unions.js";

/** A finding, and the fix that is proposed for it. */
export interface Diagnosis {
  readonly finding: Finding;
  readonly proposal?: Proposal | undefined;
}

/** Several validators report a missing member as an `undefined` of the wrong type. */
function normalise(finding: Finding): Finding {
  const { place, kind, authored } = finding;
  const mismatch = kind === "type" || kind === "enum" || kind === "union";
  if (!mismatch || authored || !place.absent || !place.parent) return finding;
  return { ...finding, kind: "missing", branches: undefined };
}

/** Drops repeats, and a type issue beside a list of the values that the place may have. */
function distinct(findings: readonly Finding[]): Finding[] {
  const listed = new Set(findings.filter(({ kind }) => kind === "enum").map(({ place }) => place));
  const seen = new Map<Site, Set<string>>();
  return findings.filter(({ place, kind, message, authored, branches }) => {
    if (authored || branches) return true;
    if (kind === "type" && listed.has(place)) return false;
    const messages = seen.get(place) ?? new Set();
    seen.set(place, messages);
    return !messages.has(message) && messages.add(message);
  });
}

/** What is reported for a union keeps the message that the schema's author gave to that union. */
function inWordsOf(union: Finding, part: Finding): Finding {
  if (!union.hasOwnMessage) return part;
  const isWhole = part.place === union.place;
  return { ...part, message: isWhole ? union.message : `${part.message} (${union.message})` };
}

function preferring(first: Proposal | undefined, otherwise?: Proposal): Proposal | undefined {
  return first ? { ...first, otherwise } : otherwise;
}

/** Withdraws the renames that compete for one key. Which of them was meant cannot be told. */
function withoutCollisions(diagnoses: Diagnosis[]): Diagnosis[] {
  const claims = new Map<Site, Set<Site>>();
  const targetOf = ({ place, value }: Proposal): Site => place.parent!.child(value as string);
  for (const { proposal } of diagnoses) {
    if (proposal?.rule !== "rename") continue;
    const target = targetOf(proposal);
    claims.set(target, (claims.get(target) ?? new Set<Site>()).add(proposal.place));
  }
  return diagnoses.map((each) => {
    const contested = each.proposal?.rule === "rename" && claims.get(targetOf(each.proposal))!.size;
    return contested && contested > 1 ? { finding: each.finding } : each;
  });
}

/** Turns one validation's findings into issues with proposals, the same way for every validator. */
export function diagnose(
  findings: readonly Finding[],
  outline: Outline | undefined,
  spelling: Spelling = () => undefined,
  opacity: Opacity = new Opacity(() => false, false),
): Diagnosis[] {
  const keys = new KeyRules(
    outline,
    (a, b) => equal(a.value, b.value) && surelyEqual(a, b, spelling) && !opacity.touches(a),
  );
  const sparing = (proposal: Proposal | undefined): Proposal | undefined =>
    proposal && !disturbs(proposal, opacity, spelling) ? proposal : undefined;

  function forMissing(finding: Finding): Proposal | undefined {
    const suspects = keys.suspects(finding.place);
    if (suspects.length === 0) return fill(finding, outline);
    const likeliest = suspects.length === 1 ? suspects : suspects.filter(({ safe }) => safe);
    return likeliest.length === 1 ? likeliest[0] : undefined;
  }

  function forKind(finding: Finding): Proposal | undefined {
    switch (finding.kind) {
      case "type":
      case "enum":
        return reread(finding, outline, spelling);
      case "missing":
        return forMissing(finding);
      case "unknown":
      case "key":
        return keys.unknown(finding);
      case "range":
        return clamp(finding, outline, spelling);
      case "duplicate":
        return dropRepeat(finding, spelling);
      default:
        return undefined;
    }
  }

  function propose(finding: Finding): Proposal | undefined {
    const { place, kind, authored } = finding;
    if (authored) {
      const { fix, safe, target = place } = authored;
      return sparing(fix && { rule: "authored", place: target, value: fix, safe });
    }
    const aboutKey = kind === "unknown" || kind === "key";
    return preferring(keys.astray(aboutKey ? place.parent! : place), sparing(forKind(finding)));
  }

  /** A rule that a condition chose is in doubt while what the condition read is wrong or opaque. */
  function doubt(diagnosis: Diagnosis, faulty: ReadonlySet<Site>): Diagnosis {
    const { finding, proposal } = diagnosis;
    for (const premise of finding.premises ?? []) {
      if (premise === finding.place) continue;
      const [suspect, rival] = keys.suspects(premise);
      if (suspect && suspect.place === proposal?.place) return diagnosis;
      if (suspect) return { finding, proposal: rival ? undefined : suspect };
      if (faulty.has(premise) || opacity.covers(premise)) return { finding };
    }
    return diagnosis;
  }

  function diagnoseAll(list: readonly Finding[]): Diagnosis[] {
    const diagnoses = distinct(list.map(normalise)).flatMap((finding): Diagnosis[] => {
      if (!finding.branches) return [{ finding, proposal: propose(finding) }];
      const { premises } = finding;
      const renamed = keys.astray(finding.place);
      return chooseBranch(finding, diagnoseAll).map((each) => ({
        finding: { ...inWordsOf(finding, each.finding), ...(premises && { premises }) },
        proposal: preferring(renamed, each.proposal),
      }));
    });
    const faulty = new Set(
      diagnoses
        .filter(({ finding, proposal }) => !finding.premises || (proposal && isReading(proposal)))
        .map(({ finding }) => finding.place),
    );
    return diagnoses.map((diagnosis) => doubt(diagnosis, faulty));
  }

  try {
    const diagnoses = diagnoseAll(withoutOpaque(findings, opacity));
    const kept = new Set(distinct(diagnoses.map(({ finding }) => finding)));
    return withoutCollisions(diagnoses.filter(({ finding }) => kept.has(finding)));
  } catch (error) {
    // A union at every level of deep data takes several frames for each level.
    throw isOverflow(error) ? tooDeep(error) : error;
  }
}
