// Offers the actions of the issues at a range, and the one that makes all safe fixes.
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Range } from "../../document/source.js";
import { pathLabel, printable } from "../../errors.js";
import type { Action } from "../../files/check/actions/action.js";
import { Actions } from "../../files/check/actions/actions.js";
import type { LocatedIssue } from "../../files/check/issues.js";
import { configTargetOf } from "./config-target.js";
import { diagnosticOf, SOURCE } from "./diagnostics.js";
import type { ExaminedBuffer, ExaminedDocument } from "./examine-buffer.js";
import { safeSplices } from "./fix-all.js";
import type { Pace } from "./pace.js";
import { workspaceEdit } from "./workspace-edit.js";

/** The kind of the action that makes all safe fixes. */
export const FIX_ALL = `${CodeActionKind.SourceFixAll}.pathmend`;

/** Each action costs a parse, so a large selection gets those of its first issues. */
const MAX_ISSUES = 20;

/** The issues in the range of a request, and those of the diagnostics that it names. */
function issuesAt(
  { buffer: { document }, documents }: ExaminedBuffer,
  { range, context }: CodeActionParams,
): [ExaminedDocument, LocatedIssue][] {
  const named = context.diagnostics.filter(({ source }) => source === SOURCE);
  const spans = [range, ...named.map((diagnostic) => diagnostic.range)].map(
    ({ start, end }): Range => ({ start: document.offsetAt(start), end: document.offsetAt(end) }),
  );
  const found: [ExaminedDocument, LocatedIssue][] = [];
  for (const holder of documents) {
    for (const located of holder.issues) {
      const [from, to] = [holder.offset + located.range.start, holder.offset + located.range.end];
      if (!spans.some(({ start, end }) => start <= to && from <= end)) continue;
      if (found.push([holder, located]) === MAX_ISSUES) return found;
    }
  }
  return found;
}

/** What the titles of an issue's actions start with. An edit such as "add it" is clear only after its message. */
function subjectOf({ issue: { kind, message, path } }: LocatedIssue): string | undefined {
  return kind === "syntax" ? message : path.parent && pathLabel(String(path));
}

async function quickFixes(
  examined: ExaminedBuffer,
  request: CodeActionParams,
  client: ClientCapabilities,
  pace: Pace,
): Promise<CodeAction[]> {
  const { buffer, setup } = examined;
  const support = client.workspace?.workspaceEdit;
  const wanted = issuesAt(examined, request);
  // The mistakes of a config cannot be allowed.
  const mayAllow = !setup.error && wanted.length > 0;
  const config = mayAllow ? await configTargetOf(examined) : undefined;
  /** By their edits, since several issues may have one mend, as those of a line have one comment. */
  const [fixes, allowances] = [new Map<string, CodeAction>(), new Map<string, CodeAction>()];
  for (const [holder, located] of wanted) {
    await pace();
    const subject = subjectOf(located);
    const offer = (
      offered: Map<string, CodeAction>,
      { title, safe = false }: Action & { safe?: boolean },
      edit: WorkspaceEdit | undefined,
    ): void => {
      if (!edit) return;
      const key = JSON.stringify(edit);
      const action = offered.get(key) ?? {
        title: printable(subject ? `${subject}: ${title}` : title),
        kind: CodeActionKind.QuickFix,
        diagnostics: [],
        isPreferred: safe,
        edit,
      };
      action.diagnostics!.push(diagnosticOf(buffer, holder.offset, located));
      offered.set(key, action);
    };
    const actions = new Actions(holder);
    for (const fix of await actions.fixesFor(located))
      offer(fixes, fix, workspaceEdit(buffer, fix.splices, support));
    const comment = mayAllow && actions.allowByComment(located);
    if (comment) offer(allowances, comment, workspaceEdit(buffer, comment.splices, support));
    const entry = config && actions.allowInConfig(located, config.checkedFile, config.document);
    if (entry)
      offer(allowances, entry, workspaceEdit(config.buffer, entry.splices, support, config.state));
  }
  return [...fixes.values(), ...allowances.values()];
}

/** An editor asks at each move of the cursor, and the answer holds for the whole of one check. */
const allSafeSplices = new WeakMap<ExaminedBuffer, Action["splices"]>();

async function fixAll(
  examined: ExaminedBuffer,
  client: ClientCapabilities,
  pace: Pace,
): Promise<CodeAction[]> {
  const { buffer, documents } = examined;
  if (documents.every(({ issues }) => issues.length === 0)) return [];
  const splices = allSafeSplices.get(examined) ?? (await safeSplices(examined, pace));
  allSafeSplices.set(examined, splices);
  if (splices.length === 0) return [];
  const edit = workspaceEdit(buffer, splices, client.workspace?.workspaceEdit)!;
  return [{ title: "make all of pathmend's safe fixes", kind: FIX_ALL, edit }];
}

/** Returns the actions of the kinds that a request asks for. */
export async function codeActionsFor(
  examined: ExaminedBuffer,
  request: CodeActionParams,
  client: ClientCapabilities,
  pace: Pace,
): Promise<CodeAction[]> {
  const wants = (kind: string): boolean =>
    request.context.only?.some((one) => one === "" || `${kind}.`.startsWith(`${one}.`)) ?? true;
  return [
    ...(wants(CodeActionKind.QuickFix) ? await quickFixes(examined, request, client, pace) : []),
    ...(wants(FIX_ALL) ? await fixAll(examined, client, pace) : []),
  ];
}
