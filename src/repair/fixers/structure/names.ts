// Candidates for a key that goes by another name.
import { keysText } from "../../../lexer/quoting.js";
import type { DataNode } from "../../../validation/data-node.js";
import { areRelated, isAbbreviation } from "../../../validation/typos.js";
import { WordIndex } from "../../../validation/word-index.js";
import { isVacant } from "../../key-index.js";
import { moveFix } from "../../proposal.js";
import { type Candidate, ENOUGH, EVIDENCE, WEIGHT } from "./candidate.js";
import { fitAt, isDeclared, type SchemaContext } from "./fit.js";
import type { Suspects } from "./suspects.js";

/** The absent keys beside a stray one that it may stand for, and whose value it could be. */
export function otherNames(
  member: DataNode,
  suspects: Suspects,
  context: SchemaContext,
): Candidate[] {
  const [object, name] = [member.parent!, String(member.key)];
  const { info, keys } = context;
  const wanted = suspects.wantedIn(object);
  // A key that the schema knows in another place was more likely meant as that.
  const isLone =
    wanted.length > 0 &&
    suspects.unknownIn(object) === 1 &&
    suspects.isUnknown(member) &&
    info.declarationsOf(name).length === 0;

  const declared = keys.declaredIn(object);
  const names = isLone ? [...declared] : WordIndex.of(declared).relatedOrAbbreviated(name);
  return names.flatMap((key) => {
    if (!isVacant(object, key)) return [];
    const target = object.child(key);
    const supplies = suspects.wanting(target);
    let score: number;
    if (areRelated(name, key))
      score = ENOUGH + (supplies.length > 0 ? EVIDENCE.supplies : WEIGHT.relatedName);
    else if (isLone && supplies.length > 0)
      score = ENOUGH + (isAbbreviation(name, key) ? WEIGHT.abbreviation : 0);
    else if (isAbbreviation(name, key)) score = EVIDENCE.tolerated;
    else return [];
    if (!isDeclared(target, info) || fitAt(target.with(member.value), context) === "wrong")
      return [];
    const [action, verdict] = [`rename to ${keysText([key])}`, `stands for ${keysText([key])}`];
    return {
      repair: "rename-key" as const,
      score,
      action,
      verdict,
      placedFixes: [moveFix(member, target)],
      others: [target],
      supplies,
    };
  });
}
