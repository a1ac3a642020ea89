// The SARIF 2.1.0 reporter, with the fields that GitHub's code scanning requires.
import manifest from "../../../package.json" with { type: "json" };
import { type Position, positionsIn } from "../../document/lines.js";
import type { Splice } from "../../document/splices.js";
import { excerpt, PathError } from "../../errors.js";
import type { LocatedEdit, LocatedIssue } from "../../files/check/issues.js";
import type { Failure } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import type { Fix } from "../../fix/types.js";
import { proposedFixes } from "../../repair/issue.js";
import type { Severity } from "../../validation/finding.js";
import { type Channel, showJson } from "./channel.js";
import { advice, headline, type Reporter } from "./reporters.js";
import { repositoryPaths } from "./repository-path.js";
import { finishResults, MAX_RESULTS, type Result } from "./sarif-results.js";

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  type: "A value has the wrong type",
  enum: "A value is not one of those that are allowed",
  missing: "A required key is missing",
  unknown: "A key is not known",
  key: "A key's name is not allowed",
  range: "A value is out of range",
  duplicate: "A key or an element stands twice",
  union: "A value fits none of its alternatives, or several",
  deprecated: "A key is deprecated",
  syntax: "The text has a syntax error",
  failure: "A file could not be checked",
};

/** The fixes of a rule or of a custom validator belong to no repair. */
type ProposedEdit = Omit<LocatedEdit, "repair"> & { readonly repair: string | undefined };

/** The characters that may be edited in trials for one document. Each fix costs a pass over it. */
const TRIAL_BUDGET = 8 * 2 ** 20;

function regionOf(start: Position, end: Position): object {
  return {
    startLine: start.line,
    startColumn: start.column,
    endLine: end.line,
    endColumn: end.column,
  };
}

/** SARIF takes `{0}` for a placeholder, and `[a](b)` for a link. */
const plain = (text: string): { text: string } => ({
  text: text.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]"),
});

/** `level` is given for a rule of the config. Any other id is a kind of issue. */
function ruleOf(id: string, level: Severity | undefined): object {
  const ofKind = Object.hasOwn(DESCRIPTIONS, id) ? DESCRIPTIONS[id]! : "A value is not valid";
  const text = level ? plain(`The rule ${excerpt(id)} is broken`).text : ofKind;
  const help = { text: `${text}. Run pathmend fix --diff to see what can be mended.` };
  return {
    id,
    shortDescription: { text },
    fullDescription: { text: `${text}.` },
    help,
    defaultConfiguration: level && { level },
  };
}

/** The text edits of one batch of fixes. There are none if it cannot be written. */
function splicesOf(fixes: readonly Fix[], doc: InputDocument): readonly Splice[] {
  try {
    const { ok, splices } = doc.document.applyBatch(fixes, { dryRun: true });
    return ok ? splices : [];
  } catch (error) {
    if (error instanceof PathError) return [];
    throw error;
  }
}

/** Writes one log, with a result for each issue and each failure. */
export function sarif(out: Channel): Reporter {
  const results: Result[] = [];
  const ruleIds = new Set<string>();
  const levels = new Map<string, Severity | undefined>();
  const notes: object[] = [];
  const notifications: object[] = [];
  const spent = new WeakMap<InputDocument, number>();
  const pathOf = repositoryPaths();

  const artifactOf = (file: string): { uri: string } => ({
    uri: pathOf(file).split("/").map(encodeURIComponent).join("/"),
  });

  function add(
    ruleId: string,
    level: Severity,
    file: string,
    [start, end]: [Position, Position],
    more: object,
  ): void {
    const physicalLocation = { artifactLocation: artifactOf(file), region: regionOf(start, end) };
    ruleIds.add(ruleId);
    results.push({
      file,
      line: start.line,
      level,
      fields: { ruleId, ...more, locations: [{ physicalLocation }] },
    });
  }

  function notify({ code, message }: Failure): object {
    const words = plain(code ? `${code}: ${message}` : message);
    notifications.push({ level: "error", message: words });
    return words;
  }

  function fixOf(located: LocatedIssue, { description, repair, splices }: ProposedEdit): object {
    const { safe } = located.issue;
    const replacements = splices.map(({ from, to, text }) => ({
      deletedRegion: regionOf(from, to),
      insertedContent: { text },
    }));
    return {
      description: plain(safe === undefined ? description : advice(located)),
      artifactChanges: [{ artifactLocation: artifactOf(located.file), replacements }],
      properties: { safe: safe === true, repair },
    };
  }

  /** The text edits of an issue's fix, or of each of its choices. */
  function editsOf(located: LocatedIssue, doc: InputDocument | undefined): readonly ProposedEdit[] {
    const { fault, issue } = located;
    if (fault || !doc) return fault?.edits ?? [];
    const { text } = doc;
    const own = { description: "", repair: issue.repair, fixes: proposedFixes(issue) };
    const batches = issue.safe === undefined ? (issue.choices ?? []) : [own];
    const cost = spent.get(doc) ?? 0;
    if (batches.length === 0 || cost > TRIAL_BUDGET) return [];
    spent.set(doc, cost + text.length * batches.length);
    const positionAt = positionsIn(text);
    const shift = located.line - positionAt(located.range.start).line;
    const at = (offset: number): Position => {
      const { line, column } = positionAt(offset);
      return { line: line + shift, column };
    };
    return batches.flatMap(({ description, repair, fixes }) => {
      const splices = splicesOf(fixes, doc).map((one) => ({
        ...one,
        from: at(one.start),
        to: at(one.end),
      }));
      return splices.length > 0 ? { description, repair, splices } : [];
    });
  }

  return {
    issue(located, doc) {
      const { file, end, issue } = located;
      const message = plain([headline(located), advice(located)].filter(Boolean).join("; "));
      const fixes = editsOf(located, doc).map((edit) => fixOf(located, edit));
      if (issue.rule !== undefined) levels.set(issue.rule, issue.severity);
      add(issue.rule ?? issue.kind, issue.severity ?? "error", file, [located, end], {
        message,
        fixes: fixes.length > 0 ? fixes : undefined,
        properties: issue.repair && { repair: issue.repair },
      });
    },
    // A log tells of what is wrong now.
    fixed() {},
    mended() {},
    failed({ file, line = 1, column = 1 }, failure) {
      const at = { line, column };
      add("failure", "error", file, [at, at], { message: notify(failure) });
    },
    aborted: notify,
    matched: (properties, words) =>
      notes.push({ level: "note", message: plain(words), properties }),
    end() {
      const driver = {
        name: "pathmend",
        semanticVersion: manifest.version,
        rules: [...ruleIds].map((id) => ruleOf(id, levels.get(id))),
      };
      const executionSuccessful = notifications.length === 0;
      if (results.length > MAX_RESULTS) {
        const text = `The log has only ${MAX_RESULTS} of ${results.length} results, as GitHub takes no more.`;
        notifications.push({ level: "warning", message: { text } });
      }
      const invocation = {
        executionSuccessful,
        toolExecutionNotifications: [...notifications, ...notes],
      };
      const log = {
        $schema: "https://json.schemastore.org/sarif-2.1.0.json",
        version: "2.1.0",
        runs: [
          {
            tool: { driver },
            invocations: [invocation],
            columnKind: "utf16CodeUnits",
            results: finishResults(results),
          },
        ],
      };
      out.report(`${showJson(JSON.stringify(log, null, 2), out.colors)}\n`);
    },
  };
}
