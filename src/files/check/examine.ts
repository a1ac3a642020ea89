// The one way through a document, for `check` and for `fix`: mend the text, repair the data, and
// report what is left. A check leaves out the first two.
import type { Range } from "../../document/source.js";
import { rangesAfter, type Splice } from "../../document/splices.js";
import { Descend } from "../../evaluator/index.js";
import { Path } from "../../path/path.js";
import type { AllowEntry, AllowList } from "../../repair/allow/allow-list.js";
import type { Issue } from "../../repair/issue.js";
import type { Validator } from "../../repair/validator.js";
import { compose } from "../../syntax-repair/compose.js";
import { type SyntaxIssue, withEditUnmade } from "../../syntax-repair/issue.js";
import type { InputDocument } from "../read/input-document.js";
import { Allowance } from "./allow/allowance.js";
import { type Checker, doubtOf, validatorOf } from "./checker.js";
import { checkDocument, type DocumentRepair, repairDocument, type RepairFlags } from "./data.js";
import {
  headOfFault,
  type LocatedIssue,
  locateFaults,
  locateIssues,
  locateMissingSchema,
  withoutSchemaFixes,
} from "./issues.js";
import { type Decisions, withDecidedEdits } from "./review/decisions.js";
import { besideSlips, misleads } from "./slips.js";
import { faultsOf, type SyntaxFindings } from "./syntax/find.js";
import { keptPlaces } from "./syntax/kept.js";

/** How a document is examined. */
export interface ExamineOptions extends RepairFlags {
  /** Makes the fixes in the document's text. Without it, they are only proposed. */
  readonly writes?: boolean;
  /** Leaves the data alone. The schema then only says which reading of the text was meant. */
  readonly syntax?: boolean;
  /** The config's entries for the document's file. */
  readonly allowList?: AllowList | undefined;
  /** The number of lines that edits of earlier documents have added. */
  readonly lineShift?: number;
  /** Beside `writes`, in place of `unsafe`. They hold for one text, so either its syntax is mended or its data. */
  readonly decisions?: Decisions;
}

/** What was done to a document, and what is wrong with it now. */
export interface Outcome extends Pick<DocumentRepair, "fixes" | "groups" | "refused"> {
  /** The faults of the text that were mended, at their places before the repair. */
  readonly mended: readonly LocatedIssue[];
  /** The faults of the text and the issues of the data. Those that are allowed are marked. */
  readonly issues: readonly LocatedIssue[];
}

/** The outcome of `examine`. */
export interface Examined extends Outcome {
  /** What turns the document's text as it was into the repaired one. */
  readonly splices: readonly Splice[];
}

type DataRepair = Omit<Outcome, "mended" | "issues">;

/** What has been found out about one version of a text. */
interface Known {
  readonly text: string;
  syntax?: SyntaxFindings;
  issues?: readonly Issue[];
  allowance?: Allowance | undefined;
}

const NO_REPAIR: DataRepair = { fixes: [], groups: [], refused: [] };

/** Checks a document, and with `writes` repairs it first. */
export async function examine(
  doc: InputDocument,
  checker: Checker,
  options: ExamineOptions = {},
): Promise<Examined> {
  const examination = new Examination(doc, checker, options);
  const mended = options.writes ? await examination.mendText() : [];
  const repairsData = options.writes && !(options.decisions && mended.length > 0);
  const repair = repairsData ? await examination.repairData() : NO_REPAIR;
  return { mended, ...repair, splices: examination.splices, issues: await examination.report() };
}

/** Whether only the fixes of rules are proposed and made, as there is no schema to trust. */
export function lacksSchema(checker: Checker, { syntax }: ExamineOptions): boolean {
  return doubtOf(checker) !== undefined || (checker.kind !== "schema" && !syntax);
}

/** The steps of {@link examine}. What one finds out about a version of the text, the next ones reuse. */
class Examination {
  /** All the edits so far, on the first text. */
  splices: readonly Splice[] = [];
  readonly #first: string;
  readonly #validator: Validator | undefined;
  readonly #lacksSchema: boolean;
  #known: Known;
  /** The text that syntax repair has written. */
  #mendedRanges: readonly Range[] = [];
  /** False once the text is known to have no fault, so that it is not searched again. */
  #hasFaultsLeft = true;
  /** Whether a slip was left unmended. The data is then not repaired, as its shape is not what was meant. */
  #hasSlipLeft = false;

  constructor(
    private readonly doc: InputDocument,
    private readonly checker: Checker,
    private readonly options: ExamineOptions,
  ) {
    this.#validator = validatorOf(checker);
    this.#lacksSchema = lacksSchema(checker, options);
    this.#first = doc.text;
    this.#known = { text: doc.text };
  }

