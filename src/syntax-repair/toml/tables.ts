// Candidates for a TOML table that is defined twice.
import type { Duplicate } from "../../document/duplicates.js";
import { breakNear, lineEnd, lineStart, nextLine } from "../../document/lines.js";
import type { Range } from "../../document/source.js";
import { applyExact, deletion, insertion, type Splice } from "../../document/splices.js";
import type { TomlEntry, TomlNode } from "../../document/toml/tree.js";
import { asGuess, type Candidate, candidate } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { clash, isCopy, isPartOf, removal, resolution } from "../duplicates/resolutions.js";

/** A key that TOML text defines twice. */
export interface Redefinition extends Duplicate {
  readonly map: TomlNode;
  readonly first: TomlEntry;
  readonly repeat: TomlEntry;
}

/** Removes a header, and its line unless that has a comment. */
function headerRemoval(text: string, { start, end }: Range): Splice {
  const rest = text.slice(end, lineEnd(text, end));
  if (rest.trim() !== "") return deletion(start, end + rest.search(/\S/));
  return deletion(lineStart(text, start), nextLine(text, end));
}

/** Removes the headers and the pairs of some tables, and leaves their comments. */
function tableRemoval(text: string, tables: readonly TomlNode[]): Splice[] {
  return tables.flatMap((table) => [
    headerRemoval(text, table.header!),
    ...table.pairs.flatMap((pair) => removal(text, table, pair)!),
  ]);
}

/** Moves the pairs under a header, with their comments, to the end of an earlier table. */
function tableMerge(text: string, first: TomlEntry, from: TomlNode): Splice[] | undefined {
  const into = first.node;
  const header = headerRemoval(text, from.header!);
  const last = into.pairs.at(-1) ?? into.header;
  if (into.form === "inline") return intoBraces(text, into, from);
  if (!last) return undefined;
  const at = lineEnd(text, last.end);
  if (into.form === "header" && from.header!.triviaStart === nextLine(text, at)) return [header];
  // The pairs of a dotted table each start with its name.
  const prefix = into.form === "dotted" ? `${text.slice(first.start, first.keyEnd)}.` : "";
  const prefixes = from.pairs.map(({ start }) => insertion(start, prefix));
  const end = lineEnd(text, from.end);
  const moved = applyExact(text, [header, ...prefixes], { start: header.start, end });
  return [insertion(at, breakNear(text, at) + moved), sectionRemoval(text, from)];
}

/** Removes the lines of a table, and a blank line above them. */
function sectionRemoval(text: string, { header, end }: TomlNode): Splice {
  const start = lineStart(text, header!.start);
  const blank = /(?<=\n)\r?\n$/.exec(text.slice(Math.max(start - 3, 0), start))?.[0] ?? "";
  return deletion(start - blank.length, nextLine(text, end));
}

/** Moves the pairs under a header into an inline table, if they have no comments. */
function intoBraces(text: string, into: TomlNode, from: TomlNode): Splice[] | undefined {
  const pairs = from.pairs.map(({ start, end }) => text.slice(start, end));
  const section = text.slice(from.header!.end, lineEnd(text, from.end));
  const hasOnlyPairs = section.replace(/\s/g, "") === pairs.join("").replace(/\s/g, "");
  if (!hasOnlyPairs || from.sections.length > 1) return undefined;
  const added = insertion(into.pairs.at(-1)!.end, pairs.map((pair) => `, ${pair}`).join(""));
  return [added, sectionRemoval(text, from)];
}

/** The ways to resolve a key whose repeat is a header, without the loss of a value. */
export function tableCandidates(text: string, { map, first, repeat }: Redefinition): Candidate[] {
  const [a, b] = [first.node, repeat.node];
  const removing = (cost: number, description: string, splices?: Splice[]): Candidate[] =>
    resolution("remove-duplicate-key", cost, description, splices);
  if (a.kind !== b.kind) return [];
  if (a.form === "inline" && a.entries.length === 0)
    return removing(
      COST.emptyDuplicate,
      "remove the first, which is empty",
      removal(text, map, first),
    ).map(asGuess);
  if (b.kind !== "map" || b.form !== "header") return [];
  if (isCopy(text, a, b))
    return removing(COST.copiedKey, "remove this copy", tableRemoval(text, b.sections));
  if (isPartOf(text, b, a, b.pairs))
    return removing(
      COST.mergedMaps,
      "remove this one, as the first has all of it",
      tableRemoval(text, [b]),
    ).map(asGuess);
  if (clash(a, b)) return [];
  const merge = b.pairs.length > 0 ? tableMerge(text, first, b) : [headerRemoval(text, b.header!)];
  return resolution("merge-duplicate-keys", COST.mergedMaps, "merge it into the first", merge).map(
    asGuess,
  );
}

/** Makes `[[x]]` of each `[x]` of a key. */
function doubledBrackets({ map, first }: Redefinition): Splice[] {
  return map.entries.flatMap(({ key, node: { header } }) =>
    key === first.key && header ? [insertion(header.start, "["), insertion(header.end, "]")] : [],
  );
}

/** Reads the tables of one name as the elements of an array. */
export function asArray(redefinition: Redefinition): Candidate[] {
  const { first, repeat } = redefinition;
  if (first.node.form !== "header" || repeat.node.form !== "header") return [];
  return [
    candidate(USUAL, {
      repair: "tables-to-array",
      message: "the table stands twice",
      description: "write each as [[…]], to make an array of tables",
      splices: doubledBrackets(redefinition),
      isGuess: true,
    }),
  ];
}
