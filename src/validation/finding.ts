import type { Fix } from "../fix/index.js";
import type { Path } from "../path/path.js";
import type { RepairId } from "../repair-ids.js";
import type { DataNode } from "./data-node.js";
import type { SchemaScope } from "./shape.js";

/** What sort of mistake an issue is, in the same words for every validator. */
export type IssueKind =
  | "syntax"
  | "type"
  | "enum"
  | "missing"
  | "unknown"
  | "key"
  | "range"
  | "duplicate"
  | "union"
  | "deprecated"
  | "invalid";

/** A numeric limit that a value has passed. */
export interface Bound {
  readonly side: "min" | "max";
  readonly limit: number;
  readonly exclusive: boolean;
}

/** What an adapter makes of a validator's complaint: facts only, from which the fixers find a fix. */
export interface Finding {
  /** The exact place: for a missing or unknown key, that key. */
  readonly place: DataNode;
  readonly kind: IssueKind;
  readonly message: string;
  /** The types that would be accepted, by their JSON Schema names. */
  readonly types?: readonly string[];
  /** The values that would be accepted; for `unknown` and `key`, the keys. */
  readonly allowed?: readonly unknown[];
  readonly bound?: Bound;
  /** For a duplicate, the earlier element that it equals. */
  readonly duplicateOf?: DataNode;
  /** For a failed union, what each of its branches objects to. */
  readonly branches?: readonly (readonly Finding[])[];
  /** Beside `branches`: the schema info of each, where the adapter can tell. */
  readonly branchScopes?: readonly (SchemaScope | undefined)[];
  /** Set for a union whose message the schema's author wrote. */
  readonly hasOwnMessage?: boolean;
  /** Set for a union that failed because several of its branches fit. */
  readonly matchesSeveral?: boolean;
  /** For a union whose branches each want another key: those keys. */
  readonly wanted?: readonly DataNode[] | undefined;
  /** The keys whose presence causes it: one that requires the missing key, or some that exclude each other. */
  readonly causes?: readonly DataNode[] | undefined;
  /** Set for an unknown key that the schema lets in, and that only `strict` reports. */
  readonly isTolerated?: boolean;
  /** The part of the schema that raised the issue, where the adapter can tell. */
  readonly scope?: SchemaScope;
  /** The places that a condition read in order to choose the rule that failed. */
  readonly conditionInputs?: readonly DataNode[];
  /** Set for a custom validator's issues, for which the fixers propose nothing. */
  readonly custom?: CustomFix;
  /** Whether it stands even if it is about a placeholder, which is then judged as text. */
  readonly judgesText?: boolean | undefined;
  /** The declared rule that it comes from. */
  readonly rule?: RuleLabel | undefined;
  /** Without it, the severity is that of its rule, or else an error. */
  readonly severity?: Severity;
}

/** A warning is reported and fixed like an error, but does not make the data invalid. */
export type Severity = "error" | "warning";

/** What names a declared rule in its issues. */
export interface RuleLabel {
  readonly id: string;
  readonly severity: Severity;
}

/** What a custom validator adds to a finding. */
export interface CustomFix {
  /** They apply together or not at all. */
  readonly fixes: readonly Fix[];
  /** Set where the fixes are a built-in repair's guess, and not the validator's own. */
  readonly repair?: RepairId;
  /** That repair's guesses. They count where there are several, and so no `fixes`. */
  readonly choices?: readonly Fix[];
  /** The places whose values the fixes copy. */
  readonly copies?: readonly DataNode[];
  /** Whether the issue stands even if its value is a placeholder or has a tag. */
  readonly asWritten?: boolean | undefined;
  readonly safe: boolean;
  /** The issue's path as it was written, where that leads to no one place. */
  readonly path: Path | undefined;
}

/** The part of a finding that is left once its place and message are known. */
export type Facts = Omit<Finding, "place" | "message">;

/** The finding for a key that the object at its parent does not allow. */
export function unknownKey(place: DataNode, allowed?: readonly unknown[]): Finding {
  return { place, kind: "unknown", message: "is not a known key", allowed };
}

/** The facts of a passed bound. Only a number gets one: libraries give lengths and dates the same code, and those are `invalid`. */
export function rangeFacts(
  place: DataNode,
  side: Bound["side"],
  limit: unknown,
  exclusive = false,
): Facts {
  if (typeof place.value !== "number" || typeof limit !== "number") return { kind: "invalid" };
  return { kind: "range", bound: { side, limit, exclusive } };
}

/**
 * Places a finding by the keys that a validator reported, starting from `base`. Keys that lead
 * where no path can (into a Set, or into text that the schema parsed) leave a plain issue at the
 * last real place, so that no fix is aimed at the wrong value.
 */
export function locate(
  base: DataNode,
  keys: readonly unknown[],
  message: string,
  translate: (place: DataNode) => Facts | Finding[],
): Finding[] {
  let place = base;
  for (const [step, key] of keys.entries()) {
    if (!place.canHold(key)) {
      const rest = keys.slice(step).filter((each) => Object(each) !== each && each !== null);
      const inside = rest.length > 0 ? ` (at ${rest.map(String).join(", ")} inside it)` : "";
      return [{ place, kind: place.isMissing ? "missing" : "invalid", message: message + inside }];
    }
    place = place.child(key);
  }
  const facts = translate(place);
  return Array.isArray(facts) ? facts : [{ place, message, ...facts }];
}
