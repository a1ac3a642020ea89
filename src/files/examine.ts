// Checks or repairs one document as a whole: first its text, then its data.
import type { SyntaxIssue } from "../document/syntax/issue.js";
import type { Issue } from "../repair/issue.js";
import type { Validator } from "../repair/validator.js";
import type { InputDocument } from "./input-document.js";
import {
  type LocatedIssue,
  locateFaults,
  locateIssues,
  withoutFix,
  withoutSchemaFixes,
} from "./issues.js";
import { checkDocument, type DocumentRepair, repairDocument, type RepairFlags } from "./repair.js";
import { findFaults, type SyntaxFindings } from "./syntax/find.js";
import type { SyntaxFlags } from "./syntax/search.js";

/** What a document is examined by, and how. */
export interface Examination extends RepairFlags, SyntaxFlags {
  /** Leaves the data alone. The validator then only says which reading of the text was meant. */
  readonly syntax?: boolean;
  /** The part of `validator` that is the config's rules. */
  readonly rules?: Validator;
  /** Set where there is no schema to trust, so that only the rules propose fixes and make them. */
  readonly lacksSchema?: boolean;
}

/** What a repair did to a document's text and data. */
export interface WholeRepair extends Pick<DocumentRepair, "fixes" | "refused"> {
  /** The faults of the text that were mended, at their places before the repair. */
  readonly mended: readonly LocatedIssue[];
  readonly remaining: readonly LocatedIssue[];
}

/** A slip gives the data a shape that nobody meant, and the schema's fixes would build on it. */
const misleads = ({ kind, path }: SyntaxIssue): boolean => kind === "slip" && path !== undefined;

/** Leaves out the issues that a slip explains. The fixes of the others wait for it. */
function besideSlips(issues: readonly Issue[], faults: readonly SyntaxIssue[]): readonly Issue[] {
  const slips = faults.filter(misleads);
  const others = issues.filter((issue) => !slips.some(({ path }) => issue.path.startsWith(path!)));
  if (slips.some(({ edit }) => !edit)) return others.map(withoutFix);
  if (slips.every(({ safe }) => safe)) return others;
  return others.map((issue) => (issue.safe ? { ...issue, safe: false } : issue));
}

function locateAll(
  doc: InputDocument,
  issues: readonly Issue[],
  faults: SyntaxFindings["faults"],
  { lacksSchema, lineShift }: Examination,
): LocatedIssue[] {
  const shown = faults ? besideSlips(issues, faults) : issues;
  if (!lacksSchema) return locateIssues(doc, shown, lineShift, faults);
  const unmade = faults?.map(({ edit, ...fault }) =>
    edit ? { ...fault, safe: undefined, readings: [edit] } : fault,
  );
  return locateIssues(doc, withoutSchemaFixes(shown), lineShift, unmade);
}

async function issuesOf(doc: InputDocument, options: Examination): Promise<Issue[] | undefined> {
  const { validator, syntax } = options;
  return !validator || syntax || doc.error
    ? undefined
    : checkDocument(doc.document, validator, options);
}

/** Returns the faults of a document's text and the issues of its data. */
export async function checkWhole(
  doc: InputDocument,
  options: Examination,
): Promise<LocatedIssue[]> {
  const issues = await issuesOf(doc, options);
  const { faults } = await findFaults(doc, options, issues);
  return locateAll(doc, issues ?? [], faults, options);
}

async function repairData(
  doc: InputDocument,
  validator: Validator | undefined,
  options: Examination,
): Promise<Omit<DocumentRepair, "splices">> {
  if (!validator || options.syntax || doc.error) return { fixes: [], refused: [], remaining: [] };
  return repairDocument(doc.document, validator, options);
}

/** Mends a document's text, and then its data. */
export async function repairWhole(doc: InputDocument, options: Examination): Promise<WholeRepair> {
  const { validator, rules, unsafe = false, lacksSchema, lineShift } = options;
  if (lacksSchema) {
    const { fixes, refused } = await repairData(doc, rules, options);
    return { mended: [], fixes, refused, remaining: await checkWhole(doc, options) };
  }
  const before = doc.text;
  const { faults, isValid } = await findFaults(doc, options);
  const { fixed = [], remaining: left = [] } = faults
    ? (await import("./syntax/search.js")).mendFaults(doc, faults, unsafe)
    : {};
  const waits = left.some(misleads);
  const { fixes, refused, remaining } = await repairData(
    doc,
    isValid || waits ? undefined : validator,
    options,
  );
  const issues = (waits && (await issuesOf(doc, options))) || remaining;
  // What is left has moved with the edits, and its messages name lines too.
  const hasMoved = left.length > 0 && doc.text !== before;
  const still = hasMoved
    ? (await findFaults(doc, options)).faults
    : left.length > 0
      ? left
      : undefined;
  const mended = locateFaults(doc, before, fixed, lineShift);
  return { mended, fixes, refused, remaining: locateAll(doc, issues, still, options) };
}
