// The ids of the built-in repairs. Users store them in configs, so none is ever renamed or removed.
import { didYouMean, excerpt, PathError } from "./errors.js";
import { nearest } from "./nearest.js";

/** What each repair does, by its id. */
export const REPAIRS = {
  // Repairs of data, in `repair/fixers`. Each has a row in docs/reference/repairs.md.
  "convert-type": "convert text to a number or a boolean, or the reverse",
  "parse-json-text": "parse a list or a map that is written as text",
  "respell-value": "respell a value as the listed one that it is a typo of",
  "respell-reference": "respell a name that a rule's refersTo does not find",
  "align-value": "set a value to the most common one, for a rule's same",
  "replace-value": "replace a value with a longer or shorter listed one",
  "reformat-value": "write a value in the notation that its pattern or format wants",
  "split-text": "make a list of the words of a text",
  "wrap-scalar": "put a scalar in a list",
  "rename-typo": "rename a key to the declared one that it is a typo of",
  "fill-default": "add a required key that has a default",
  "fill-from-siblings": "add a required key with the value that its siblings have",
  "clamp-number": "move a number inside its bound",
  "move-key": "move a key to another level",
  "move-element": "move an element to the list that it belongs in",
  "add-key": "put a value under the key that it lacks",
  "merge-elements": "merge elements that a dash has parted",
  "split-element": "split an element that lacks a dash",
  "map-to-list": "make a list of a map",
  "list-to-map": "make one map of a list",
  "unwrap-list": "replace a list with its only element",
  "unwrap-key": "remove a key that only wraps what belongs in its place",
  "list-to-text": "join a list into one text",
  "flatten-list": "move the elements of a list into the list around it",
  "rename-key": "rename a key to a declared one of another name",
  "invert-key": "replace a switch with the declared one that is its opposite",
  "remove-unknown-key": "remove a key that the schema does not know",
  "remove-empty": "remove an optional key, or a dash, that is empty",
  "remove-duplicate": "remove an element that repeats another",
  "remove-copy": "remove a misplaced key that is in its right place too",

  // Repairs of syntax, in `syntax-repair`. Each has a row in docs/reference/syntax-repair.md.
  reindent: "indent a line or a block more or less",
  "replace-tabs": "indent with spaces in place of tabs",
  "replace-odd-spaces": "replace no-break spaces with spaces",
  "break-line": "move a block, its text or a statement to a line of its own",
  "join-lines": "move a value, or its wrapped end, up to the line of its key",
  "move-line":
    "move a line that parts a key from its entries, or a block scalar's text, above that key",
  "add-space": "add the space after a colon or a dash",
  "add-colon": "add the colon after a key",
  "add-equals": "add the = after a key",
  "add-comma": "add the comma between two entries",
  "add-dash": "add the dash of an element",
  "add-parent": "add the key whose line is lost, above the lines that belong under it",
  "add-header": "add the header of a table whose keys repeat those above",
  "tables-to-array": "write [[x]] for a table [x] that stands twice",
  "remove-dash": "remove a dash among the keys of a map",
  "remove-separator": "remove a comma or a semicolon that separates nothing",
  "remove-trailing-comma": "remove a trailing comma that the file's reader rejects",
  "replace-separator": "replace the wrong mark after a key, or ; with a comma",
  "assignments-to-map": "make a map of a list of KEY=value",
  "add-quotes": "quote a key or a value",
  "close-quote": "supply or move a closing quote",
  "remove-quote": "remove a quote that is doubled or stray",
  "replace-quotes": "replace typographic quotes, and single ones in JSON",
  "escape-text": "escape a quote, a backslash or a line break in a string",
  "add-bracket": "add a bracket that is missing",
  "remove-bracket": "remove a bracket that closes nothing",
  "replace-bracket": "replace a bracket of the wrong kind",
  "replace-constant": "write another language's true, false or null as the format does",
  "replace-comment-mark": "start a comment with // in JSON, or with # in YAML and TOML",
  "add-comment-mark": "add the # of a comment that has been wrapped, or has lost it",
  "comments-to-key": 'move comments that the file\'s reader rejects to a "//" key',
  "respell-alias": "respell an alias as the anchor that it is a typo of",
  "add-block-header": "add the | above lines of text",
  "remove-block-header": "remove the | or > above lines that are a map or a list",
  "remove-lines": "remove a marker that is left of a merge conflict",
  "remove-stray": "remove a mark, or offer to remove a word, that belongs to nothing",
  "remove-fence": "remove the Markdown fence around the text",
  "remove-doubled-key": "remove a key that is typed twice on one line",
  "remove-duplicate-key": "remove a duplicated key that is empty or a copy",
  "merge-duplicate-keys": "merge the maps or lists of a duplicated key",
} as const;

/** The id of a built-in repair. */
export type RepairId = keyof typeof REPAIRS;

/** Says why something is no id of a repair, if it is none, and which id may have been meant. */
export function notARepair(id: unknown): { reason: string; suggestion?: string } | undefined {
  if (typeof id === "string" && Object.hasOwn(REPAIRS, id)) return undefined;
  const suggestion = nearest(String(id), Object.keys(REPAIRS));
  const hint = suggestion ? didYouMean(suggestion) : "pathmend fix --help lists them";
  return { reason: `${excerpt(String(id))} is not the id of a repair; ${hint}`, suggestion };
}

/** Throws unless the option `skip` is absent, or a list of ids. */
export function checkSkip(skip: unknown = []): void {
  if (!Array.isArray(skip)) throw new PathError("INVALID_OPTION", "skip must be a list of ids");
  for (const id of skip) {
    const { reason, suggestion } = notARepair(id) ?? {};
    if (reason) throw new PathError("INVALID_OPTION", `skip: ${reason}`, { suggestion });
  }
}
