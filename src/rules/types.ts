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

/** The long form of `refersTo`. */
export interface RuleTarget {
  /** Without it, the root. */
  readonly path?: string;
  /** A condition on the documents in which the path is followed. */
  readonly when?: string;
  /** What a match is: a name, which is the default, a `#/…` pointer, or a subset of an object. */
  readonly as?: "name" | "pointer" | "subset";
}

/** A rule as a config file has it. docs/guides/rules.md explains each field. */
export interface Rule {
  readonly id: string;
  readonly message?: string;
  readonly severity?: Severity | "off";
  readonly files?: string | readonly string[];
  readonly when?: string;
  readonly each?: string;
  readonly assert?: string;
  readonly schema?: object | boolean;
  readonly refersTo?: string | RuleTarget;
  readonly unique?: boolean;
  readonly same?: boolean;
  readonly within?: string;
  readonly across?: string | readonly string[];
  readonly by?: string | readonly string[];
  readonly fix?: readonly RuleFix[];
  readonly safe?: boolean;
}
