import { expect } from "chai";
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "../../src/entries/document.js";
import { inFreshFolder, run } from "../cli/run.js";

const EXAMPLE = join(import.meta.dirname, "../../examples/rules");
const CONFIG = "pathmend.config.yaml";

function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter(
    (name) => name !== CONFIG && statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

const commentsIn = (files) =>
  Object.values(files)
    .flatMap((text) => text.match(/(#|\/\/) .*/g))
    .sort();
const reportOf = async (line) => JSON.parse((await run(`${line} --reporter json .`)).out);

describe("the rules in examples/rules", () => {
  inFreshFolder();
  beforeEach(() => cpSync(EXAMPLE, ".", { recursive: true }));

  it("each find a mistake", async () => {
    const { rules } = parseDocument(readFileSync(CONFIG, "utf8")).value;
    const { issues } = await reportOf("check");
    expect([...new Set(issues.map(({ rule }) => rule))]).to.have.members(rules.map(({ id }) => id));
  });

  it("mend the files with every comment kept, and change nothing in a second run", async () => {
    const fixed = filesIn(join(import.meta.dirname, "fixtures/fixed"));
    expect(commentsIn(fixed)).to.eql(commentsIn(filesIn(EXAMPLE)));
    for (const count of [18, 0]) {
      const { code, err } = await run("fix --unsafe --write .");
      expect([code, err.match(/\)(?: \[[\w-]+\])+$/gm)?.length ?? 0]).to.eql([0, count]);
      expect(filesIn(".")).to.eql(fixed);
    }
  });

  it("leave the guesses and the warning, without --unsafe", async () => {
    const { issues } = await reportOf("fix --write");
    expect(issues.map(({ rule }) => rule)).to.eql([
      "needs-a-job",
      "depends-on-a-service",
      "pinned-image",
      "one-dependency-list",
    ]);
  });
});
