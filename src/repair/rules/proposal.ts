import type { Fix } from "../../fix/index.js";
import type { Site } from "../site.js";

/** A fix that a rule or a hand-written validator suggests, before it has been tried. */
export interface Proposal {
  readonly rule: "convert" | "respell" | "rename" | "fill" | "drop" | "clamp" | "wrap" | "authored";
  /** The place that changes. */
  readonly place: Site;
  readonly safe: boolean;
  /** The new value; for `rename`, the new key; for `authored`, the fix. */
  readonly value?: unknown;
  /** What to try if this one does not remove the issue. */
  readonly otherwise?: Proposal | undefined;
}

/** How the source text spells the number or boolean at a place, where there is a source. */
export type Spelling = (place: Site) => string | undefined;

/**
 * Whether the proposal only reads what was written in another way. These go first: until keys and
 * tags are read rightly, the validator may be holding the data to the wrong part of its schema.
 */
export function isReading({ rule }: Proposal): boolean {
  return rule === "convert" || rule === "respell" || rule === "rename" || rule === "authored";
}

/** The proposal as a fix for the data as it now stands. */
export function toFix({ rule, place, value }: Proposal, reason: string): Fix {
  const path = place.path();
  switch (rule) {
    case "authored":
      return { reason, ...(value as Fix) };
    case "rename":
      return { op: "move", path, to: place.parent!.child(value as string).path(), reason };
    case "fill":
      return { op: "default", path, value, reason };
    case "drop":
      return { op: "delete", path, reason };
    default:
      return { op: "set", path, value, reason };
  }
}
