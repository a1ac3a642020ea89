import { InputDocument } from "../../../src/files/input-document.js";
import { type LocatedIssue, locateIssues } from "../../../src/files/issues.js";
import { checkDocument, repairDocument } from "../../../src/files/repair.js";
import { groupByRemedy } from "../../../src/repair/remedy.js";
import { type Fix, saveFixes, type Validator } from "../../../src/fix.js";
import { jsonSchema } from "../../../src/json-schema.js";
import type { IssueRow, RepairResult, State } from "../protocol.js";
import { diffLines, MAX_ROWS, openText, preview, problemOf, spanOf } from "./texts.js";

let compiled: { text: string; validator: Validator } | undefined;

function describeFix(fix: Fix): string {
  if (fix.op === "move") return `rename to ${fix.to}`;
  if (fix.op === "delete") return "delete it";
  return `${fix.op === "set" ? "set to" : "add"} ${preview(fix.value)}`;
}

function rowOf({ issue, line, column, range }: LocatedIssue): IssueRow {
  const { path, message, fix, action, safe } = issue;
  const text = action ?? (fix && describeFix(fix));
  return {
    path: String(path) || "(root)",
    message,
    position: `${line}:${column}`,
    span: spanOf(range),
    proposal: text === undefined ? undefined : { text, safe: safe === true },
  };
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
  const { document } = config;
  if (problems.schema || !document) return nothing;

  try {
    const { validator } = compiled!;
    const extent = { kind: "file", number: 0, linesBefore: 0, text: state.config } as const;
    const doc = new InputDocument({ name: "config", file: undefined }, extent, () => document);
    const issues = locateIssues(doc, await checkDocument(document, validator));
    const rows = issues.slice(0, MAX_ROWS).map(rowOf);
    const { fixes, remaining } = await repairDocument(document, validator, {
      unsafe: state.unsafe,
    });
    const left = locateIssues(doc, remaining).length;
    const made = groupByRemedy(fixes).length;
    const counts = `${issues.length} found, ${made} ${made === 1 ? "fix" : "fixes"} applied, ${left} left`;
    const summary = issues.length > 0 ? counts : "none: the config is valid";
    const diff = diffLines(state.config, document.toString());
    return { problems, summary, rows, diff, fixFile: saveFixes(fixes) };
  } catch (error) {
    problems.config = problemOf(error);
    return nothing;
  }
}
