// What the page asks of the worker, and what comes back.

/** Everything that a link restores. */
export interface State {
  mode: "explore" | "repair";
  path: string;
  data: string;
  edit: "none" | "set" | "delete";
  value: string;
  schema: string;
  config: string;
  unsafe: boolean;
}

/** The characters that one editor may hold. */
export const MAX_TEXT = 500_000;

/** A stretch of an editor's text. */
export interface Span {
  from: number;
  to: number;
}

/** Something wrong, and its place in an editor if it has one. */
export interface Problem {
  message: string;
  span?: Span;
  /** The whole path text that was probably meant. */
  suggestion?: string;
}

/** A node of a path, to show. */
export interface TreeItem {
  label: string;
  children: TreeItem[];
}

/** What Explore shows. */
export interface ExploreResult {
  problems: { path?: Problem; data?: Problem; edit?: Problem };
  canonical: string;
  pointer: string;
  nodes: TreeItem[];
  /** The first of the matches, and how many there are. */
  matches: { path: string; preview: string; span: Span | undefined }[];
  count: number;
  diff: string[];
}

/** An issue, to show. */
export interface IssueRow {
  path: string;
  message: string;
  position: string;
  span: Span;
  proposal?: { text: string; safe: boolean };
}

/** What Repair shows. */
export interface RepairResult {
  problems: { schema?: Problem; config?: Problem };
  summary: string;
  rows: IssueRow[];
  diff: string[];
  fixFile: string;
}

/** The page's state, and the offset in the data whose path is wanted. */
export interface Request {
  state: State;
  cursor: number | undefined;
}

/** The answer to a request. */
export type Answer =
  { explored: ExploreResult; cursorPath: string | undefined } | { repaired: RepairResult };
