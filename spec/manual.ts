import { readdirSync, readFileSync } from "node:fs";

/** Each page of the project's own prose, by its path from the repository's root. */
export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(new URL("../docs", import.meta.url), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`),
];

/** The text of the manual's page of this name, in whichever folder it is. */
export function pageOf(name) {
  const page = PAGES.find((path) => path.endsWith(`/${name}.md`));
  return readFileSync(new URL(`../${page}`, import.meta.url), "utf8");
}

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
