import { type Event, EVENT_ID, parseEvents, YAMLException } from "js-yaml";
import { printable } from "../../errors.js";
import { MAX_DEPTH, MAX_YAML_SIZE } from "../../limits.js";
import { BOM } from "../encoding.js";
import { errorAt, invalidAt, tooDeep } from "../error.js";
import { lineEnd, positionsIn } from "../lines.js";
import { applySplices, offsetsBefore } from "../splices.js";
import { type Corrections, correctionsOf } from "./leniency.js";

/** The parser's events for a YAML stream, with offsets into `text`. */
export function eventsOf(text: string): Event[] {
  return parse(text, text.includes(BOM) ? correctionsOf(text) : undefined);
}

/** The events of a text as it is. Throws the parser's own errors. */
export function parseStrictly(text: string): Event[] {
  // The parser's depth counts scalars too; the tree holds containers to the exact limit.
  return parseEvents(text, { maxDepth: MAX_DEPTH + 2 });
}

/** Changes each offset in the events by `start`, or by `end` if it is the end of a range. */
export function mapOffsets(
  events: readonly Event[],
  start: (offset: number) => number,
  end = start,
): void {
  for (const event of events) {
    if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) continue;
    if (event.anchorStart >= 0) {
      event.anchorStart = start(event.anchorStart);
      event.anchorEnd = end(event.anchorEnd);
    }
    if (event.type === EVENT_ID.ALIAS) continue;
    if (event.tagStart >= 0) {
      event.tagStart = start(event.tagStart);
      event.tagEnd = end(event.tagEnd);
    }
    if (event.type !== EVENT_ID.SCALAR) {
      event.start = start(event.start);
    } else if (event.valueStart >= 0) {
      event.valueEnd = end(event.valueEnd);
      event.valueStart = Math.min(start(event.valueStart), event.valueEnd);
    }
  }
}

/**
 * Parses the text with the corrections applied. If none are given, an error triggers a search for
 * them.
 */
function parse(text: string, corrections: Corrections | undefined): Event[] {
  const { splices = [], values = [] } = corrections ?? {};
  if (splices.reduce((added, splice) => added + splice.text.length, 0) > MAX_YAML_SIZE) {
    const problem = "too many continuation lines lack their indentation";
    throw errorAt("LIMIT_EXCEEDED", problem, text, values[0]!.start);
  }
  const original = offsetsBefore(splices);
  let events: Event[];
  try {
    events = parseStrictly(applySplices(text, splices));
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const at = Math.min(original(error.mark!.position), text.length);
    if (error.reason.includes("maxDepth")) throw tooDeep(text, at);
    const found = corrections ? undefined : correctionsOf(text);
    if (found?.splices.length) return parse(text, found);
    let problem = printable(error.reason);
    // An unclosed quote swallows the lines below it, so the parser reports the error too late.
    const open = values.findLast(({ start }) => start < at);
    if (open && at <= lineEnd(text, open.end)) {
      const { line } = positionsIn(text)(open.start);
      problem += `; is the ${text[open.start]} on line ${line} closed where it should be?`;
    }
    throw invalidAt(problem, text, at);
  }
  if (splices.length === 0) return events;
  // A removed byte order mark must stay outside both the range before it and the range after it.
  mapOffsets(events, original, (end) => Math.min(original(end), original(end - 1) + 1));
  return events;
}
