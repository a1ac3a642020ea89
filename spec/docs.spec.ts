// Runs every ```js block of the README and the docs against the built package. A page's imports
// hold for all of its blocks. `x; // => y` asserts a value, and `x; // throws CODE` an error.
import { expect } from "chai";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const home = join(import.meta.dirname, "..");
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(home, "docs")).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md"));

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

  for (const page of pages) {
    const text = readFileSync(join(home, page), "utf8");
    const blocks = [...text.matchAll(/^```js\n([^]*?)^```$/gm)].map((match) => match[1]);

    if (blocks.length > 0) {
      it(`run the examples of ${page}`, async () => {
        const file = join(scratch, `${page.replace(/\W/g, "-")}.mjs`);
        writeFileSync(file, moduleOf(blocks));
        await import(pathToFileURL(file).href);
      });
    }

    it(`link only to files that exist, in ${page}`, () => {
      const prose = text.replace(/^```[^]*?^```$/gm, "").replace(/`[^`\n]*`/g, "");
      const links = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
      expect(links.filter((link) => !existsSync(join(home, dirname(page), link)))).to.deep.equal(
        [],
      );
    });
  }

  it("explain every error code", () => {
    const union = /type ErrorCode =([^;]*);/.exec(
      readFileSync(join(home, "src/errors.ts"), "utf8"),
    )[1];
    const explained = readFileSync(join(home, "docs/errors.md"), "utf8").match(
      /(?<=^\| `)[A-Z_]+/gm,
    );
    expect(explained).to.have.members(union.match(/[A-Z_]+/g));
  });
});
