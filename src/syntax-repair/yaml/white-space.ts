// Candidates that replace the wrong kind of white space.
import type { Splice } from "../../document/splices.js";
import {
  type Candidate,
  candidate,
  type Correction,
  replacement,
  replacements,
} from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { joining, withFolds } from "./folding.js";
import { spaces, targetsOf } from "./indentation.js";
import { isScalarText, type Line, opensBlockScalar, type Outline } from "./outline.js";

const TAB_WIDTHS = [2, 4, 8];
const ODD_SPACE = /[\u00A0\u2000-\u200A\u202F\u3000]/g;
/** The white space of a line that is syntax: before it, after its dashes, and after its key. */
const SYNTAX_SPACE = /^\s*(?:-\s+)*|(?<=^\s*(?:-\s+)*(?:[^\s"'#:][^#:]*|"[^"]*"|'[^']*'):)\s+/g;

/** The end of a line that opens a block scalar. Unlike the outline, it takes an odd space for a space. */
const BLOCK_START = /[:-]\s+(?:[&!]\S*\s+)*[|>][-+\d]*\s*$/;

const indentationOf = ({ text }: Outline, { start, indent }: Line): string =>
  text.slice(start, start + indent);

/** What is said of a tab that is replaced. */
export const TABS = {
  repair: "replace-tabs",
  message: "YAML is indented with spaces, not tabs",
} as const;

export const hasTab = (outline: Outline, line: Line): boolean =>
  indentationOf(outline, line).includes("\t");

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
