import type { RepairId } from "../../../repair-ids.js";
import type { DataNode } from "../../../validation/data-node.js";
import type { Diagnosis, PlacedFix } from "../../proposal.js";

/** What speaks for a candidate. Its score is the sum, with the weights below. */
export const EVIDENCE = {
  /** The new place names the key, or the value is of the very form that its place wants. */
  declared: 4,
  /** The new place takes any key, but names the keys inside the value. */
  described: 3.25,
  /** The new place merely takes it. */
  tolerated: 0.5,
  /** It supplies what is reported missing, or fills a key that is reported empty. */
  supplies: 2,
  /** It changes only indentation: no entry passes another. */
  adjacent: 1,
} as const;

/** What is added to a score, or taken from it, to rank candidates with the same evidence. */
export const WEIGHT = {
  /** Each level that a move takes beyond the first, and each other thing that it must assume. */
  step: 1,
  /** The value would still have a typo or a wrong type, or a fault deep inside it. */
  faultInside: 0.25,
  /** A merge keeps the order of keys that the list's other elements have, or goes against it. */
  keyOrder: 0.25,
  /** Each element that a merge joins, so that the smaller merge wins. */
  mergedElement: 0.01,
  /** The schema names the one key that the value would stand under, as `interval` for `schedule: daily`. */
  soleKey: 0.5,
  /** One name is a longer form of the other, as `environment` is of `env`. */
  relatedName: 0.5,
  /** One name is short for the other, as `cmd` is for `command`, and the other is missing. */
  abbreviation: 1,
  /** The rest of the data has the same key in such a place. */
  precedent: 0.125,
  /** A value looks like those that a missing key has elsewhere. */
  usualLook: 0.25,
  /** A missing key's description uses the name of the key that stands for it. */
  describedName: 0.5,
  /** A key that reverses the sense of its value, as `exclude` does, is not the one that was left out. */
  qualifier: 0.25,
  /** A map that takes any key is there already, and need not be created. */
  presentMap: 0.125,
  /** A map that takes any key wants text in the very format that the value has. */
  askedFor: 0.1875,
} as const;

/** The least score at which a candidate is taken. One with less is only a choice. */
export const ENOUGH = 3;

/** Of more declared keys than this, only those are tried that are missing or have a similar name. */
export const MAX_TRIED_KEYS = 100;

/** One way to read a structural mistake. */
export interface Candidate {
  readonly repair: RepairId;
  readonly score: number;
  /** What it does, as an order: "move under strategy". */
  readonly action: string;
  /** What that says of the data: "belongs under strategy". */
  readonly verdict: string;
  readonly placedFixes: readonly PlacedFix[];
  /** The object that it moves the suspect into. */
  readonly destination?: DataNode;
  /** The places that it changes, besides the suspect. */
  readonly others?: readonly DataNode[];
  /** The issues elsewhere that it ends. */
  readonly supplies?: readonly Diagnosis[];
  /** Whether a value is dropped, though it is empty or an equal one stays. */
  readonly drops?: boolean;
  /** Whether what is inside the suspect stays under the same part of the schema. */
  readonly keepsSchema?: boolean;
  /** The key that it creates or fills, which must pass with all that is moved into it. */
  readonly fills?: DataNode | undefined;
}
