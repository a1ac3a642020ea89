import { Document } from "../../../src/document/document.js";
import { guessFormat, loadFormat } from "../../../src/document/formats.js";
import { configIssues } from "../../../src/files/config/issues.js";
import { describeFixes } from "../../../src/files/describe-fixes.js";
import { checkWhole, repairWhole } from "../../../src/files/examine.js";
import { InputDocument } from "../../../src/files/input-document.js";
import type { LocatedIssue } from "../../../src/files/issues.js";
import { syntaxOf } from "../../../src/files/syntax-errors.js";
import { proposedFixes } from "../../../src/repair/issue.js";
import { groupByRemedy } from "../../../src/repair/remedy.js";
import { compileRules } from "../../../src/rules/compile.js";
import { rulesValidator } from "../../../src/rules/run.js";
import { saveFixes, type Validator } from "../../../src/fix.js";
import { jsonSchema } from "../../../src/json-schema.js";
import {
  type IssueRow,
  MAX_TEXT,
  type Problem,
  type RepairResult,
  type State,
} from "../protocol.js";
import { diffLines, MAX_ROWS, openText, problemOf, spanOf } from "./texts.js";

/** A validator, or what keeps its text from being one. */
interface Compiled {
  readonly validator?: Validator;
  readonly problem?: Problem;
}

let last: { text: string; compiled: Compiled } | undefined;

function rowOf({ issue, line, column, range, fault }: LocatedIssue): IssueRow {
  const { path, kind, rule, severity, action, safe } = issue;
  const message = `${severity === "warning" ? "warning: " : ""}${issue.message}${rule ? ` [${rule}]` : ""}`;
  const readings = safe === undefined ? (fault?.edits ?? []).map((edit) => edit.description) : [];
  const text = action ?? describeFixes(proposedFixes(issue), path, rule !== undefined);
  return {
    path: String(path) || (kind === "syntax" ? "(syntax)" : "(root)"),
    message: readings.length > 1 ? `${message}: either ${readings.join(", or ")}` : message,
    position: `${line}:${column}`,
    span: spanOf(range),
    proposal: text ? { text, safe: safe === true } : undefined,
  };
}

async function documentOf(text: string): Promise<InputDocument> {
  const [format, options] = [await loadFormat(guessFormat(text)), { aliases: "local" } as const];
  const context = { file: undefined, format, isGuessed: false, hasFormatFlag: false };
  const extent = { kind: "file", number: 0, linesBefore: 0, text } as const;
  const parse = (): Document => new Document(text, format, options);
  return new InputDocument(
    { name: "config", file: undefined },
    extent,
    parse,
    syntaxOf(text, context, options),
  );
}

/** The text is a JSON Schema, or a config file if it has a list of rules. */
async function compile(text: string): Promise<Compiled> {
  const { document, problem } = openText(text);
  if (!document) return { problem };
  try {
    const { value } = document;
    if (!Array.isArray(Object(value).rules)) return { validator: jsonSchema(value) };
    const [mistake] = await configIssues(await documentOf(text));
    if (!mistake) return { validator: rulesValidator(compileRules(value).rules) };
    const { path, message, proposal, span } = rowOf(mistake);
    return {
      problem: { message: `${path}: ${message}${proposal ? `; ${proposal.text}` : ""}`, span },
    };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}

/** The config's issues, and what a repair makes of it. */
export async function repairConfig(state: State): Promise<RepairResult> {
  if (last?.text !== state.schema)
    last = { text: state.schema, compiled: await compile(state.schema) };
  const { validator, problem } = last.compiled;
  const problems = { schema: problem, config: openText(state.config).problem };
  const nothing = { problems, summary: "", rows: [], diff: [], fixFile: "" };
  if (!validator || state.config.length > MAX_TEXT) return nothing;

  try {
    const options = { validator, unsafe: state.unsafe };
    const doc = await documentOf(state.config);
    const issues = await checkWhole(doc, options);
    // A fault with an edit is shown at the line to change, in place of the parser's own message.
    if (issues.some(({ fault }) => fault?.edits.length)) problems.config = undefined;
    else if (doc.error) return nothing;
    const rows = issues.slice(0, MAX_ROWS).map(rowOf);
    const { mended, fixes, remaining } = await repairWhole(doc, options);
    const made = mended.length + groupByRemedy(fixes).length;
    const counts = `${issues.length} found, ${made} ${made === 1 ? "fix" : "fixes"} applied, ${remaining.length} left`;
    const summary = issues.length > 0 ? counts : "none: the config is valid";
    const diff = diffLines(state.config, doc.text);
    return { problems, summary, rows, diff, fixFile: saveFixes(fixes) };
  } catch (error) {
    problems.config = problemOf(error);
    return nothing;
  }
}
