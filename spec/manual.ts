import { readFileSync } from "node:fs";

export const pageOf = (name) =>
  readFileSync(new URL(`../docs/${name}.md`, import.meta.url), "utf8");

/** The cells of each row of a page's tables of repairs, which are those whose first column is "Id". */
export function repairRows(name) {
  const tables = pageOf(name).match(/^\| Id .*\n(?:\|.*\n)+/gm);
  const cellsOf = (row) =>
    row
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) =>
        cell
          .trim()
          .replace(/^`([^`]*)`$/, "$1")
          .replaceAll("\\|", "|"),
      );
  return tables.flatMap((table) => table.trimEnd().split("\n").slice(2).map(cellsOf));
}
