// Checks and repairs one document against one validator.
import type { Document } from "../../document/document.js";
import { copy, equal } from "../../data/values.js";
import type { Fix, Outcome } from "../../fix/types.js";
import { Path } from "../../path/path.js";
import { checkAsync } from "../../repair/check.js";
import type { Issue } from "../../repair/issue.js";
import { repairAsync, type RepairResult } from "../../repair/repair.js";
import type { Validator } from "../../repair/validator.js";
import { CommandError, Exit } from "../failure.js";

/** What a repair did to a document. */
export interface Mended {
  readonly fixes: readonly Fix[];
  /** The fixes that suit the data but not its text, such as one behind a YAML alias. */
  readonly refused: readonly Outcome[];
  readonly remaining: readonly Issue[];
}

const idOf = ({ path, kind }: Issue): string => `${kind} ${path}`;

/** A document and its validator. */
export class Subject {
  #hidesSchemaKey = false;

  private constructor(
    private readonly document: Document,
    private readonly validator: Validator,
  ) {}

  /** A top-level `$schema` is for tools, so a schema that does not declare it never sees it. */
  static async of(document: Document, validator: Validator): Promise<Subject> {
    const subject = new Subject(document, validator);
    if (Object.hasOwn(Object(document.value), "$schema")) {
      subject.#hidesSchemaKey = (await subject.check()).some(
        ({ kind, path }) => (kind === "unknown" || kind === "key") && path.equals(["$schema"]),
      );
    }
    return subject;
  }

  check(): Promise<Issue[]> {
    return checkAsync(this.#data(), this.validator, { source: this.document });
  }

  /** The issues with only the fixes that hold up in a trial, so that none is promised in vain. */
  async tried(issues: readonly Issue[]): Promise<readonly Issue[]> {
    if (!issues.some(({ fix }) => fix)) return issues;
    // A validator that cannot finish a repair has still found these issues.
    const trial = await this.#repair(true).catch(() => undefined);
    const left = new Map(trial?.remaining.map((issue) => [idOf(issue), issue]));
    return issues.map((issue) => (issue.fix && left.get(idOf(issue))) || issue);
  }

  /** Repairs the document's text. */
  async mend(unsafe: boolean): Promise<Mended> {
    const { value, fixes: all, remaining } = await this.#repair(unsafe);
    const { fixes, refused } = this.#apply(all);
    if (all.length === 0 || equal(this.#data(), value)) return { fixes, refused, remaining };

    // An alias has carried a fix to another place, or a fix was refused.
    const found = await this.check();
    const expected = new Set(remaining.map(idOf));
    const caused = refused.length === 0 && found.find((issue) => !expected.has(idOf(issue)));
    if (!caused) return { fixes, refused, remaining: found };
    const reason = `not fixed: a fix to an anchor would break its alias at ${caused.path}`;
    throw new CommandError(`${reason}, which ${caused.message}`, Exit.mismatch);
  }

  /** A copy, in which each alias has a value of its own, as the schema sees it. */
  #data(): unknown {
    const data = copy(this.document.value);
    if (this.#hidesSchemaKey) delete (data as { $schema?: unknown }).$schema;
    return data;
  }

  #repair(unsafe: boolean): Promise<RepairResult> {
    return repairAsync(this.#data(), this.validator, { unsafe, source: this.document });
  }

  #apply(all: readonly Fix[]): Pick<Mended, "fixes" | "refused"> {
    const refused: Outcome[] = [];
    let fixes = all;
    while (fixes.length > 0) {
      const failures = this.document.apply(fixes).outcomes.filter(({ error }) => error);
      if (failures.length === 0) break;
      for (const failure of failures) refused.push(failure);
      const dropped = new Set(failures.map(({ fix }) => fix));
      // A fix under a key that was not renamed after all would create that key.
      const unborn = failures.flatMap(({ fix }) => (fix.op === "move" ? [fix.to] : []));
      fixes = fixes.filter(
        (fix) => !dropped.has(fix) && !unborn.some((to) => Path.from(fix.path).startsWith(to)),
      );
    }
    return { fixes, refused };
  }
}
