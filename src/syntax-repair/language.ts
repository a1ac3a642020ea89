import type { Codec } from "../document/codec.js";
import type { Strictness } from "./json/strict.js";
import type { ParsedText } from "./parsed-text.js";
import type { Searchable } from "./search.js";
import type { Judged } from "./trial-parser.js";

/** All that differs between the repairs of JSON, YAML and TOML. */
export interface Language extends Searchable {
  /** Stands in for the format's parser where that stops at errors which the `passes` mend. */
  readonly lenientParser?: Pick<Codec, "parse">;
  /** Whether a text that does not parse is enough like the language to be searched. */
  resembles(text: string): boolean;
  /** What mends a text once it parses, in order. */
  readonly passes: readonly ((parsed: ParsedText, strictness: Strictness) => Judged<void>)[];
}
