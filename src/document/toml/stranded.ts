// A removal that loses no data keeps its comments. This finds those that the splices would drop.
import { DocumentError } from "../error.js";
import { ownRange } from "../layout/comments.js";
import { countUpTo, lineEnd } from "../lines.js";
import type { Range } from "../source.js";
import { applySplices, type Splice } from "../splices.js";
import { linesStart } from "./comments.js";
import { Scanner } from "./scanner.js";
import { pairsOf, type Statement, type TomlEntry, type TomlNode } from "./tree.js";
import type { TomlWriter } from "./writer.js";

/** Returns the comment lines to write again, by the header or the pair where they stood. */
export function strandedComments(
  writer: TomlWriter,
  splices: () => Splice[],
): Map<Statement, string> {
  const { text, staged } = writer;
  const stranded = new Map<Statement, string>();
  const dissolved = dissolvedRanges(writer).sort((a, b) => a.start - b.start);
  if (dissolved.length === 0) return stranded;
  const textOf = (whole: string, { start, end }: Range): string =>
    whole.slice(start, end).trimEnd();
  const lost = new Map<string, number>();
  const count = (comment: string, by: number): unknown =>
    lost.set(comment, (lost.get(comment) ?? 0) + by);
  const [comments, after] = [commentsIn(text), applySplices(text, splices())];
  for (const comment of comments) count(textOf(text, comment), 1);
  for (const comment of commentsIn(after)) count(textOf(after, comment), -1);

  const root = staged.source.root as TomlNode;
  const statements = [
    ...root.pairs,
    ...root.sections.flatMap(({ header, pairs }) => [header!, ...pairs]),
  ];
  const starts = statements.map(({ triviaStart }) => triviaStart);
  let next = 0;
  for (const range of comments) {
    while (next < dissolved.length && dissolved[next]!.end < range.end) next++;
    const comment = textOf(text, range);
    if ((dissolved[next]?.start ?? Infinity) > range.start || lost.get(comment)! <= 0) continue;
    const statement = statements[countUpTo(starts, range.start) - 1]!;
    if (staged.fates.of(statement as TomlEntry) === "deleted") continue;
    count(comment, -1);
    stranded.set(statement, `${stranded.get(statement) ?? ""}${comment}\n`);
  }
  return stranded;
}

/** The text of every dissolved member and value, with its comments. */
function dissolvedRanges(writer: TomlWriter): Range[] {
  const { text, staged } = writer;
  const { members, values } = staged.fates.dissolved();
  const linesOf = (statement: Statement, end = statement.end): Range => ({
    start: linesStart(text, statement),
    end: lineEnd(text, end),
  });
  const sectionsOf = ({ sections }: TomlNode): Range[] =>
    sections.map(({ header, end }) => linesOf(header!, end));
  return [
    ...members.flatMap(({ entry, block }) => {
      const own = entry as TomlEntry;
      const pairs = pairsOf(own).map((pair) =>
        block ? linesOf(pair) : ownRange(writer, pair, false),
      );
      return [...pairs, ...sectionsOf(own.node)];
    }),
    ...(values as TomlNode[]).flatMap((node) => {
      if (node.form === "inline") return [node];
      return [...node.pairs.map((pair) => linesOf(pair)), ...sectionsOf(node)];
    }),
  ];
}

/** Every comment of a text, up to its first bad string: the edit's own check reports that. */
function commentsIn(text: string): Range[] {
  const scanner = new Scanner(text);
  const comments: Range[] = [];
  try {
    for (let start = 0; start < text.length; start = scanner.at) {
      if (text[start] === "#") comments.push({ start, end: (scanner.at = lineEnd(text, start)) });
      else if (scanner.atQuote()) scanner.scalar();
      else scanner.at++;
    }
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
  }
  return comments;
}
