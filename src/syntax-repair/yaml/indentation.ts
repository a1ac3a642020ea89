// Candidates that move a line or a block sideways, or replace the wrong kind of white space.
import type { Splice } from "../../document/splices.js";
import {
  type Candidate,
  candidate,
  type Correction,
  replacement,
  replacements,
} from "../candidate.js";
import { COST, EXTRA, USUAL } from "../costs.js";
import { capturing, foldWithin, joining, withFolds } from "./folding.js";
import {
  hasDash,
  hasValue,
  isEntry,
  isScalarText,
  type Line,
  opensBlockScalar,
  type Outline,
} from "./outline.js";

const MAX_SHIFT = 12;
/** A larger shift is no slip of the space bar, and the line may belong somewhere else. */
const SMALL_SHIFT = 4;
const TAB_WIDTHS = [2, 4, 8];
const ODD_SPACE = /[\u00A0\u2000-\u200A\u202F\u3000]/g;
/** The white space of a line that is syntax: before it, after its dashes, and after its key. */
const SYNTAX_SPACE = /^\s*(?:-\s+)*|(?<=^\s*(?:-\s+)*(?:[^\s"'#:][^#:]*|"[^"]*"|'[^']*'):)\s+/g;

/** The end of a line that opens a block scalar. Unlike the outline, it takes an odd space for a space. */
const BLOCK_START = /[:-]\s+(?:[&!]\S*\s+)*[|>][-+\d]*\s*$/;

const spaces = (count: number): string => `${count} space${count === 1 ? "" : "s"}`;
const indentationOf = ({ text }: Outline, { start, indent }: Line): string =>
  text.slice(start, start + indent);

/** What is said of a tab that is replaced. */
export const TABS = {
  repair: "replace-tabs",
  message: "YAML is indented with spaces, not tabs",
} as const;

export const hasTab = (outline: Outline, line: Line): boolean =>
  indentationOf(outline, line).includes("\t");

/** The columns at which a line would line up with those above or below it. */
function targetsOf(outline: Outline, line: Line, faulty: Line): Set<number> {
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

/** The groups of lines that may have been moved together, each starting at `line`. */
function blocksOf(outline: Outline, line: Line, faulty: Line): Line[][] {
  const { indent } = line;
  const isChild = (next: Line): boolean =>
    next.indent > indent || (next.indent === indent && hasDash(next) && !hasDash(line));
  const isSibling = (next: Line): boolean =>
    next.indent > indent || (next.indent === indent && hasDash(next) === hasDash(line));
  const blocks = [
    [line],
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
  const leavesDeeper = isText(next) && next.indent > first.indent && next.indent !== target;
  const takesAligned = block.some(
    (line) => isText(line) && line.indent === target && target > first.indent,
  );
  const leavesLike =
    isScalarText(first) &&
    last.index < faulty.index &&
    isText(resumed) &&
    resumed.indent === first.indent;
  return leavesDeeper || takesAligned || leavesLike ? EXTRA.tearsText : 0;
}

/** A key with no value amid the dashes of a list is likely to head the next list, beside the key of this one. */
function nextListCost(outline: Outline, block: readonly Line[], target: number): number {
  const line = block[0]!;
  if (block.length > 1 || hasDash(line) || hasValue(line)) return 0;
  const isElement = (one?: Line): boolean => one?.indent === line.indent && hasDash(one);
  if (!isElement(outline.beside(line, 1))) return 0;
  const [element, parent] = outline
    .entriesAbove(line)
    .filter(({ indent }) => indent <= line.indent);
  return isElement(element) && parent?.column === target ? EXTRA.nextList : 0;
}

/** Moves some lines so that the first of them is at a column. */
export function shift(block: readonly Line[], target: number, cost = 0): Candidate {
  const by = target - block[0]!.indent;
  const distance = Math.abs(by);
  const moved = block.filter(({ indent }) => indent >= block[0]!.indent);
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
  const blocks = blocksOf(outline, line, faulty);
  // To move a name that lacks its colon would give its keys another parent.
  const isName =
    !isEntry(line) && !line.owner && /^[\w.-]+$/.test(line.value) && outline.standsAsParent(line);
  // Keys that the parser has accepted would get another parent, only to suit a line far below.
  const isLikely = (block: Line[], to: number): boolean =>
    block.length === 1 || hasDash(line) || line.index >= faulty.index - 1 || to - line.indent <= 2;
  // Far to the left, a line of text would need a colon or a dash too.
  const isText = !isEntry(line) && !line.owner && /^[\p{L}\d]/u.test(line.value);
  return [...targetsOf(outline, line, faulty)]
    .filter((to) => !isText || line.indent - to <= SMALL_SHIFT)
    .filter((to) => to >= 0 && to !== line.indent && Math.abs(to - line.indent) <= MAX_SHIFT)
    .flatMap((to) =>
      blocks
        .filter((block) => isLikely(block, to))
        .flatMap((block) =>
          withFolds(
            shift(
              block,
              to,
              tearingCost(outline, block, to, faulty) + nextListCost(outline, block, to),
            ),
            joining(outline, line, to),
            capturing(outline, block, to),
            foldWithin(outline, block),
          ),
        ),
    )
    .map((one) => (isName ? { ...one, isWithheld: true } : one));
}

/** The length of a line's indentation, less what belongs to the text of a block scalar. */
function syntaxIndent(outline: Outline, line: Line): number {
  if (!line.owner || !opensBlockScalar(line.owner)) return line.indent;
  const first = indentationOf(outline, outline.lines[line.owner.index + 1]!);
  const lead = hasTab(outline, line.owner) ? first : /^ +|^\s*/.exec(first)![0];
  return indentationOf(outline, line).startsWith(lead) ? lead.length : line.indent;
}

/** Replaces the tabs of the whole text at each usual width, or those of one line at any. */
export function tabReplacements(outline: Outline, line: Line): Candidate[] {
  const tabbed = outline.lines.filter((one) => !one.isComment && hasTab(outline, one));
  const lead = indentationOf(outline, line);
  const above = outline.beside(line, -1);
  const isOutOfLine = (width: number): boolean =>
    !!above &&
    isScalarText(above) &&
    !hasTab(outline, above) &&
    lead.replaceAll("\t", " ".repeat(width)).length !== above.indent;
  const whole = TAB_WIDTHS.map((width) => {
    const splices = tabbed.flatMap((one) => {
      const lead = outline.text.slice(one.start, one.start + syntaxIndent(outline, one));
      return replacements(lead, one.start, /\t+/g, (tabs) => " ".repeat(width * tabs.length));
    });
    const description = `replace each tab of indentation with ${spaces(width)}`;
    return candidate(isOutOfLine(width) ? COST.unalignedTab : USUAL, {
      ...TABS,
      description,
      splices,
    });
  });
  const alike = outline.run(line, (next) => indentationOf(outline, next).startsWith(lead));
  const single = [...targetsOf(outline, line, line)]
    .filter((target) => target > 0)
    .flatMap((target) =>
      [[line], alike].flatMap((block) =>
        withFolds(
          candidate(COST.localTab, {
            ...TABS,
            description: `indent with ${spaces(target)}`,
            splices: block
              .filter(({ isComment }) => !isComment)
              .map(({ start }) => replacement(start, lead.length, " ".repeat(target))),
          }),
          joining(outline, line, target),
        ),
      ),
    );
  const stray = candidate(COST.strayTab, {
    ...TABS,
    description: "remove the tab",
    splices: replacements(lead, line.start, /\t+/g, () => ""),
  });
  return [...whole, ...single, stray];
}

/** Replaces each no-break space, and the like, that stands where YAML needs a space. */
export function oddSpaceReplacement(outline: Outline): Candidate | undefined {
  if (outline.text.search(ODD_SPACE) < 0 && !outline.text.includes("\u200B")) return undefined;
  const splices: Splice[] = [];
  let isGuess = false;
  let block: { margin: number; indent?: number } | undefined;
  for (const { start, end, owner } of outline.lines) {
    if (owner && /^["']/.test(owner.value)) continue;
    const body = outline.text.slice(start, Math.min(end, start + 500));
    if (/^\s*\u200B[\s\u200B]*$/.test(body) && !owner) {
      splices.push(replacement(start, body.length, ""));
      continue;
    }
    const indent = body.search(/\S|$/);
    if (block && indent <= block.margin && indent < body.length) block = undefined;
    // In a block scalar, only the indentation of its first line is syntax.
    const part = block ? body.slice(0, (block.indent ??= indent)) : body;
    isGuess ||= body.slice(part.length, indent).search(ODD_SPACE) >= 0;
    for (const splice of replacements(part, start, SYNTAX_SPACE, (s) =>
      s.replace(ODD_SPACE, " "),
    )) {
      splices.push(splice);
    }
    const code = body.replace(/(?<!\S)#.*/, "");
    if (!block && (BLOCK_START.test(code) || BLOCK_START.test(body)))
      block = { margin: code.includes(":") ? code.search(/[^\s-]/) : indent };
  }
  if (splices.length === 0) return undefined;
  const isBlank = splices.every(({ text }) => text === "");
  const message = isBlank
    ? "a line that looks blank has a zero-width space"
    : "a no-break space stands where YAML needs a space";
  const correction: Correction = {
    repair: "replace-odd-spaces",
    message,
    description: isBlank ? "remove each" : "replace each with a space",
    splices,
    isGuess,
  };
  return { ...candidate(USUAL, correction), isCertain: true };
}
