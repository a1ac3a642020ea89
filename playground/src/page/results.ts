import type { TreeItem, ExploreResult, IssueRow, RepairResult } from "../protocol.js";
import { byId, element, fill, fillDiff, row } from "./dom.js";
import type { Editor } from "./editor.js";

/** The page's editors, by the field of the state that each holds. */
export type Editors = Record<"path" | "data" | "schema" | "config", Editor>;

function tree({ label, children }: TreeItem): HTMLElement {
  return element("li", "", label, element("ul", "", ...children.map(tree)));
}

/** Shows a button that puts a path in the path's editor, if there is one to offer. */
function offer(id: string, path: string | undefined, editor: Editor): void {
  byId(id).hidden = path === undefined;
  byId(id).onclick = () => {
    editor.text = path!;
    editor.reveal({ from: path!.length, to: path!.length });
  };
}

/** Draws the Explore panel. */
export function showExplored(
  explored: ExploreResult,
  cursorPath: string | undefined,
  { path, data }: Editors,
): void {
  const { problems, matches, count } = explored;
  path.annotate([problems.path]);
  data.annotate(
    [problems.data],
    matches.flatMap(({ span }) => span ?? []),
  );

  const shown = count > matches.length ? `; the first ${matches.length} are shown` : "";
  fill(
    "path-remark",
    problems.path?.message ?? `${count} ${count === 1 ? "match" : "matches"}${shown}`,
  );
  byId("path-remark").className = problems.path ? "error" : "";
  fill("suggestion", "Did you mean ", element("code", "", problems.path?.suggestion ?? ""), "?");
  offer("suggestion", problems.path?.suggestion, path);

  fill("data-remark", problems.data?.message ?? "");
  fill(
    "cursor-hint",
    cursorPath === undefined ? "Click a value to get its path." : "At the cursor:",
  );
  fill("cursor-path", cursorPath === "" ? "(root)" : (cursorPath ?? ""));
  offer("use-path", cursorPath, path);

  const rows = matches.map((match) =>
    row(
      () => match.span && data.reveal(match.span),
      ...(match.document === undefined
        ? []
        : [element("span", "faint", `document ${match.document}`)]),
      element("code", "", match.path || "(root)"),
      element("code", "faint", match.preview),
    ),
  );
  fill("matches", ...rows);
  fill("canonical", explored.canonical);
  fill("pointer", explored.pointer);
  fill("nodes", ...explored.nodes.map(tree));
  fill("edit-remark", problems.edit?.message ?? "");
  fillDiff("edit-diff", explored.diff);
}

function issueRow(
  { position, path, message, span, kind, advice, offers }: IssueRow,
  config: Editor,
  checked: string,
): HTMLElement {
  const buttons = offers.map(({ text, changes }) => {
    const button = element("button", "offer", text);
    // After a keystroke, this row is out of date until the next answer replaces it.
    button.onclick = () => config.text === checked && config.change(changes);
    return button;
  });
  const item = row(
    () => config.reveal(span),
    element("code", "faint", position),
    element("code", "", path),
    element("span", "", message),
  );
  const badge = element("span", `badge ${kind === "no fix" ? "faint" : kind}`, kind);
  const proposal = buttons.length > 0 ? buttons : [element("code", "", advice)];
  item.append(element("div", "proposal", badge, ...proposal));
  return item;
}

/** Draws the Repair panel. */
export function showRepaired(
  { problems, summary, rows, diff, fixFile }: RepairResult,
  { schema, config }: Editors,
): void {
  schema.annotate([problems.schema]);
  config.annotate([problems.config, ...rows]);
  fill("schema-remark", problems.schema?.message ?? "");
  fill("config-remark", problems.config?.message ?? "");
  fill("summary", summary);
  const checked = config.text;
  fill("issues", ...rows.map((row) => issueRow(row, config, checked)));
  fillDiff("repair-diff", diff);
  fill("fix-file", fixFile);
}
