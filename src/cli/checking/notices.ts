// Issues with their places in a file's text.
import type { Document } from "../../document/document.js";
import { positionsIn } from "../../document/lines.js";
import type { Location } from "../../document/locate.js";
import type { Range } from "../../document/source.js";
import { excerpt, pathLabel } from "../../errors.js";
import type { Fix } from "../../fix/types.js";
import { Path, type PathLike } from "../../path/path.js";
import type { Issue } from "../../repair/issue.js";
import { show } from "../../repair/wording.js";
import type { Part } from "../input/part.js";

/** An issue, ready for any reporter. */
export interface Notice {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly issue: Issue;
  /** The line in three pieces: before the mark, the mark, and after it. */
  readonly frame: readonly [string, string, string];
}

/** Characters shown on each side of a mark, and of the mark itself. A whole file may be one line. */
const REACH = 50;

/** A hand-written validator's path may match many places, and then has none of its own. */
function locate(document: Document, path: PathLike): Location {
  try {
    return document.locate(path);
  } catch {
    return document.locate([]);
  }
}

/** The text to point at: the key where the key is at fault or the value is long, else the value. */
function rangeOf({ document }: Part, issue: Issue): Range {
  const { kind, fix } = issue;
  const isRename = fix?.op === "move" && kind === "missing";
  const { found, path, key, value } = locate(document, isRename ? fix.path : issue.path);
  const aboutKey = isRename || !found || kind === "unknown" || kind === "key";
  return aboutKey || !document.spelling(path) ? (key ?? value) : value;
}

function frameOf(text: string, { start, end }: Range, column: number): Notice["frame"] {
  const lead = Math.min(column - 1, REACH);
  const rest = /^[^\r\n]*/.exec(text.slice(start, start + 2 * REACH + 1))![0];
  const width = Math.min(end - start, REACH);
  return [
    (lead < column - 1 ? "…" : "") + text.slice(start - lead, start),
    rest.slice(0, width),
    rest.length > 2 * REACH ? `${rest.slice(width, -1)}…` : rest.slice(width),
  ];
}

/** The issue without its fix, if that lies at or under a duplicated key, where no edit is made. */
function withheld(issue: Issue, duplicated: ReadonlySet<string>): Issue {
  if (duplicated.size === 0) return issue;
  const { path, message, kind } = issue;
  for (let at: Path | undefined = path; at; at = at.parent) {
    if (duplicated.has(String(at))) return { path, message, kind };
  }
  return issue;
}

/**
 * Places issues in a part's text as it now is, in the order of the text. Each duplicated key is
 * added as one: a validator sees only the last of its values.
 */
export function noticesOf(part: Part, issues: readonly Issue[], linesGained = 0): Notice[] {
  const duplicates = part.document.duplicateKeys();
  if (issues.length + duplicates.length === 0) return [];
  const { text } = part;
  const positionAt = positionsIn(text);
  const repeats = duplicates.map(({ path, first, repeat }) => {
    const { line, column } = part.inInput(first);
    const message = `is a duplicate key; the first is at line ${line + linesGained}, column ${column}`;
    const issue: Issue = { path, message, kind: "duplicate" };
    return { issue, range: repeat.key ?? repeat.value };
  });
  const duplicated = new Set(duplicates.map(({ path }) => String(path)));
  return issues
    .map((issue) => ({ issue: withheld(issue, duplicated), range: rangeOf(part, issue) }))
    .concat(repeats)
    .sort((a, b) => a.range.start - b.range.start)
    .map(({ issue, range }) => {
      const { line, column } = part.inInput(positionAt(range.start));
      const frame = frameOf(text, range, column);
      return { file: part.input.name, line: line + linesGained, column, issue, frame };
    });
}

/** A fix in a few words. `about` is the path that the reader has just been given. */
export function describeFix(fix: Fix, about: Path): string {
  const path = Path.from(fix.path);
  const target = path.equals(about) ? "" : ` ${pathLabel(String(path))}`;
  switch (fix.op) {
    case "delete":
      return `remove${target || " it"}`;
    case "move": {
      const to = Path.from(fix.to);
      if (!to.parent || !path.parent?.equals(to.parent))
        return `move${target} to ${pathLabel(String(to))}`;
      return `rename${target} to ${pathLabel(String(Path.from(to.nodes.slice(-1))))}`;
    }
    case "insert":
      return `insert ${excerpt(show(fix.value))}${target && ` at${target}`}`;
    default:
      return `set${target} to ${excerpt(show(fix.value))}`;
  }
}
