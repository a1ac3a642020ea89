// Decides which schema a document has. It loads nothing.
import { splitStream } from "../../document/yaml/stream.js";
import type { InputDocument, InputFile } from "../read/input-document.js";

/** The two forms that yaml-language-server reads, and TOML's `#:schema`. */
const SCHEMA_COMMENT =
  /^(?:---)?\s*#(?::schema\s+|\s*(?:yaml-language-server\s*:.*?\$schema(?:=|:\s*)|\$schema:\s*))(\S+)/;
const BEFORE_CONTENT = /^(?:\s*(?:#|$)|%|(?:---|\+\+\+)\s*(?:#|$))/;
/** An indented `#` may be the last line of a block scalar. */
const AFTER_CONTENT = /^(?:#|\s*$)/;

/** What the comments say of one document. */
interface SchemaComment {
  /** The schema named above its content, on either side of its `---`. */
  readonly own: string | undefined;
  /** The schema that was last named for an earlier document. */
  readonly earlier: string | undefined;
}

function namedIn(lines: readonly string[]): string | undefined {
  return lines.map((line) => SCHEMA_COMMENT.exec(line)?.[1]).find(Boolean);
}

/** The comments of each document of a stream, by its index. Empty if there are none. */
function schemaComments(stream: string): SchemaComment[] {
  if (!/\$schema[=:]|#:schema/.test(stream)) return [];
  let earlier: string | undefined;
  let aboveMarker: string | undefined;
  return splitStream(stream).map(({ text }) => {
    const lines = text.split(/[\r\n]+/);
    const start = lines.findIndex((line) => !BEFORE_CONTENT.test(line));
    const end = lines.findLastIndex((line) => !AFTER_CONTENT.test(line)) + 1;
    const comment = {
      own: namedIn(start < 0 ? lines : lines.slice(0, start)) ?? aboveMarker,
      earlier,
    };
    earlier = comment.own ?? earlier;
    aboveMarker = namedIn(lines.slice(end));
    return comment;
  });
}

/** Whether a name turns checking off, where a comment or the config gives it. */
export const isNone = (name: string): boolean => /^none$/i.test(name);

/** Finds the schemas that documents name. Ask for a stream's documents in their order. */
export class SchemaFinder {
  readonly #comments = new WeakMap<InputFile, SchemaComment[]>();
  /** A document of a stream that names no schema inherits the last one named. */
  readonly #lastNamed = new WeakMap<InputFile, string>();

  /** Returns a path or a URL, `null` if checking is turned off, or `undefined` if nothing is named. */
  find(doc: InputDocument): string | null | undefined {
    const { input, extent, likelyValue } = doc;
    const { $schema } = Object(likelyValue) as { $schema?: unknown };
    const key = typeof $schema === "string" ? $schema : undefined;
    const { own, earlier } = this.#commentOf(doc) ?? {};
    const commented = own ?? (key === undefined ? earlier : undefined);
    if (commented !== undefined && isNone(commented)) return null;
    const inherited = extent.kind === "document" ? this.#lastNamed.get(input) : undefined;
    const name = commented ?? key ?? inherited;
    if (name !== undefined) this.#lastNamed.set(input, name);
    return name;
  }

  #commentOf({ input, extent }: InputDocument): SchemaComment | undefined {
    if (extent.kind === "record") return undefined;
    if (!this.#comments.has(input)) {
      this.#comments.set(input, schemaComments(extent.stream ?? extent.text));
    }
    return this.#comments.get(input)![extent.number];
  }
}
