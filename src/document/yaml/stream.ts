// Splits a YAML stream into its documents, so that visiting them all takes linear time. No parser
// is needed: `---` at the start of a line is a marker everywhere, even in a block scalar.

const LINE = /[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g;
const START = /^---(?![^ \t\r\n])/;
const END = /^\.\.\.(?![^ \t\r\n])/;
const CONTENT = /^\uFEFF?[ \t]*[^ \t\r\n#\uFEFF]/;

/** One document's text, with the comments and directives before it. */
export interface Section {
  readonly kind: "document";
  /** Its index in the stream. */
  readonly number: number;
  readonly linesBefore: number;
  readonly text: string;
  /** Whether it has nothing but markers and comments, as after a last `---`. */
  readonly isEmpty: boolean;
}

/** The documents of a valid stream. Their texts add up to the whole. */
export function splitStream(stream: string): Section[] {
  const sections: Section[] = [];
  let [start, linesBefore, lines] = [0, 0, 0];
  let [isOpen, isEmpty] = [false, true];
  const cut = (end: number): void => {
    const text = stream.slice(start, end);
    sections.push({ kind: "document", number: sections.length, linesBefore, text, isEmpty });
    [start, linesBefore, isOpen, isEmpty] = [end, lines, false, true];
  };

  for (const { 0: line, index } of stream.matchAll(LINE)) {
    const starts = START.test(line);
    if (starts && isOpen) cut(index);
    lines++;
    if (END.test(line)) {
      if (isOpen) cut(index + line.length);
    } else if (isOpen || !line.startsWith("%")) {
      if (CONTENT.test(starts ? line.slice(3) : line)) isEmpty = false;
      isOpen ||= starts || !isEmpty;
    }
  }
  if (start < stream.length) cut(stream.length);
  return sections;
}
