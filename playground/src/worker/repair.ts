import { saveFixes, type Validator } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { choicesInWords, fixInWords } from "../../../src/files/check/advice.js";
import { examine, type Examined } from "../../../src/files/check/examine.js";
import type { LocatedIssue } from "../../../src/files/check/issues.js";
import { configIssues } from "../../../src/files/config/issues.js";
import { rules } from "../../../src/rules/from-config.js";
import {
  type IssueRow,
  MAX_TEXT,
  type Problem,
  type RepairResult,
  type State,
} from "../protocol.js";
import { documentsOf } from "./documents.js";
import { diffLines, MAX_ROWS, openText, problemOf, spanOf } from "./texts.js";

/** A validator, or what keeps its text from being one. */
interface Compiled {
  readonly validator?: Validator;
  readonly problem?: Problem;
}

const ONE_DOCUMENT = "A fix file holds the fixes of one document, and not of a stream.";

let last: { text: string; compiled: Compiled } | undefined;

/** `offset` is where the issue's document starts in the editor. */
function rowOf(located: LocatedIssue, offset: number): IssueRow {
  const { issue, line, column, range } = located;
  const { path, kind, rule, severity, safe } = issue;
  const message = `${severity === "warning" ? "warning: " : ""}${issue.message}${rule ? ` [${rule}]` : ""}`;
  const [text, choices] = [fixInWords(located), choicesInWords(located)];
  return {
    path: String(path) || (kind === "syntax" ? "(syntax)" : "(root)"),
    message: choices ? `${message}: ${choices}` : message,
    position: `${line}:${column}`,
    span: spanOf({ start: range.start + offset, end: range.end + offset }),
    proposal: text ? { text, safe: safe === true } : undefined,
  };
}

/** The text is a JSON Schema, or a config file if it has a list of rules. */
async function compile(text: string): Promise<Compiled> {
  const { document, problem } = openText(text);
  if (!document) return { problem };
  try {
    const { value } = document;
    if (!Array.isArray(Object(value).rules)) return { validator: jsonSchema(value) };
    const { doc, offset } = (await documentsOf(text)).documents[0]!;
    const [mistake] = await configIssues(doc);
    if (!mistake)
      return { validator: rules(value as Parameters<typeof rules>[0], { documents: {} }) };
    const { path, message, proposal, span } = rowOf(mistake, offset);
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
    const checker = { kind: "schema", schema: validator } as const;
    const { documents, text } = await documentsOf(state.config);
    const found: { located: LocatedIssue; offset: number }[] = [];
    for (const { doc, offset } of documents)
      for (const located of (await examine(doc, checker)).issues) found.push({ located, offset });
    // A fault with an edit is shown at the line to change, in place of the parser's own message.
    if (found.some(({ located }) => located.fault?.edits.length)) problems.config = undefined;
    else if (documents.length === 1 && documents[0]!.doc.error) return nothing;
    const rows = found.slice(0, MAX_ROWS).map(({ located, offset }) => rowOf(located, offset));

    const repairs: Examined[] = [];
    const options = { writes: true, unsafe: state.unsafe };
    for (const { doc } of documents) repairs.push(await examine(doc, checker, options));
    const made = repairs.flatMap(({ mended, groups }) => [...mended, ...groups]).length;
    const left = repairs.flatMap(({ issues }) => issues).length;
    const counts = `${found.length} found, ${made} ${made === 1 ? "fix" : "fixes"} applied, ${left} left`;
    const summary = found.length > 0 ? counts : "none: the config is valid";
    const fixFile = repairs.length === 1 ? saveFixes(repairs[0]!.fixes) : ONE_DOCUMENT;
    return { problems, summary, rows, diff: diffLines(state.config, text()), fixFile };
  } catch (error) {
    problems.config ??= problemOf(error);
    return nothing;
  }
}
