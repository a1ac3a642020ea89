import { Document } from "../../../src/document/document.js";
import { guessFormat, loadFormat } from "../../../src/document/formats.js";
import { checkWhole, repairWhole } from "../../../src/files/examine.js";
import { InputDocument } from "../../../src/files/input-document.js";
import type { LocatedIssue } from "../../../src/files/issues.js";
import { syntaxOf } from "../../../src/files/syntax-errors.js";
import { groupByRemedy } from "../../../src/repair/remedy.js";
import { type Fix, saveFixes, type Validator } from "../../../src/fix.js";
import { jsonSchema } from "../../../src/json-schema.js";
import { type IssueRow, MAX_TEXT, type RepairResult, type State } from "../protocol.js";
import { diffLines, MAX_ROWS, openText, preview, problemOf, spanOf } from "./texts.js";

let compiled: { text: string; validator: Validator } | undefined;

function describeFix(fix: Fix): string {
  if (fix.op === "move") return `rename to ${fix.to}`;
  if (fix.op === "delete") return "delete it";
  return `${fix.op === "set" ? "set to" : "add"} ${preview(fix.value)}`;
}

function rowOf({ issue, line, column, range, fault }: LocatedIssue): IssueRow {
  const { path, kind, message, fix, action, safe } = issue;
  const readings = safe === undefined ? (fault?.edits ?? []).map((edit) => edit.description) : [];
  const text = action ?? (fix && describeFix(fix));
  return {
    path: String(path) || (kind === "syntax" ? "(syntax)" : "(root)"),
    message: readings.length > 1 ? `${message}: either ${readings.join(", or ")}` : message,
    position: `${line}:${column}`,
    span: spanOf(range),
    proposal: text === undefined ? undefined : { text, safe: safe === true },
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

/** The config's issues, and what a repair makes of it. */
export async function repairConfig(state: State): Promise<RepairResult> {
  const [schema, config] = [openText(state.schema), openText(state.config)];
  const problems = { schema: schema.problem, config: config.problem };
  const nothing = { problems, summary: "", rows: [], diff: [], fixFile: "" };
  try {
    if (schema.document && compiled?.text !== state.schema) {
      compiled = { text: state.schema, validator: jsonSchema(schema.document.value) };
    }
  } catch (error) {
    problems.schema = problemOf(error);
  }
  if (problems.schema || state.config.length > MAX_TEXT) return nothing;

  try {
    const options = { validator: compiled!.validator, unsafe: state.unsafe };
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
