import { type Event, EVENT_ID, parseEvents, YAMLException } from "js-yaml";
import { printable } from "../../errors.js";
import { MAX_DEPTH, MAX_YAML_VALUES } from "../../limits.js";
import { errorAt, invalidAt, tooDeep } from "../error.js";
import { countUpTo, lineEnd, lineStart } from "../lines.js";
import { applySplices, insertion } from "../splices.js";

const LEADING_CLOSER = /^ *(?=[\]}])/gm;
const SCALAR_HEADER = /(?:^|\s)[|>][-+\d]{0,2}(?:\s+#.*|\s*)$/;
const OFFSETS = [
  "start",
  "valueStart",
  "valueEnd",
  "anchorStart",
  "anchorEnd",
  "tagStart",
  "tagEnd",
];

/** The parser's events for a YAML stream, with offsets into `text`. */
export function eventsOf(text: string): Event[] {
  const events = parse(text, []);
  const isValue = (event: Event): boolean => event.type !== EVENT_ID.POP;
  if (events.length > MAX_YAML_VALUES && events.filter(isValue).length > MAX_YAML_VALUES) {
    const problem = `the YAML has more than ${MAX_YAML_VALUES} keys and values`;
    throw errorAt("LIMIT_EXCEEDED", problem, text, 0);
  }
  return events;
}

/** Parses the text as if it had one more space at each offset in `pads`. */
function parse(text: string, pads: readonly number[]): Event[] {
  const spaces = pads.map((at) => insertion(at, " "));
  const padded = pads.map((at, earlier) => at + earlier);
  const unpad = (offset: number): number => offset - countUpTo(padded, offset - 1);
  let events: Event[];
  try {
    // The parser's depth counts scalars too; the tree holds containers to the exact limit.
    events = parseEvents(applySplices(text, spaces), { maxDepth: MAX_DEPTH + 2 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const at = Math.min(unpad(error.mark!.position), text.length);
    if (error.reason.includes("maxDepth")) throw tooDeep(text, at);
    const closers = pads.length === 0 && /[\]}]/.test(text.charAt(at)) ? leadingClosers(text) : [];
    if (closers.length > 0) return parse(text, closers);
    throw invalidAt(printable(error.reason), text, at);
  }
  if (pads.length === 0) return events;
  for (const event of events as unknown as Record<string, number>[]) {
    for (const name of OFFSETS) if (name in event) event[name] = unpad(event[name]!);
  }
  return events;
}

/**
 * The brackets that open a line. People close a list under its key, and nearly every reader takes
 * that, though the specification wants one more space. A space changes nothing else, except on the
 * first line of a block scalar, which sets that scalar's indentation.
 */
function leadingClosers(text: string): number[] {
  return Array.from(text.matchAll(LEADING_CLOSER), (match) => match.index + match[0].length).filter(
    (at) => {
      while (at > 0 && /\s/.test(text[at - 1]!)) at--;
      return !SCALAR_HEADER.test(text.slice(lineStart(text, at), lineEnd(text, at)));
    },
  );
}
