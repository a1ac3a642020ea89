// Breaks the syntax of real, valid files in one way at a time, and counts how often `repairSyntax`
// gives their data back. A safe repair must never give anything else.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parseDocument, repairSyntax } from "pathmend/document";
import { check as issuesOf } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";
import { stringify as asToml } from "smol-toml";
import { stringify } from "yaml";
import { BREAKS, breakText } from "./syntax/breaks.js";

const MAX_SIZE = 8000;
const LEAST_RESTORED = 0.85;
const MOST_WRONG = 0.02;

/** A seeded choice among the elements of a list. */
function picker(seed) {
  return (list) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return list[Math.floor((seed / 2 ** 32) * list.length)];
  };
}

function valueOf(text, format) {
  try {
    return parseDocument(text, { format }).value;
  } catch {
    return undefined;
  }
}

/** A schema's valid files. Most are JSON, so the first of those is also written as YAML and as TOML. */
function* samplesIn(folder) {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const texts = names.map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  const small = texts.filter(([, text]) => text.length <= MAX_SIZE);
  for (const [at, [name, text]] of small.entries()) {
    if (!name.endsWith(".json")) yield { name, text, format: "yaml" };
    else if (at === 0) {
      yield { name, text, format: "json" };
      const yaml = stringify(JSON.parse(text), { lineWidth: 0, indentSeq: text.length % 2 === 0 });
      yield { name: `${name} as YAML`, text: yaml, format: "yaml" };
      if (/^\s*\{/.test(text) && !/\bnull\b/.test(text))
        yield { name: `${name} as TOML`, text: asToml(JSON.parse(text)), format: "toml" };
    }
  }
}

export default function check(corpus) {
  const folder = join(corpus, "schemastore");
  const seed = Number(process.env.SEED ?? 1);
  const [pick, pickOfToml] = [picker(seed), picker(seed)];
  const [failures, tallies] = [[], new Map()];
  function count(row, ...outcomes) {
    const tally = tallies.get(row) ?? { cases: 0, safe: 0, restored: 0, wrong: 0, line: 0 };
    tallies.set(row, tally);
    for (const outcome of ["cases", ...outcomes.filter(Boolean)]) tally[outcome]++;
  }

  for (const schema of readdirSync(folder)) {
    const file = join(folder, schema, "schema.json");
    if (!existsSync(file)) continue;
    const validator = jsonSchema(JSON.parse(readFileSync(file, "utf8")));
    const check = (value) => issuesOf(value, validator);
    for (const { name, text, format } of samplesIn(join(folder, schema, "valid"))) {
      const original = valueOf(text, format);
      if (original === undefined || check(original).length > 0) continue;
      for (const [way, breakLine] of Object.entries(BREAKS[format])) {
        const broken = breakText(text, breakLine, format === "toml" ? pickOfToml : pick);
        if (!broken) continue;
        const value = valueOf(broken.text, format);
        const {
          text: repaired,
          fixed,
          remaining,
        } = repairSyntax(broken.text, { format, check, unsafe: true });
        // Nothing shows a mistake that leaves the file valid.
        const isHidden = value !== undefined && check(value).length === 0;
        if (isHidden && fixed.length + remaining.length === 0) continue;
        const isRight = (result) => isDeepStrictEqual(valueOf(result, format), original);
        const isRestored = fixed.length > 0 && isRight(repaired);
        const isSafe = fixed.length > 0 && fixed.every(({ safe }) => safe);
        const isNear = [...fixed, ...remaining].some(
          ({ line }) => Math.abs(line - broken.line) <= 1,
        );
        const fail = (how) => failures.push(`${schema}/${name}:${broken.line}, ${way}: ${how}`);
        if (isSafe && !isRestored) fail("a safe repair is wrong");
        const alone = value === undefined && repairSyntax(broken.text, { format }).text;
        if (alone && alone !== broken.text && !isRight(alone)) fail("wrong without the schema");
        const outcomes = [isSafe && "safe", isRestored ? "restored" : fixed.length > 0 && "wrong"];
        const group = format === "toml" ? "all TOML" : "all JSON and YAML";
        for (const row of ["all", group, `${format}: ${way}`])
          count(row, ...outcomes, isNear && "line");
      }
    }
  }

  for (const [row, { cases, ...shares }] of [...tallies].sort()) {
    const cells = Object.entries(shares).map(
      ([name, n]) => `${name} ${((100 * n) / cases).toFixed(1)}%`,
    );
    console.log(`  ${row.padEnd(32)} ${String(cases).padStart(5)} cases: ${cells.join(", ")}`);
  }
  const { cases = 0, restored = 0, wrong = 0 } = tallies.get("all") ?? {};
  if (!(restored / cases >= LEAST_RESTORED)) failures.push(`only ${restored} of ${cases} restored`);
  if (wrong / cases > MOST_WRONG) failures.push(`${wrong} of ${cases} changed wrongly`);
  return failures;
}
