// Breaks real, valid files in one way at a time, and counts how often `repair` gives them back.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { applyFixes, loadFixes, repair, saveFixes } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";
import { parse } from "yaml";
import { mistakesIn } from "./repair/mistakes.js";
import { mutatingAjv } from "./repair/peer.js";

const LEAST_RESTORED = 0.9;
const MOST_WRONG = 0.02;

const text = (value) => JSON.stringify(value);
const percent = (part, whole) => `${((100 * part) / whole).toFixed(2)}%`;
const accepts = (validator, value) => !validator["~standard"].validate(value).issues;

function filesIn(folder) {
  return (existsSync(folder) ? readdirSync(folder) : []).map((name) => {
    const source = readFileSync(join(folder, name), "utf8");
    return { name, value: name.endsWith(".json") ? JSON.parse(source) : parse(source) };
  });
}

/** Repairs a copy, and holds the result to what every repair promises. */
function mend(broken, validator, unsafe, fail) {
  const { value, fixes, remaining } = repair(JSON.parse(broken), validator, { unsafe });
  if (accepts(validator, value) !== (remaining.length === 0)) fail("remaining is untrue");
  if (fixes.length === 0) return value;
  const saved = loadFixes(saveFixes(fixes));
  const replayed = applyFixes(JSON.parse(broken), saved).value;
  if (text(replayed) !== text(value)) fail("the saved fixes do not replay");
  if (applyFixes(replayed, saved).changes.length > 0) fail("a second replay changes it");
  if (repair(replayed, validator, { unsafe }).fixes.length > 0) fail("a second repair changes it");
  return value;
}

export default function check(corpus) {
  const folder = join(corpus, "schemastore");
  const names = readdirSync(folder).filter((name) => existsSync(join(folder, name, "schema.json")));
  const failures = [];
  const files = { loaded: 0, valid: 0, rejected: 0, alteredByAjv: 0, invalid: 0, accepted: 0 };
  const cured = { safe: 0, unsafe: 0 };
  const tallies = new Map();
  const count = (row, outcome) => {
    const tally = tallies.get(row) ?? { cases: 0, restored: 0, wrong: 0, left: 0 };
    tallies.set(row, tally);
    tally.cases++;
    tally[outcome]++;
  };

  for (const name of names) {
    const schema = JSON.parse(readFileSync(join(folder, name, "schema.json"), "utf8"));
    let validator;
    try {
      validator = jsonSchema(schema);
      files.loaded++;
    } catch (error) {
      console.log(`  not loaded: ${name}: ${error.message}`);
      continue;
    }
    const peer = mutatingAjv(schema);

    for (const { name: file, value } of filesIn(join(folder, name, "valid"))) {
      const original = text(value);
      if (!accepts(validator, value)) {
        files.rejected++;
        continue;
      }
      files.valid++;
      if (text(repair(JSON.parse(original), validator, { unsafe: true }).value) !== original) {
        failures.push(`${name}/${file}: a valid file was touched`);
      }
      if (text(peer(JSON.parse(original))) !== original) files.alteredByAjv++;

      for (const { kind, keys, make } of mistakesIn(JSON.parse(original), schema)) {
        const broken = text(make());
        if (accepts(validator, JSON.parse(broken))) continue;
        const fail = (why) => failures.push(`${name}/${file}, ${kind} at ${text(keys)}: ${why}`);
        const judge = (result) => {
          if (text(result) === broken) return "left";
          return isDeepStrictEqual(result, JSON.parse(original)) ? "restored" : "wrong";
        };
        const safe = judge(mend(broken, validator, false, fail));
        const unsafe = judge(mend(broken, validator, true, fail));
        if (safe === "wrong") fail("a safe repair changed it wrongly");
        count("unsafe", unsafe);
        count("safe", safe);
        count("Ajv's coerceTypes, removeAdditional", judge(peer(JSON.parse(broken))));
        count(`unsafe: ${kind}`, unsafe);
      }
    }

    for (const { name: file, value } of filesIn(join(folder, name, "invalid"))) {
      files.invalid++;
      const fail = (why) => failures.push(`${name}/${file}: ${why}`);
      if (accepts(validator, value)) files.accepted++;
      else {
        cured.safe += accepts(validator, mend(text(value), validator, false, fail));
        cured.unsafe += accepts(validator, mend(text(value), validator, true, fail));
      }
    }
  }

  console.log(`  schemas loaded: ${files.loaded} of ${names.length}`);
  console.log(
    `  valid files: ${files.valid} (${files.rejected} more are rejected by their schema)`,
  );
  console.log(`  valid files that Ajv's options alter: ${files.alteredByAjv}`);
  console.log(
    `  invalid files made valid: ${cured.safe} safely, ${cured.unsafe} with unsafe,` +
      ` of ${files.invalid} (${files.accepted} pass as they are)`,
  );
  for (const [row, { cases, restored, wrong, left }] of tallies) {
    const shares = Object.entries({ restored, wrong, left }).map(
      ([outcome, n]) => `${outcome} ${percent(n, cases)} (${n})`,
    );
    console.log(`  ${row.padEnd(38)} ${String(cases).padStart(5)} cases: ${shares.join(", ")}`);
  }

  const { cases = 0, restored = 0, wrong = 0 } = tallies.get("unsafe") ?? {};
  if (!(restored / cases >= LEAST_RESTORED)) failures.push(`only ${restored} of ${cases} restored`);
  if (wrong / cases > MOST_WRONG) failures.push(`${wrong} of ${cases} changed wrongly`);
  if (files.loaded < names.length)
    failures.push(`${names.length - files.loaded} schemas not loaded`);
  return failures;
}
