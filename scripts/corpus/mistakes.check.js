// Scores `pathmend fix` on real mistakes, against each author's own correction, with the scorer
// that comes with the cases.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { percent } from "./repair/files.js";

const home = join(import.meta.dirname, "../..");

/** For each group of cases: the least share of derivable ones as the author, and the most of all harmed or different. */
const TARGETS = {
  "files that parse": { asAuthor: 0.8, harmful: 0.01, different: 0.06 },
  // Many authors changed other data in the edit that mended the syntax, and such a case counts as different.
  "files that do not parse": { asAuthor: 0.75, harmful: 0.01, different: 0.25 },
};

function score(corpus) {
  const folder = mkdtempSync(join(tmpdir(), "pathmend-"));
  try {
    const [scorer, output] = [resolve(corpus, "mistakes/score.mjs"), join(folder, "cases.json")];
    execFileSync(process.execPath, [scorer, "dist/cli/bin.js", "--json", output], { cwd: home });
    return JSON.parse(readFileSync(output, "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default function check(corpus) {
  const all = score(corpus);
  const failures = [];
  for (const [group, target] of Object.entries(TARGETS)) {
    const cases = all.filter(
      ({ kind }) => kind.startsWith("syntax") === (group !== "files that parse"),
    );
    const derivable = cases.filter((each) => each.derivable);
    const count = (list, mode, outcome) => list.filter((each) => each[mode].is === outcome).length;
    const share = (part, list) => `${part} of ${list.length} (${percent(part, list.length)})`;
    console.log(
      `  ${group}: the right line in ${share(cases.filter((each) => each.check.line).length, cases)}`,
    );
    for (const mode of ["safe", "unsafe"]) {
      const asAuthor = count(derivable, mode, "as-author");
      const [different, harmful, crashed] = ["different", "harmful", "crash"].map((each) =>
        count(cases, mode, each),
      );
      console.log(
        `    ${mode}: derivable as the author ${share(asAuthor, derivable)}; different ${share(different, cases)}; harmful ${share(harmful, cases)}`,
      );
      const fail = (why) => failures.push(`${group}, ${mode}: ${why}`);
      if (mode === "unsafe" && !(asAuthor / derivable.length >= target.asAuthor))
        fail(`only ${asAuthor} as the author`);
      if (harmful / cases.length > (mode === "safe" ? 0 : target.harmful))
        fail(`${harmful} harmed`);
      if (different / cases.length > target.different) fail(`${different} valid but different`);
      if (crashed > 0) fail(`${crashed} crashed`);
    }
  }
  return failures;
}
