// The comments that name a schema, in the two forms that yaml-language-server reads.
import { splitStream } from "../input/stream.js";

const SCHEMA_COMMENT =
  /^(?:---)?\s*#\s*(?:yaml-language-server\s*:.*?\$schema(?:=|:\s*)|\$schema:\s*)(\S+)/;
const BEFORE_CONTENT = /^(?:\s*(?:#|$)|%|---\s*(?:#|$))/;
/** An indented `#` may be the last line of a block scalar. */
const AFTER_CONTENT = /^(?:#|\s*$)/;

/** What the comments say of one document. */
export interface SchemaComment {
  /** The schema named above its content, on either side of its `---`. */
  readonly own: string | undefined;
  /** The schema that was last named for an earlier document. */
  readonly earlier: string | undefined;
}

function namedIn(lines: readonly string[]): string | undefined {
  return lines.map((line) => SCHEMA_COMMENT.exec(line)?.[1]).find(Boolean);
}

/** The comments of each document of a stream, by its index. Empty if there are none. */
export function schemaComments(stream: string): SchemaComment[] {
  if (!/\$schema[=:]/.test(stream)) return [];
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
