import { equal } from "../data/values.js";
import type { Fix } from "../fix/index.js";
import type { Key } from "../path/segments.js";
import type { RepairId } from "../repair-ids.js";
import type { DataNode } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";

/** A fix, with the places that it names. A custom fix with a selector names no one place. */
export interface PlacedFix {
  readonly fix: Fix;
  readonly place: DataNode | undefined;
  readonly to?: DataNode | undefined;
  /** For a `set` that only changes a value's form: the keys in the new value of each old part. */
  readonly kept?: readonly (readonly [keys: readonly Key[], part: DataNode])[];
  /** Whether it creates a parent that several proposals need, and so is made only once. */
  readonly isShared?: boolean;
  /** Whether an earlier fix of its proposal has changed one of its places, or what holds it. */
  readonly isSequel?: boolean;
}

/**
 * The phase in which each kind of proposal is tried. Typos and types go first: until keys and tags
 * are right, the validator may be holding the data to the wrong part of its schema. Values are
 * added or dropped only once all that is there stands in its place.
 */
const PHASES = {
  custom: 0,
  convert: 0,
  respell: 0,
  rename: 0,
  restructure: 1,
  fill: 2,
  clamp: 2,
  replace: 2,
  wrap: 2,
  remove: 2,
};

/** Fixes that are suggested, before they have been tried. They apply together or not at all. */
export interface Proposal {
  readonly kind: keyof typeof PHASES;
  /** The built-in repair that it comes from. A validator's or a rule's own fixes have none. */
  readonly repair?: RepairId;
  /** The place that it is about. Nothing else at or inside this place changes in the same round. */
  readonly place: DataNode;
  /** The other places that it changes, of which the same holds. */
  readonly others?: readonly DataNode[] | undefined;
  /** Where this is given, other proposals are kept only from these places. */
  readonly owns?: readonly DataNode[];
  readonly placedFixes: readonly PlacedFix[];
  /** Whether it drops a value. */
  readonly drops?: boolean | undefined;
  /** For a change of structure: what it does, and what that says of the data. */
  readonly action?: string;
  readonly verdict?: string;
  readonly safe: boolean;
  /** What to try if this one does not remove the issue. */
  readonly otherwise?: Proposal | undefined;
}

/** Beyond this many choices, only equally good ones are offered. */
export const FEW_CHOICES = 3;

/** A finding, and what is proposed for it. */
export interface Diagnosis {
  readonly finding: Finding;
  readonly proposal?: Proposal | undefined;
  /** Readings that are not made, the likeliest first. They count only without a `proposal`. */
  readonly choices?: readonly Proposal[] | undefined;
  /** Set where a pass has seen several readings, or a reason to do nothing: words for the message. */
  readonly hint?: string | undefined;
  /** The failed union that this is reported for. The choice of branch has settled its proposal. */
  readonly union?: Finding | undefined;
}

/** Proposals of an earlier phase are all tried before any of a later one. */
export const phaseOf = ({ kind }: Proposal): number => PHASES[kind];

/** Whether a proposal only corrects a spelling or a type, and so adds, drops and moves no value. */
export const isTypoOrTypeFix = (proposal: Proposal | undefined): boolean =>
  !!proposal && phaseOf(proposal) === 0;

/** A fix that assigns a value; with `"default"`, only where there is none. */
export function setFix(place: DataNode, value: unknown, op: "set" | "default" = "set"): PlacedFix {
  return { fix: { op, path: place.keys(), value }, place };
}

/** A fix that moves a value to a place that is free. */
export function moveFix(place: DataNode, to: DataNode): PlacedFix {
  return { fix: { op: "move", path: place.keys(), to: to.keys() }, place, to };
}

/** A fix that deletes a value. */
export function deleteFix(place: DataNode): PlacedFix {
  return { fix: { op: "delete", path: place.keys() }, place };
}

/** A proposal of one fix. */
export function proposalOf(kind: Proposal["kind"], placed: PlacedFix, safe: boolean): Proposal {
  return { kind, place: placed.place!, placedFixes: [placed], safe };
}

/** The key that a proposal renames its place to, if it is a rename. */
export function renameTarget(proposal: Proposal | undefined): DataNode | undefined {
  return proposal?.kind === "rename" ? proposal.placedFixes[0]!.to : undefined;
}

/** A fix with its issue's message as the reason, unless it has one of its own. */
export function withReason(fix: Fix, reason: string): Fix {
  return { ...fix, reason: fix.reason ?? reason };
}

/**
 * A rule's fix, without its reason if that would change what it writes. In a document, a `set`
 * that has a reason and turns a number into its own text keeps the number's spelling.
 */
export function asRuleWrites(fix: Fix): Fix {
  if (fix.op !== "set" || typeof fix.expect !== "number" || fix.value !== String(fix.expect))
    return fix;
  const bare = { ...fix };
  delete bare.reason;
  return bare;
}

/** Whether a fix would change the data as it was when the fix was proposed. */
export function hasWork({ fix, place }: PlacedFix): boolean {
  if (!place) return false;
  if (fix.op === "set") return !equal(place.value, fix.value);
  return fix.op === "delete" || fix.op === "move"
    ? !place.isMissing
    : (place.value ?? null) === null;
}

/** What a fix does, without the path, which may change with an index. */
export function effectOf({ fix, place, to }: PlacedFix): unknown[] {
  const detail =
    fix.op === "move" ? (to ? [to.key, to.depth] : String(fix.to)) : "value" in fix && fix.value;
  return [fix.op, place ? "" : String(fix.path), detail];
}

/** A proposal that drops a value. That is never safe. */
export function removalOf(place: DataNode): Proposal {
  return { ...proposalOf("remove", deleteFix(place), false), drops: true };
}
