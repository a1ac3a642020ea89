// Runs every ```js block of the README and the docs against the built package. A page's imports
// hold for all of its blocks. `x; // => y` asserts a value, and `x; // throws CODE` an error.
import { expect } from "chai";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { PAGES, pageOf } from "./manual.js";

const home = join(import.meta.dirname, "..");
const withoutBlocks = (text) => text.replace(/^```[^]*?^```$/gm, "");

/** The anchors that GitHub gives to the headings of a page. */
function anchorsOf(file) {
  const headings = withoutBlocks(readFileSync(file, "utf8")).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page, link) {
  const [name, anchor] = link.split("#");
  const file = name ? join(home, dirname(page), name) : join(home, page);
  return existsSync(file) && (anchor === undefined || anchorsOf(file).includes(anchor));
}

function withAssertions(line) {
  const [, code, claim, text] = /^(.*); \/\/ (=>|throws) (.*)$/.exec(line) ?? [];
  if (!claim) {
    expect(line, "an assertion must stand on one line, after a semicolon").not.to.match(
      /\/\/ (=>|throws) /,
    );
    return line;
  }
  if (claim === "=>")
    return `assert.deepStrictEqual((${code}), (${text}), ${JSON.stringify(line)});`;
  return `await assert.rejects(async () => (${code}), { code: ${JSON.stringify(text.split(/\W/)[0])} });`;
}

function moduleOf(blocks) {
  const names = new Map();
  const imports = new Set(['import assert from "node:assert";']);
  const bodies = blocks.map((block) =>
    block.replace(/^import (?:\{([^}]*)\}|(.*)) from (".*");$/gm, (line, listed, _, from) => {
      if (!listed) imports.add(line);
      else for (const name of listed.split(",")) if (name.trim()) names.set(name.trim(), from);
      return "";
    }),
  );
  return [
    ...imports,
    ...[...names].map(([name, from]) => `import { ${name} } from ${from};`),
    ...bodies.map((body) => `{\n${body.split("\n").map(withAssertions).join("\n")}\n}`),
  ].join("\n");
}

describe("the docs", () => {
  let scratch;
  // Inside the package, so that "pathmend" resolves to it.
  before(() => {
    mkdirSync(join(home, "coverage"), { recursive: true });
    scratch = mkdtempSync(join(home, "coverage", "docs-"));
  });
  after(() => rmSync(scratch, { recursive: true }));

  for (const page of PAGES) {
    const text = readFileSync(join(home, page), "utf8");
    const blocks = [...text.matchAll(/^```js\n([^]*?)^```$/gm)].map((match) => match[1]);

    if (blocks.length > 0) {
      it(`run the examples of ${page}`, async () => {
        const file = join(scratch, `${page.replace(/\W/g, "-")}.mjs`);
        writeFileSync(file, moduleOf(blocks));
        await import(pathToFileURL(file).href);
      });
    }

    it(`link only to files and headings that exist, in ${page}`, () => {
      const prose = withoutBlocks(text).replace(/`[^`\n]*`/g, "");
      const links = prose.match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
      expect(links.filter((link) => !leadsSomewhere(page, link))).to.deep.equal([]);
    });
  }

  it("list every page in their index", () => {
    const index = readFileSync(join(home, "docs/README.md"), "utf8");
    const listed = PAGES.flatMap((page) => /^docs\/(.+\/.+)/.exec(page)?.[1] ?? []);
    expect(listed.filter((page) => !index.includes(`](${page})`))).to.deep.equal([]);
  });

  it("explain every error code", () => {
    const union = /type ErrorCode =([^;]*);/.exec(
      readFileSync(join(home, "src/errors.ts"), "utf8"),
    )[1];
    const explained = pageOf("errors").match(/(?<=^\| `)[A-Z_]+/gm);
    expect(explained).to.have.members(union.match(/[A-Z_]+/g));
  });
});
