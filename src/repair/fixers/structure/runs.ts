// Unknown keys in a row have most likely lost one parent, or one indentation, together.
import type { DataNode } from "../../../validation/data-node.js";
import { type Candidate, ENOUGH } from "./candidate.js";
import type { Suspects } from "./suspects.js";

/** The runs of two or more unknown keys with nothing between them. */
function runsAmong(members: Iterable<DataNode>, suspects: Suspects): DataNode[][] {
  const unknown = new Set(
    [...members].filter((each) => each.parent?.isObject && suspects.isUnknown(each)),
  );
  const after = (member: DataNode): DataNode => suspects.neighboursOf(member).following!;
  const followers = new Set([...unknown].map(after));
  return [...unknown]
    .filter((first) => !followers.has(first) && unknown.has(after(first)))
    .map((first) => {
      const run = [];
      for (let at = first; unknown.has(at); at = after(at)) run.push(at);
      return run;
    });
}

/** Where all keys of a run have enough evidence for one destination, drops their moves to any other. */
export function keptTogether(
  candidates: ReadonlyMap<DataNode, Candidate[]>,
  suspects: Suspects,
): Map<DataNode, Candidate[]> {
  const kept = new Map(candidates);
  const isMove = ({ repair }: Candidate): boolean => repair === "move-key";
  for (const run of runsAmong(candidates.keys(), suspects)) {
    const shared = run
      .map((member) =>
        candidates.get(member)!.filter((each) => isMove(each) && each.score >= ENOUGH),
      )
      .map((moves) => moves.map(({ destination }) => destination))
      .reduce((common, places) => common.filter((each) => places.includes(each)));
    const staysWithRun = (each: Candidate): boolean =>
      !isMove(each) || shared.includes(each.destination);
    for (const member of shared.length > 0 ? run : [])
      kept.set(member, candidates.get(member)!.filter(staysWithRun));
  }
  return kept;
}
