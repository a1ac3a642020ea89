// Counts a run's issues, for its last lines and for `--max-warnings`.
import type { LocatedIssue } from "../../files/check/issues.js";
import type { InputDocument } from "../../files/read/input-document.js";
import { counted } from "../output/counted.js";
import { Exit, type Session } from "../session.js";

/** What the end of a run depends on. */
export interface ConcludingOptions {
  maxWarnings?: number;
  /** The arguments that make another command look at the same issues. */
  sameArguments: () => string;
}

const hasChoices = ({ issue, fault }: LocatedIssue): boolean =>
  fault ? fault.edits.length > 1 : !!issue.choices?.length;

/** The issues of one run. */
export class IssueCounts {
  issues = 0;
  /** Those of the issues that do not fail the run. */
  warnings = 0;
  safe = 0;
  unsafe = 0;
  /** The allowed issues, which none of the other counts includes. */
  allowed = 0;
  /** Whether some issue could be accepted, and whether some file does not parse. */
  #hasAcceptable = false;
  #hasBroken = false;
  #hasChoices = false;

  /** Counts a document's issues, and returns those that are not allowed. */
  add(doc: InputDocument, located: readonly LocatedIssue[]): LocatedIssue[] {
    const open = located.filter(({ allowedBy }) => !allowedBy);
    const issues = open.map(({ issue }) => issue);
    this.allowed += located.length - open.length;
    this.issues += issues.length;
    this.warnings += issues.filter(({ severity }) => severity === "warning").length;
    this.safe += issues.filter(({ safe }) => safe).length;
    this.unsafe += issues.filter(({ safe }) => safe === false).length;
    this.#hasChoices ||= open.some(hasChoices);
    if (open.length > 0 && doc.input.file !== undefined) {
      if (doc.error) this.#hasBroken = true;
      else this.#hasAcceptable = true;
    }
    return open;
  }

  /** What follows the count of issues: ` (2 warnings)`, or nothing. */
  get warningNote(): string {
    return this.warnings > 0 ? ` (${counted(this.warnings, "warning")})` : "";
  }

  /** What ends a summary: `; 2 issues allowed`, or nothing. */
  get allowedNote(): string {
    return this.allowed > 0 ? `; ${counted(this.allowed, "issue")} allowed` : "";
  }

  /** The flags with which `fix` would get further, if there are any. */
  get #fixFlags(): string | undefined {
    if (this.safe > 0) return "--write";
    if (this.unsafe > 0) return "--unsafe --diff (or --interactive --write)";
    return this.#hasChoices ? "--interactive --write" : undefined;
  }

  /** Ends a run: fails it past `maxWarnings`, and names the next step for the issues of its files. */
  conclude(session: Session, { maxWarnings = Infinity, sameArguments }: ConcludingOptions): void {
    if (this.warnings > maxWarnings) {
      session.status(
        `pathmend: ${counted(this.warnings, "warning")}, and --max-warnings allows ${maxWarnings}`,
      );
      session.fail(Exit.mismatch);
    }
    if (!this.#hasAcceptable && !this.#hasBroken) return;
    const [same, flags] = [sameArguments(), this.#fixFlags];
    const mend = flags ? `run pathmend fix ${same} ${flags}` : "correct what is wrong";
    const keep = this.#hasAcceptable
      ? `allow what is meant with pathmend check ${same} --accept`
      : "list a file that is meant to be broken under ignore in the config";
    session.status(`next: ${mend}, or ${keep}`);
  }
}
