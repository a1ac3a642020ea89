import type { DataNode } from "../../validation/data-node.js";
import type { Diagnosis, Edit } from "../proposal.js";

/** What speaks for a candidate. Its score is the sum, less 1 for each further step that it takes. */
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

/** The least score at which a candidate is taken. One with less is only named in the message. */
export const ENOUGH = 3;

/** One way to read a structural mistake. */
export interface Candidate {
  readonly score: number;
  /** What it does, as an order: "move under strategy". */
  readonly action: string;
  /** What that says of the data: "belongs under strategy". */
  readonly verdict: string;
  readonly edits: readonly Edit[];
  /** The places that it changes, besides the suspect. */
  readonly others?: readonly DataNode[];
  /** The issues elsewhere that it ends. */
  readonly supplies?: readonly Diagnosis[];
  /** Whether a value is dropped, though an equal one stays. */
  readonly drops?: boolean;
  /** Whether what is inside the suspect stays under the same part of the schema. */
  readonly keepsSchema?: boolean;
  /** The key that it creates or fills, which must pass with all that is moved into it. */
  readonly fills?: DataNode | undefined;
}
