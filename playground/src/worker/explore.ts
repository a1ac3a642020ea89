import { valueArgument } from "../../../src/cli/arguments.js";
import type { Document } from "../../../src/entries/document.js";
import {
  Path,
  PathError,
  type PathNode,
  PathSyntaxError,
  resolve,
  select,
} from "../../../src/entries/index.js";
import type { ExploreResult, Problem, State, TreeItem } from "../protocol.js";
import { diffLines, MAX_ROWS, preview, problemOf, spanOf } from "./texts.js";

function treeItemOf(node: PathNode): TreeItem {
  const name = node.kind[0]!.toUpperCase() + node.kind.slice(1);
  if (node.kind === "item") return { label: name, children: node.nodes.map(treeItemOf) };
  return {
    label: `${name} ${node.kind === "attr" ? JSON.stringify(node.name) : node}`,
    children: [],
  };
}

/** An error about a path, on the characters or the step at fault. */
function pathProblem(error: unknown, text: string, path?: Path): Problem {
  const problem = problemOf(error);
  if (error instanceof PathSyntaxError) {
    const from = Math.min(error.offset, text.length - 1);
    return { ...problem, span: { from, to: from + 1 }, suggestion: error.suggestion };
  }
  if (!(error instanceof PathError) || !path || error.step < 0) return problem;

  const { step, suggestion } = error;
  const [from, to] = [step, step + 1].map(
    (count) => String(Path.from(path.nodes.slice(0, count))).length,
  );
  // Offsets into the canonical text are of use only if that is what was typed.
  const span = String(path) === text ? { from: from!, to: to! } : { from: 0, to: text.length };
  if (suggestion === undefined) return { ...problem, span };
  const hint = error.message.slice(error.message.lastIndexOf("did you mean"));
  if (hint !== `did you mean ${JSON.stringify(suggestion)}?`)
    return { ...problem, span, suggestion };
  if (error.cause) return { message: `${problem.message}; ${hint}`, span };
  const respelt = Path.from(path.nodes.map((node, index) => (index === step ? suggestion : node)));
  return { ...problem, span, suggestion: String(respelt) };
}

function pointerOf(path: Path, root: unknown): string {
  try {
    return path.toPointer(root) || "(empty: the root)";
  } catch {
    return "(none: a pointer names one place by its keys)";
  }
}

function edited(document: Document, path: Path, { edit, value }: State): string {
  const fix =
    edit === "set" ? { op: edit, value: valueArgument(value, {}) } : { op: "delete" as const };
  const [outcome] = document.apply([{ ...fix, path, all: true }]).outcomes;
  if (outcome?.error) throw outcome.error;
  return document.toString();
}

/** The path's nodes and, in a document, its matches and the edit's diff. The document is edited. */
export function explore(state: State, document: Document | undefined): ExploreResult {
  const result: ExploreResult = {
    problems: {},
    canonical: "",
    pointer: "",
    nodes: [],
    matches: [],
    count: 0,
    diff: [],
  };
  let path: Path | undefined;
  try {
    path = Path.parse(state.path);
    result.canonical = String(path) || "(empty: the root)";
    result.nodes = path.nodes.map(treeItemOf);
    if (!document) return result;

    for (const match of select(document.value, path)) {
      if (++result.count > MAX_ROWS) continue;
      const { found, value } = document.locate(match.path);
      const span = found && path.nodes[0]?.kind !== "literal" ? spanOf(value) : undefined;
      result.matches.push({ path: String(match.path), preview: preview(match.value), span });
    }
    const only = result.count > 1 ? undefined : resolve(document.value, path);
    result.pointer = pointerOf(only?.found ? only.path : path, document.value);
    if (only && !only.found) result.problems.path = pathProblem(only.error, state.path, path);
  } catch (error) {
    result.problems.path = pathProblem(error, state.path, path);
    return result;
  }
  try {
    if (state.edit !== "none") result.diff = diffLines(state.data, edited(document, path, state));
  } catch (error) {
    result.problems.edit = problemOf(error);
  }
  return result;
}

/** The path of the innermost entry whose key or value has this offset. */
export function pathAt(document: Document, offset: number, parent: Path = Path.from([])): string {
  for (const { path } of select(parent.get(document.value), "*")) {
    const child = parent.child(path.keys()[0]!);
    const { key, value } = document.locate(child);
    const isInside = offset >= value.start && offset <= value.end;
    if (isInside) return pathAt(document, offset, child);
    if (key && offset >= key.start && offset <= key.end) return String(child);
  }
  return String(parent);
}
