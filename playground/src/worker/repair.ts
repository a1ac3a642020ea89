import { saveFixes, type Validator } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { Actions } from "../../../src/files/check/actions/actions.js";
import { choicesInWords, fixInWords, idTag } from "../../../src/files/check/advice.js";
import type { Checker } from "../../../src/files/check/checker.js";
import { examine, type Examined } from "../../../src/files/check/examine.js";
import type { LocatedIssue } from "../../../src/files/check/issues.js";
import { configIssues } from "../../../src/files/config/issues.js";
import type { PlacedDocument } from "../../../src/files/read/placed-documents.js";
import { rules } from "../../../src/rules/from-config.js";
import type { Format, IssueRow, Offer, Problem, RepairResult, State } from "../protocol.js";
import { documentsOf } from "./documents.js";
import { diffLines, MAX_ROWS, problemOf, spanOf } from "./texts.js";

/** A validator, or what keeps its text from being one. */
interface Compiled {
  readonly validator?: Validator;
  readonly problem?: Problem;
}

const ONE_DOCUMENT = "A fix file holds the fixes of one document, and not of a stream.";

/** Each offer costs a parse of its document. Past this many characters, the issues get their buttons later. */
const OFFER_BUDGET = 300_000;

let last: { text: string; compiled: Compiled } | undefined;

const isOpen = ({ allowedBy }: LocatedIssue): boolean => !allowedBy;

/** `offset` is where the issue's document starts in the editor. */
function rowOf(located: LocatedIssue, offset: number): IssueRow {
  const { issue, line, column, range } = located;
  const { path, kind, rule, severity, safe } = issue;
  const message = `${severity === "warning" ? "warning: " : ""}${issue.message}${rule ? ` [${rule}]` : ""}`;
  const [fix, choices] = [fixInWords(located), choicesInWords(located)];
  return {
    path: String(path) || (kind === "syntax" ? "(syntax)" : "(root)"),
    message,
    position: `${line}:${column}`,
    span: spanOf(range, offset),
    kind: fix ? (safe ? "safe" : "unsafe") : choices ? "choice" : "no fix",
    advice: fix || choices,
    offers: [],
  };
}

async function offersFor(actions: Actions, located: LocatedIssue): Promise<Offer[]> {
  return (await actions.fixesFor(located)).map(({ title, repair, splices }) => ({
    text: title + idTag(repair),
    changes: splices.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
  }));
}

/** The first of the issues that are not allowed, and how many there are. */
async function rowsOf(
  documents: readonly PlacedDocument[],
  checker: Checker,
): Promise<{ rows: IssueRow[]; count: number }> {
  const rows: IssueRow[] = [];
  let [count, spent] = [0, 0];
  for (const { doc, offset } of documents) {
    const { issues } = await examine(doc, checker);
    const actions = new Actions({ doc, checker, issues, offset });
    for (const located of issues.filter(isOpen)) {
      if (++count > MAX_ROWS) continue;
      const row = rowOf(located, offset);
      rows.push(row);
      if (!row.advice || spent > OFFER_BUDGET) continue;
      row.offers = await offersFor(actions, located);
      spent += doc.text.length * Math.max(row.offers.length, 1);
    }
  }
  return { rows, count };
}

/** The text is a JSON Schema, or a config file if it has a list of rules. */
async function compile(text: string, format: Format): Promise<Compiled> {
  const { documents, problem } = await documentsOf(text, format);
  if (problem) return { problem };
  if (documents.length !== 1) return { problem: { message: "A schema must be one document." } };
  try {
    const { doc, offset } = documents[0]!;
    const { value } = doc.document;
    if (!Array.isArray(Object(value).rules)) return { validator: jsonSchema(value) };
    const [mistake] = await configIssues(doc);
    if (!mistake)
      return { validator: rules(value as Parameters<typeof rules>[0], { documents: {} }) };
    const { path, message, advice, span } = rowOf(mistake, offset);
    return { problem: { message: `${path}: ${message}${advice && `; ${advice}`}`, span } };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}

/** The config's issues, and what a repair makes of it. */
export async function repairConfig(
  state: State,
  schemaFormat: Format,
  configFormat: Format,
): Promise<RepairResult> {
  if (last?.text !== state.schema)
    last = { text: state.schema, compiled: await compile(state.schema, schemaFormat) };
  const { validator, problem: schema } = last.compiled;
  const { documents, problem, text } = await documentsOf(state.config, configFormat);
  const problems = { schema, config: problem };
  const nothing = { problems, summary: "", rows: [], diff: [], fixFile: "" };
  if (!validator || (problem && documents.length === 0)) return nothing;

  try {
    const checker = { kind: "schema", schema: validator } as const;
    const { rows, count } = await rowsOf(documents, checker);
    // A fault is among the rows, at the line to change, in place of the parser's own message.
    problems.config = undefined;

    const repairs: Examined[] = [];
    const options = { writes: true, unsafe: state.unsafe };
    for (const { doc } of documents) repairs.push(await examine(doc, checker, options));
    const made = repairs.flatMap(({ mended, groups }) => [...mended, ...groups]).length;
    const left = repairs.flatMap(({ issues }) => issues).filter(isOpen).length;
    const counts = `${count} found, ${made} ${made === 1 ? "fix" : "fixes"} applied, ${left} left`;
    const summary = count > 0 ? counts : "none: the config is valid";
    const fixFile = repairs.length === 1 ? saveFixes(repairs[0]!.fixes) : ONE_DOCUMENT;
    return { problems, summary, rows, diff: diffLines(state.config, text()), fixFile };
  } catch (error) {
    problems.config = problemOf(error);
    return nothing;
  }
}
