import { valueArgument } from "../../../src/cli/arguments.js";
import { placeAt } from "../../../src/document/place-at.js";
import {
  Path,
  PathError,
  type PathNode,
  PathSyntaxError,
  resolve,
  select,
} from "../../../src/entries/index.js";
import type { ExploreResult, Problem, State, TreeItem } from "../protocol.js";
import type { Documents } from "./documents.js";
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

/** Edits the documents that have the path's place. If none has, it tries each, as a set may add a key. */
function edited({ documents, text }: Documents, path: Path, { edit, value }: State): string {
  const fix =
    edit === "set" ? { op: edit, value: valueArgument(value, {}) } : { op: "delete" as const };
  const all = documents.map(({ doc }) => doc.document);
  const matching = all.filter((document) => hasMatch(document.value, path));
  const errors = (matching.length > 0 ? matching : all).map(
    (document) => document.apply([{ ...fix, path, all: true }]).outcomes[0]?.error,
  );
  const failed = errors.filter((error) => error !== undefined);
  if (failed.length > 0 && (matching.length > 0 || failed.length === all.length)) throw failed[0];
  return text();
}

function hasMatch(root: unknown, path: Path): boolean {
  return !select(root, path)[Symbol.iterator]().next().done;
}

/** The path's nodes and, in a text that parses, its matches and the edit's diff. The documents are edited. */
export function explore(state: State, data: Documents): ExploreResult {
  const result: ExploreResult = {
    problems: { data: data.problem },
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
    if (data.problem || data.documents.length === 0) return result;

    let root = data.documents[0]!.doc.document.value;
    for (const { doc, offset } of data.documents) {
      const { document, extent } = doc;
      for (const match of select(document.value, path)) {
        root = document.value;
        if (++result.count > MAX_ROWS) continue;
        const { found, value } = document.locate(match.path);
        result.matches.push({
          path: String(match.path),
          preview: preview(match.value),
          span: found && path.nodes[0]?.kind !== "literal" ? spanOf(value, offset) : undefined,
          document: extent.kind === "document" ? extent.number : undefined,
        });
      }
    }
    const only = result.count > 1 ? undefined : resolve(root, path);
    result.pointer = pointerOf(only?.found ? only.path : path, root);
    if (only && !only.found) result.problems.path = pathProblem(only.error, state.path, path);
  } catch (error) {
    result.problems.path = pathProblem(error, state.path, path);
    return result;
  }
  try {
    if (state.edit !== "none") result.diff = diffLines(state.data, edited(data, path, state));
  } catch (error) {
    result.problems.edit = problemOf(error);
  }
  return result;
}

/** The path at an offset of the whole text, in the document that holds it. */
export function pathAtCursor(
  { documents, problem }: Documents,
  cursor: number,
): string | undefined {
  const holder = problem ? undefined : documents.findLast(({ offset }) => offset <= cursor);
  if (!holder) return undefined;
  const [{ document }, at] = [holder.doc, cursor - holder.offset];
  // A cursor stands between two characters.
  const place = placeAt(document, at) ?? placeAt(document, at - 1);
  return place && String(Path.ofKeys(place.keys));
}