  /** Makes the edits of the text's faults, and returns those faults. */
  async mendText(): Promise<LocatedIssue[]> {
    const { doc, options } = this;
    if (this.#lacksSchema) return [];
    const { faults, isValid } = await this.#syntax();
    if (isValid) this.#current.issues = [];
    this.#hasFaultsLeft = !!faults;
    if (!faults) return [];
    const { mendFaults } = await import("./syntax/search.js");
    const [before, open] = [doc.text, this.#openFaults(faults)];
    const { decisions, unsafe = false } = options;
    const { fixed, remaining, splices } = decisions
      ? mendFaults(doc, withDecidedEdits(open, decisions), true)
      : mendFaults(doc, open, unsafe);
    this.splices = splices;
    this.#mendedRanges = rangesAfter(splices);
    this.#hasSlipLeft = remaining.some(misleads);
    this.#hasFaultsLeft = remaining.length > 0 || open.length < faults.length;
    // The text is unchanged, but these faults also say why their edits were refused.
    if (fixed.length === 0 && open.length === faults.length)
      this.#current.syntax = { faults: remaining };
    return locateFaults(doc, before, fixed, options.lineShift);
  }

  /** Makes the fixes of the data's issues, other than the allowed ones. */
  async repairData(): Promise<DataRepair> {
    const { doc, options } = this;
    const validator = this.#lacksSchema ? this.checker.rules : this.#validator;
    const isValid = this.#current.issues?.length === 0;
    if (!validator || options.syntax || doc.error || isValid || this.#hasSlipLeft) return NO_REPAIR;
    const allow = await this.#allowedEntries();
    const [{ decisions }, middle] = [options, doc.text];
    const { fixes, groups, refused, remaining, splices } = await repairDocument(
      doc.document,
      validator,
      {
        ...options,
        ...(decisions && { unsafe: true, accepts: decisions.accepts }),
        allow,
        whyKept: keptPlaces(doc, decisions?.mended ?? this.#mendedRanges),
      },
    );
    this.splices = compose(this.#first, this.splices, middle, splices);
    // A repair that left out the allowed issues, or ran the rules alone, has not seen all issues.
    if (!allow && !this.#lacksSchema) this.#current.issues = remaining;
    return { fixes, groups, refused };
  }

  /** Locates what is wrong with the current text, and marks what is allowed. */
  async report(): Promise<LocatedIssue[]> {
    const {
      doc,
      options: { lineShift },
      checker: { missingSchema },
    } = this;
    const issues = await this.#issues();
    const { faults } = this.#hasFaultsLeft ? await this.#syntax() : {};
    const shown = faults ? besideSlips(issues, faults, this.#openFaults(faults)) : issues;
    const located = this.#lacksSchema
      ? locateIssues(doc, withoutSchemaFixes(shown), lineShift, faults?.map(withEditUnmade))
      : locateIssues(doc, shown, lineShift, faults);
    if (missingSchema) located.unshift(locateMissingSchema(doc, missingSchema, lineShift));
    const allowance = this.#allowance();
    if (!allowance) return located;
    return located.map((one) => ({ ...one, allowedBy: allowance.find(one.issue, one.range) }));
  }

  get #current(): Known {
    const { text } = this.doc;
    return this.#known.text === text ? this.#known : (this.#known = { text });
  }

  async #syntax(): Promise<SyntaxFindings> {
    const flags = { ...this.options, validator: this.#validator };
    return (this.#current.syntax ??= await faultsOf(this.doc, flags, this.#current.issues));
  }

  async #issues(): Promise<readonly Issue[]> {
    const { doc, options } = this;
    if (!this.#validator || options.syntax || doc.error) return [];
    const flags = { ...options, whyKept: keptPlaces(doc) };
    return (this.#current.issues ??= await checkDocument(doc.document, this.#validator, flags));
  }

  #allowance(): Allowance | undefined {
    return (this.#current.allowance ??= Allowance.of(this.doc, this.options.allowList));
  }

  /** The faults that nothing allows. */
  #openFaults(faults: readonly SyntaxIssue[]): SyntaxIssue[] {
    const allowance = this.#allowance();
    return faults.filter((fault) => !allowance?.find(headOfFault(fault), fault.range));
  }

  /** What a repair must leave alone: the config's entries, and the issues that are allowed or declined right now. */
  async #allowedEntries(): Promise<AllowEntry[] | undefined> {
    const declined = this.options.decisions?.declined ?? [];
    if (!this.#allowance() && declined.length === 0) return undefined;
    const issues = this.#allowance() ? await this.report() : [];
    const allowed = issues.filter(({ allowedBy }) => allowedBy).concat(declined);
    const entries = allowed.map(({ issue: { path, kind, rule } }): AllowEntry =>
      // A slip stands for all the issues under it.
      kind === "syntax" && path.parent
        ? { path: Path.from([...path.nodes, new Descend()]) }
        : { path, kind, rule },
    );
    const { document, extent } = this.doc;
    const listed = this.options.allowList?.entriesFor(document.value, extent.number) ?? [];
    // A repair does not know the document's number, which `when` may ask for.
    return entries.concat(listed.map(({ path, kind, rule }) => ({ path, kind, rule })));
  }
}
