// Candidates that move a line or a block sideways.
import { asGuess, type Candidate, candidate, replacement } from "../candidate.js";
import { EXTRA, USUAL } from "../costs.js";
import { capturing, foldWithin, joining, withFolds } from "./folding.js";
import { hasDash, hasValue, isEntry, isScalarText, type Line, type Outline } from "./outline.js";

const MAX_SHIFT = 12;
/** A larger shift is no slip of the space bar, and the line may belong somewhere else. */
const SMALL_SHIFT = 4;
/** How many blocks that are too far left are tried for one fault, and how long they may be. */
const [MAX_RUNS, MAX_RUN_LINES] = [2, 40];

/** A number of spaces, in words. */
export const spaces = (count: number): string => `${count} space${count === 1 ? "" : "s"}`;
/** `-a: 1` and `+  a: 1` are no keys in any place. They are mended first, and may be moved then. */
const isMalformed = (outline: Outline, line: Line): boolean =>
  !line.owner && /^(?:-\w\S*:(?:\s|$)|[^\w\s#-]\s\s)/.test(outline.bodyOf(line));

/** The columns at which a line would line up with those above or below it. */
export function targetsOf(outline: Outline, line: Line, faulty: Line): Set<number> {
  const targets = new Set([0]);
  const entries = outline.entriesAbove(line);
  for (const { indent, column } of entries) targets.add(indent).add(column);
  const above = outline.beside(line, -1);
  if (!above) return targets;
  targets.add(above.indent);
  if (!above.owner) targets.add(above.margin + 2);
  const outer = outline.run(line, ({ indent }) => indent >= line.indent).at(-1)!;
  for (const below of [outline.beside(line, 1), outline.beside(outer, 1), faulty]) {
    if (!below || below.index <= line.index) continue;
    targets.add(below.indent).add(below.indent - (line.column - line.indent));
    if (!hasValue(line)) targets.add(below.indent - (line.column - line.indent) - 2);
  }
  return targets;
}

/** The lines from one on that fit together, as those of a pasted block do. */
function wellFormed(outline: Outline, first: Line): Line[] {
  // The columns of the maps and lists that are open. That of a list has a dash after it.
  const open: string[] = [];
  const placeOf = (line: Line): string => `${line.indent}${hasDash(line) ? "-" : ""}`;
  let above = first;
  const enter = (line: Line): void => void open.push(placeOf(line), `${line.column}`);
  enter(first);
  return outline.run(first, (line) => {
    if (line.owner) return true;
    const isChild = !hasValue(above) && line.indent >= above.column + (hasDash(line) ? 0 : 1);
    const at = open.lastIndexOf(placeOf(line));
    if (!isChild && at < 0) return false;
    if (!isChild) open.length = at;
    enter((above = line));
    return true;
  });
}

/** The groups of lines that may have been moved together, each starting at `line`. */
function blocksOf(outline: Outline, line: Line, faulty: Line): Line[][] {
  const { indent } = line;
  const isChild = (next: Line): boolean =>
    next.indent > indent || (next.indent === indent && hasDash(next) && !hasDash(line));
  const isSibling = (next: Line): boolean =>
    next.indent > indent || (next.indent === indent && hasDash(next) === hasDash(line));
  const blocks = [
    [line],
    wellFormed(outline, line),
    outline.run(line, isChild),
    outline.run(line, isSibling),
    outline.run(line, (next) => next.indent >= indent),
    outline.run(line, (next) => next.indent >= indent && next !== faulty),
    outline.run(line, (next) => next.indent > indent || (next.indent === indent && !isEntry(next))),
  ];
  return blocks.filter((block, at) => blocks.findIndex((b) => b.length === block.length) === at);
}

/** What it adds to a shift's cost that it parts lines of text which belong together, or are in line. */
function tearingCost(
  outline: Outline,
  block: readonly Line[],
  target: number,
  faulty: Line,
): number {
  const [first, last] = [block[0]!, block.at(-1)!];
  const isText = (line: Line | undefined): line is Line => !!line && !isEntry(line);
  if (!isText(first)) return 0;
  const [next, resumed] = [outline.beside(last, 1), outline.beside(faulty, 1)];
  const isContinued = (line: Line): boolean => !!outline.beside(line, -1)?.value.endsWith("\\");
  const leavesDeeper =
    isText(next) && next.indent > first.indent && (next.indent !== target || isContinued(next));
  const takesAligned = block.some(
    (line) => isText(line) && line.indent === target && target > first.indent && !isContinued(line),
  );
  const leavesLike =
    isScalarText(first) &&
    last.index < faulty.index &&
    isText(resumed) &&
    resumed.indent === first.indent;
  return leavesDeeper || takesAligned || leavesLike ? EXTRA.tearsText : 0;
}

/**
 * The extra cost of moving a key out of a list whose dashes it lines up with. A key with dashes below it
 * likely heads the next list. A key right below an element likely belongs to that element.
 */
function leavingCost(outline: Outline, block: readonly Line[], target: number): number {
  const line = block[0]!;
  const isElement = (one?: Line): boolean => one?.indent === line.indent && hasDash(one);
  const [element, parent] = outline
    .entriesAbove(line)
    .filter(({ indent }) => indent <= line.indent);
  if (hasDash(line) || !isElement(element) || parent?.column !== target) return 0;
  const next = outline.beside(line, 1);
  if (!hasValue(line) && isElement(next)) return block.length === 1 ? EXTRA.nextList : 0;
  return outline.lines[line.index - 1]!.number === line.number - 1 ? EXTRA.leavesElement : 0;
}

/**
 * Whether lines indented under `key: text` may be that key's entries. The mistake is then the text, not their indent.
 * Keys under `- key: text` do not count: they are often just too deep.
 */
function mayBeChildren(outline: Outline, block: readonly Line[], target: number): boolean {
  const [first] = block as [Line];
  const above = outline.beside(first, -1);
  if (above?.key === undefined || above.owner || !/^(?!true|false)["'\p{L}]/u.test(above.value))
    return false;
  const isBelow = first.indent >= above.column + 2 && target <= above.column;
  return block.length > 1 && isBelow && (hasDash(first) || (isEntry(first) && !hasDash(above)));
}

/** Whether an element with a title stands one level below `- Title: text`, as in a table of contents that nests. */
function isSubtitle(outline: Outline, line: Line): boolean {
  const above = outline.beside(line, -1);
  const isTitled = (one: Line): boolean =>
    hasDash(one) && !/^[a-z]/.test(one.key ?? "a") && hasValue(one);
  const step = above ? line.indent - above.indent : 0;
  return !!above && isTitled(above) && isTitled(line) && step > 0 && step % 2 === 0;
}

/** Moves some lines so that the first of them is at a column. */
export function shift(block: readonly Line[], target: number, cost = 0): Candidate {
  const by = target - block[0]!.indent;
  const distance = Math.abs(by);
  const moved = block.filter(
    ({ indent, isComment }) => indent >= block[0]!.indent || (!isComment && by > 0),
  );
  const splices = moved.map(({ start }) =>
    replacement(start, Math.max(-by, 0), " ".repeat(Math.max(by, 0))),
  );
  const isOne = moved.length === 1;
  const lines = isOne ? "the line" : `${moved.length} lines`;
  const size = EXTRA.distance * Math.log2(distance) + EXTRA.movedLines * Math.log2(moved.length);
  return candidate(cost + USUAL + size, {
    repair: "reindent",
    message: `the ${isOne ? "line" : "block"} is indented too ${by > 0 ? "little" : "far"}`,
    description: `indent ${lines} by ${spaces(distance)} ${by > 0 ? "more" : "less"}`,
    splices,
    // A line that is already at the target may be a sibling, which was never moved.
    isGuess:
      distance > SMALL_SHIFT ||
      (by > 0 && moved.some((one) => one.indent === target && isEntry(one))),
  });
}

/** Every shift of a block that starts at `line`, for a fault on that line or below it. */
export function shifts(outline: Outline, line: Line, faulty: Line): Candidate[] {
  if (isMalformed(outline, line)) return [];
  const blocks = blocksOf(outline, line, faulty);
  // To move a name that lacks its colon would give its keys another parent.
  const isName =
    !isEntry(line) && !line.owner && /^[\w.-]+$/.test(line.value) && outline.standsAsParent(line);
  // Keys that the parser has accepted would get another parent, only to suit a line far below.
  const isLikely = (block: Line[], to: number): boolean =>
    block.length === 1 || hasDash(line) || line.index >= faulty.index - 1 || to - line.indent <= 2;
  // An element that the parser has accepted as the sibling of another is not moved into that one.
  const isAcceptedSibling =
    hasDash(line) &&
    line.index < faulty.index - 1 &&
    outline.entriesAbove(line).some((one) => one.indent === line.indent && hasDash(one));
  const sinks = (block: Line[], to: number): boolean =>
    isAcceptedSibling && to > line.indent && block.length > 1;
  const isWithheld = isName || isSubtitle(outline, line);
  // Far to the left, a line of text would need a colon or a dash too.
  const isText = !isEntry(line) && !line.owner && /^[\p{L}\d]/u.test(line.value);
  return [...targetsOf(outline, line, faulty)]
    .filter((to) => !isText || line.indent - to <= SMALL_SHIFT)
    .filter((to) => to >= 0 && to !== line.indent && Math.abs(to - line.indent) <= MAX_SHIFT)
    .flatMap((to) =>
      blocks
        .filter((block) => isLikely(block, to) && !sinks(block, to))
        .flatMap((block) => {
          const moved = shift(
            block,
            to,
            tearingCost(outline, block, to, faulty) + leavingCost(outline, block, to),
          );
          return withFolds(
            mayBeChildren(outline, block, to) ? asGuess(moved) : moved,
            joining(outline, line, to),
            capturing(outline, block, to),
            foldWithin(outline, block),
          );
        }),
    )
    .map((one) => (isWithheld ? { ...one, isWithheld } : one));
}

/** Moves the text of a block scalar. */
export function textShift(
  outline: Outline,
  block: readonly Line[],
  target: number,
  faulty: Line,
): Candidate {
  return shift(block, target, tearingCost(outline, block, target, faulty));
}

/** Moves right the run of lines that ends above a fault, where the fault's line goes on from the one above that run. */
export function outdentedRuns(outline: Outline, faulty: Line): Candidate[] {
  const last = outline.beside(faulty, -1);
  if (!last || !isEntry(faulty)) return [];
  const near = outline.lines.slice(Math.max(last.index - MAX_RUN_LINES, 0), last.index + 1);
  const startsRun = (line: Line, at: number): boolean => {
    const above = outline.beside(line, -1);
    if (!above || line.owner || line.isComment || !isEntry(line) || isMalformed(outline, line))
      return false;
    const reachesFault = above.margin + (hasValue(above) ? 0 : 2) >= faulty.indent;
    const isOutermost = near
      .slice(at)
      .every(({ indent, isComment }) => isComment || indent >= line.indent);
    return line.indent < faulty.indent && reachesFault && isOutermost;
  };
  return near
    .filter(startsRun)
    .slice(-MAX_RUNS)
    .flatMap((line) =>
      [...targetsOf(outline, line, faulty)]
        .filter((to) => to >= faulty.indent && to - line.indent <= MAX_SHIFT)
        .map((to) => asGuess(shift(outline.lines.slice(line.index, last.index + 1), to))),
    );
}
