import type { Place } from "../data/place.js";
import type { Fix } from "../fix/index.js";
import type { RepairId } from "../repair-ids.js";
import type { Facts } from "../validation/finding.js";

/** What a test finds wrong at a place. */
export interface Failure {
  readonly place: Place;
  /** For a rule that has no message. */
  readonly message: string;
  /** Follows the rule's own message, which cannot name the other place. */
  readonly note?: string | undefined;
  readonly facts?: Partial<Facts>;
  /** What `@` is in the message, if not the value at the place. */
  readonly subject?: Place;
  /** For a rule that has no fix of its own, an unsafe one, or several that are equally likely. */
  readonly guesses?: readonly Fix[];
  /** The repair that the guesses belong to. */
  readonly repair?: RepairId;
  /** The place in this document whose value the guess copies. */
  readonly copied?: Place | undefined;
  /** Why no fix may be made, not even the rule's own. */
  readonly whyUnfixed?: string | undefined;
  /** Whether the test is about the value as it is written, even if that is a placeholder. */
  readonly asWritten?: boolean;
}

/** Tests one match. It serves one validation of one document. */
export type Test = (match: Place) => Failure[];
