import type { Severity } from "../validation/finding.js";

/** A fix of a rule. Its paths start from `@`, the match, or from the root. */
export interface RuleFix {
  readonly op: "set" | "default" | "insert" | "delete" | "move";
  readonly path: string;
  readonly to?: string;
  /** Its strings take `${path}`. */
  readonly value?: unknown;
  readonly expect?: unknown;
  readonly before?: string;
  readonly reason?: string;
  /** Act on every match of `path`, even if there is none. */
  readonly all?: boolean;
}

/** A rule as a config file has it. docs/rules.md explains each field. */
export interface Rule {
  readonly id: string;
  readonly message?: string;
  readonly severity?: Severity;
  readonly files?: string | readonly string[];
  readonly when?: string;
  readonly each?: string;
  readonly assert?: string;
  readonly schema?: object | boolean;
  readonly refersTo?: string;
  readonly unique?: boolean;
  readonly fix?: readonly RuleFix[];
  readonly safe?: boolean;
}
