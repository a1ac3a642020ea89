import type { Document } from "pathmend/document";
import { check, repair, saveFixes, type Fix, type Issue, type Validator } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";
import type { Finding, Repaired, State } from "../protocol.js";
import { diffLines, MAX_ROWS, open, preview, problemOf, spanOf } from "./texts.js";

let compiled: { text: string; validator: Validator } | undefined;

function wording(fix: Fix): string {
  if (fix.op === "move") return `rename to ${fix.to}`;
  return fix.op === "delete"
    ? "delete it"
    : `${fix.op === "set" ? "set to" : "add"} ${preview(fix.value)}`;
}

function findingOf({ path, message, fix, safe }: Issue, document: Document): Finding {
  const { line, column, key, value, found } = document.locate(path);
  const isScalar = found && document.spelling(path) !== undefined;
  return {
    path: String(path) || "(root)",
    message,
    position: `${line}:${column}`,
    span: spanOf(
      isScalar
        ? { start: (key ?? value).start, end: value.end }
        : (key ?? { ...value, end: value.start + 1 }),
    ),
    proposal: fix && { text: wording(fix), safe: safe === true },
  };
}

const counted = (count: number, one: string, many: string): string =>
  `${count} ${count === 1 ? one : many}`;

/** The config's issues, and what a repair makes of it. */
export function mend(state: State): Repaired {
  const [schema, config] = [open(state.schema), open(state.config)];
  const problems = { schema: schema.problem, config: config.problem };
  const nothing = { problems, summary: "", findings: [], diff: [], fixFile: "" };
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
    const options = { unsafe: state.unsafe, source: document };
    const issues = check(document.value, validator, options);
    const findings = issues.slice(0, MAX_ROWS).map((issue) => findingOf(issue, document));
    findings.sort((a, b) => a.span.from - b.span.from);
    const { fixes } = repair(structuredClone(document.value), validator, options);
    const { outcomes } = document.apply(fixes, { aliases: "local", partial: true });
    const applied = outcomes.filter(({ error }) => !error).map(({ fix }) => fix);
    const left = check(document.value, validator).length;
    const summary = `${issues.length} found, ${counted(applied.length, "fix", "fixes")} applied, ${left} left`;
    const diff = diffLines(state.config, document.toString());
    return {
      problems,
      summary: issues.length > 0 ? summary : "none: the config is valid",
      findings,
      diff,
      fixFile: saveFixes(applied),
    };
  } catch (error) {
    problems.config = problemOf(error);
    return nothing;
  }
}
