// Checks or repairs one document as a whole: first its text, then its data.
import type { Range } from "../document/source.js";
import { invert } from "../document/syntax/compose.js";
import type { SyntaxIssue } from "../document/syntax/issue.js";
import { Descend } from "../evaluator/index.js";
import { Path } from "../path/path.js";
import type { AllowEntry, AllowList } from "../repair/allow/allow-list.js";
import type { Issue } from "../repair/issue.js";
import type { Validator } from "../repair/validator.js";
import { Allowance } from "./allow/allowance.js";
import type { InputDocument } from "./input-document.js";
import {
  headOfFault,
  type LocatedIssue,
  locateFaults,
  locateIssues,
  locateMissingSchema,
  type MissingSchema,
  withoutFix,
  withoutSchemaFixes,
} from "./issues.js";
import { checkDocument, type DocumentRepair, repairDocument, type RepairFlags } from "./repair.js";
import { findFaults, type SyntaxFindings } from "./syntax/find.js";
import { keptPlaces } from "./syntax/kept.js";
import type { SyntaxFlags } from "./syntax/search.js";

/** What a document is examined by, and how. */
export interface Examination extends RepairFlags, SyntaxFlags {
  /** Leaves the data alone. The validator then only says which reading of the text was meant. */
  readonly syntax?: boolean;
  /** The part of `validator` that is the config's rules. */
  readonly rules?: Validator;
  /** Set where there is no schema to trust, so that only the rules propose fixes and make them. */
  readonly lacksSchema?: boolean;
  /** The config's entries for the document's file. */
  readonly allowList?: AllowList | undefined;
  readonly missingSchema?: MissingSchema | undefined;
}

/** What a repair did to a document's text and data. */
export interface WholeRepair extends Pick<DocumentRepair, "fixes" | "refused"> {
  /** The faults of the text that were mended, at their places before the repair. */
  readonly mended: readonly LocatedIssue[];
  readonly remaining: readonly LocatedIssue[];
}

/** A slip gives the data a shape that nobody meant, and the schema's fixes would build on it. */
const misleads = ({ kind, path }: SyntaxIssue): boolean => kind === "slip" && path !== undefined;

/** The faults that nothing allows. */
function openFaults(
  faults: readonly SyntaxIssue[],
  allowance: Allowance | undefined,
): SyntaxIssue[] {
  return faults.filter((fault) => !allowance?.find(headOfFault(fault), fault.range));
}

/** Leaves out the issues that a slip explains. The fixes of the others wait for it, unless it is allowed. */
function besideSlips(
  issues: readonly Issue[],
  faults: readonly SyntaxIssue[],
  allowance: Allowance | undefined,
): readonly Issue[] {
  const slips = faults.filter(misleads);
  const others = issues.filter((issue) => !slips.some(({ path }) => issue.path.startsWith(path!)));
  const open = openFaults(slips, allowance);
  if (open.some(({ edit }) => !edit)) return others.map(withoutFix);
  if (open.every(({ safe }) => safe)) return others;
  return others.map((issue) => (issue.safe ? { ...issue, safe: false } : issue));
}

function locateAll(
  doc: InputDocument,
  issues: readonly Issue[],
  faults: SyntaxFindings["faults"],
  { lacksSchema, lineShift, allowList, missingSchema }: Examination,
): LocatedIssue[] {
  const allowance = Allowance.of(doc, allowList);
  const shown = faults ? besideSlips(issues, faults, allowance) : issues;
  const unmade = ({ edit, ...fault }: SyntaxIssue): SyntaxIssue =>
    edit ? { ...fault, safe: undefined, readings: [edit] } : fault;
  const located = lacksSchema
    ? locateIssues(doc, withoutSchemaFixes(shown), lineShift, faults?.map(unmade))
    : locateIssues(doc, shown, lineShift, faults);
  if (missingSchema) located.unshift(locateMissingSchema(doc, missingSchema, lineShift));
  if (!allowance) return located;
  return located.map((one) => ({ ...one, allowedBy: allowance.find(one.issue, one.range) }));
}

async function issuesOf(doc: InputDocument, options: Examination): Promise<Issue[] | undefined> {
  const { validator, syntax } = options;
  return !validator || syntax || doc.error
    ? undefined
    : checkDocument(doc.document, validator, { ...options, whyKept: keptPlaces(doc) });
}

/** Returns the faults of a document's text and the issues of its data. Allowed ones are marked. */
export async function checkWhole(
  doc: InputDocument,
  options: Examination,
): Promise<LocatedIssue[]> {
  const issues = await issuesOf(doc, options);
  const { faults } = await findFaults(doc, options, issues);
  return locateAll(doc, issues ?? [], faults, options);
}

/** What a repair must leave alone: the config's entries, and the issues that are allowed right now. */
async function allowedInRepair(
  doc: InputDocument,
  options: Examination,
): Promise<AllowEntry[] | undefined> {
  if (!Allowance.of(doc, options.allowList)) return undefined;
  const allowed = (await checkWhole(doc, options)).filter(({ allowedBy }) => allowedBy);
  const entries = allowed.map(({ issue: { path, kind, rule } }): AllowEntry =>
    // A slip stands for all the issues under it.
    kind === "syntax" && path.parent
      ? { path: Path.from([...path.nodes, new Descend()]) }
      : { path, kind, rule },
  );
  return entries.concat(options.allowList?.entries ?? []);
}

async function repairData(
  doc: InputDocument,
  validator: Validator | undefined,
  options: Examination,
  mended?: readonly Range[],
): Promise<Omit<DocumentRepair, "splices">> {
  if (!validator || options.syntax || doc.error) return { fixes: [], refused: [], remaining: [] };
  const allow = await allowedInRepair(doc, options);
  return repairDocument(doc.document, validator, {
    ...options,
    allow,
    whyKept: keptPlaces(doc, mended),
  });
}

/** Mends a document's text, and then its data. */
export async function repairWhole(doc: InputDocument, options: Examination): Promise<WholeRepair> {
  const { validator, rules, unsafe = false, lacksSchema, lineShift, allowList } = options;
  if (lacksSchema) {
    const { fixes, refused } = await repairData(doc, rules, options);
    return { mended: [], fixes, refused, remaining: await checkWhole(doc, options) };
  }
  const before = doc.text;
  const { faults, isValid } = await findFaults(doc, options);
  const {
    fixed = [],
    remaining: left = [],
    splices = [],
  } = faults
    ? (await import("./syntax/search.js")).mendFaults(
        doc,
        openFaults(faults, Allowance.of(doc, allowList)),
        unsafe,
      )
    : {};
  const waits = left.some(misleads);
  const { fixes, refused, remaining } = await repairData(
    doc,
    isValid || waits ? undefined : validator,
    options,
    invert(before, splices),
  );
  const mended = locateFaults(doc, before, fixed, lineShift);
  // The repair has left out the allowed issues, which are still to be counted.
  if (Allowance.of(doc, allowList))
    return { mended, fixes, refused, remaining: await checkWhole(doc, options) };
  const issues = (waits && (await issuesOf(doc, options))) || remaining;
  // What is left has moved with the edits, and its messages name lines too.
  const hasMoved = left.length > 0 && doc.text !== before;
  const still = hasMoved
    ? (await findFaults(doc, options)).faults
    : left.length > 0
      ? left
      : undefined;
  return { mended, fixes, refused, remaining: locateAll(doc, issues, still, options) };
}
