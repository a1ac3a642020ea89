// Matches issues against a list of allowed ones.
import { DIRECT, MISSING, read } from "../../data/read.js";
import { PathError, within } from "../../errors.js";
import {
  type Condition,
  isKeyStep,
  PathMemo,
  type PathNode,
  type Scope,
} from "../../evaluator/index.js";
import { parseCondition } from "../../parser/parse.js";
import { Path, type PathLike } from "../../path/path.js";
import type { IssueKind } from "../../validation/finding.js";
import { ConditionIndex } from "./condition-index.js";

/** Issues that are neither reported nor fixed. */
export interface AllowEntry {
  /** The globs of the files that it is for. They count only beside the option `file`. */
  readonly files?: string | readonly string[];
  /** A condition that the whole document must meet. */
  readonly when?: string;
  /** The issue's own path, which may have selectors. `a.**` takes all that is in `a` too. */
  readonly path: PathLike;
  /** Without it, any kind. */
  readonly kind?: IssueKind;
  /** The id of the rule that the issue must come from. */
  readonly rule?: string;
  /** A note for people. */
  readonly reason?: string;
}

/** What an entry looks at in an issue. */
export interface IssueHead {
  readonly path: Path;
  readonly kind: IssueKind;
  readonly rule?: string | undefined;
}

/** The entries whose paths share their first steps. An issue's keys lead down the tree of these. */
class Branch {
  /** The entries whose path ends here, by their `when`. */
  readonly entries = new ConditionIndex<AllowEntry>();
  readonly #byKey = new Map<string, Branch>();
  readonly #byStep = new Map<unknown, Branch>();
  readonly #filters = new ConditionIndex<Branch>();
  readonly #others: (readonly [PathNode, Branch])[] = [];
  #descend: Branch | undefined;

  /** `isDescend` is set after `**`, where any number of keys may pass. */
  constructor(private readonly isDescend = false) {}

  /** Returns the branch after a step, and adds it if it is new. */
  after(step: PathNode): Branch {
    if (step.kind === "descend") return (this.#descend ??= new Branch(true));
    // A key that starts with a dash may count from the end of a list.
    const isPlainKey = isKeyStep(step) && step.key !== MISSING && !String(step.key).startsWith("-");
    const name = isPlainKey
      ? String(step.key)
      : step.kind === "predicate"
        ? step
        : step.print(false);
    const branches: Map<unknown, Branch> = isPlainKey ? this.#byKey : this.#byStep;
    const known = branches.get(name);
    if (known) return known;
    const branch = new Branch();
    branches.set(name, branch);
    if (step.kind === "filter") this.#filters.add(step.condition, branch);
    else if (!isPlainKey) this.#others.push([step, branch]);
    return branch;
  }

  /** This branch, and those that `**` reaches with no key at all. */
  withDescend(): Branch[] {
    return [this, ...(this.#descend?.withDescend() ?? [])];
  }

  /** The branches that a child leads to. The child is the scope's `current`. */
  next(scope: Scope): Branch[] {
    const { parent, key, value } = scope.current!;
    const takes = (step: PathNode): boolean =>
      isKeyStep(step)
        ? String(step.keyIn(parent!.value, scope)) === String(key)
        : "accepts" in step && step.accepts(value, key, scope, parent);
    return [
      this.isDescend ? this : [],
      this.#byKey.get(String(key)) ?? [],
      this.#filters.find(scope),
      this.#others.filter(([step]) => takes(step)).map(([, branch]) => branch),
    ].flat();
  }
}

function parseEntry({ path, when }: AllowEntry): [Path, Condition | undefined] {
  if (path === undefined) throw new PathError("INVALID_OPTION", "the entry has no path");
  return [Path.from(path), when === undefined ? undefined : parseCondition(when)];
}

function scopeOf(root: unknown, number: number | undefined): Scope {
  const current = { parent: undefined, key: number, value: root };
  return { root, view: DIRECT, current, memo: new PathMemo() };
}

/** Entries that are ready to match. A look-up takes about one step for each key of the issue. */
export class AllowList {
  readonly #top = new Branch();
  readonly #byWhen = new ConditionIndex<AllowEntry>();

  /** The entries' `files` are not looked at: the caller picks those of its file. */
  constructor(readonly entries: readonly AllowEntry[]) {
    // Entries with the same `when` share one condition, so that it searches a document once.
    const conditions = new Map<unknown, Condition>();
    for (const [index, entry] of entries.entries()) {
      try {
        const [path, when] = parseEntry(Object(entry));
        if (when && !conditions.has(entry.when)) conditions.set(entry.when, when);
        path.nodes
          .reduce((branch, step) => branch.after(step), this.#top)
          .entries.add(conditions.get(entry.when), entry);
        this.#byWhen.add(conditions.get(entry.when), entry);
      } catch (error) {
        throw error instanceof PathError ? within(`in allow[${index}]`, error) : error;
      }
    }
  }

  /** Returns the search for the entries that allow an issue of `root`, which must not change meanwhile. In `when`, `key(@)` is `number`. */
  finderFor(root: unknown, number?: number): (issue: IssueHead) => AllowEntry[] {
    const whole = scopeOf(root, number);
    return (issue) => this.#find(issue, whole);
  }

  /** The entries whose `when` a document meets. */
  entriesFor(root: unknown, number: number): AllowEntry[] {
    return this.#byWhen.find(scopeOf(root, number));
  }

  #find({ path, kind, rule }: IssueHead, whole: Scope): AllowEntry[] {
    let branches = this.#top.withDescend();
    let current = whole.current!;
    for (const step of path.nodes) {
      // A custom validator's issue may have a selector, and is then at no one place.
      if (!isKeyStep(step)) return [];
      const key = step.keyIn(current.value, whole);
      const child = read(current.value, key);
      current = { parent: current, key, value: child === MISSING ? undefined : child };
      const scope = { ...whole, current };
      const reached = branches.flatMap((branch) => branch.next(scope));
      branches = [...new Set(reached.flatMap((branch) => branch.withDescend()))];
    }
    return branches
      .flatMap(({ entries }) => entries.find(whole))
      .filter((entry) => (entry.kind ?? kind) === kind && (entry.rule ?? rule) === rule);
  }
}
