// What the page asks of the worker, and what comes back.

/** The formats that an editor may hold. YAML may be a stream of documents. */
export const FORMATS = { json: "JSON", yaml: "YAML", toml: "TOML" } as const;
export type Format = keyof typeof FORMATS;

/** Everything that a link restores. */
export interface State {
  mode: "explore" | "repair";
  path: string;
  data: string;
  dataFormat: Format | "auto";
  edit: "none" | "set" | "delete";
  value: string;
  schema: string;
  config: string;
  configFormat: Format | "auto";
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
  matches: {
    path: string;
    preview: string;
    span: Span | undefined;
    document: number | undefined;
  }[];
  count: number;
  diff: string[];
}

/** A fix or a choice, as the changes of the config that a button makes. */
export interface Offer {
  text: string;
  changes: (Span & { insert: string })[];
}

/** An issue, to show. */
export interface IssueRow {
  path: string;
  message: string;
  position: string;
  span: Span;
  /** What is proposed for it. */
  kind: "safe" | "unsafe" | "choice" | "no fix";
  /** The proposal in words. It is shown where there are no offers. */
  advice: string;
  offers: Offer[];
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
export type Answer = {
  /** What the editors' texts were read as. */
  formats: Partial<Record<"data" | "schema" | "config", Format>>;
} & ({ explored: ExploreResult; cursorPath: string | undefined } | { repaired: RepairResult });
