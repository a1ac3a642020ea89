// Breaks real, valid files in one way at a time, and counts how often `repair` gives them back.
import { isDeepStrictEqual } from "node:util";
import { repair } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";
import { accepts, mend, schemasIn, Tallies, text } from "./repair/files.js";
import { mistakesIn } from "./repair/mistakes.js";
import { mutatingAjv } from "./repair/peer.js";

const LEAST_RESTORED = 0.999;
const MOST_WRONG = 0.0005;

export default function check(corpus) {
  const failures = [];
  const files = {
    schemas: 0,
    loaded: 0,
    valid: 0,
    rejected: 0,
    alteredByAjv: 0,
    invalid: 0,
    accepted: 0,
  };
  const cured = { safe: 0, unsafe: 0 };
  const tallies = new Tallies("restored", "wrong", "left");
  const count = (row, outcome) => tallies.count(row, outcome);

  for (const { name, schema, valid, invalid } of schemasIn(corpus)) {
    files.schemas++;
    let validator;
    try {
      validator = jsonSchema(schema);
      files.loaded++;
    } catch (error) {
      console.log(`  not loaded: ${name}: ${error.message}`);
      continue;
    }
    const peer = mutatingAjv(schema);

    for (const { name: file, value } of valid) {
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
        const safe = judge(mend(broken, validator, {}, fail));
        const unsafe = judge(mend(broken, validator, { unsafe: true }, fail));
        if (safe === "wrong") fail("a safe repair changed it wrongly");
        count("unsafe", unsafe);
        count("safe", safe);
        count("Ajv's coerceTypes, removeAdditional", judge(peer(JSON.parse(broken))));
        count(`unsafe: ${kind}`, unsafe);
      }
    }

    for (const { name: file, value } of invalid) {
      files.invalid++;
      const fail = (why) => failures.push(`${name}/${file}: ${why}`);
      if (accepts(validator, value)) files.accepted++;
      else {
        cured.safe += accepts(validator, mend(text(value), validator, {}, fail));
        cured.unsafe += accepts(validator, mend(text(value), validator, { unsafe: true }, fail));
      }
    }
  }

  console.log(`  schemas loaded: ${files.loaded} of ${files.schemas}`);
  console.log(
    `  valid files: ${files.valid} (${files.rejected} more are rejected by their schema)`,
  );
  console.log(`  valid files that Ajv's options alter: ${files.alteredByAjv}`);
  console.log(
    `  invalid files made valid: ${cured.safe} safely, ${cured.unsafe} with unsafe,` +
      ` of ${files.invalid} (${files.accepted} pass as they are)`,
  );
  tallies.print();

  const { cases = 0, restored = 0, wrong = 0 } = tallies.get("unsafe") ?? {};
  if (!(restored / cases >= LEAST_RESTORED)) failures.push(`only ${restored} of ${cases} restored`);
  if (wrong / cases > MOST_WRONG) failures.push(`${wrong} of ${cases} changed wrongly`);
  if (files.loaded < files.schemas)
    failures.push(`${files.schemas - files.loaded} schemas not loaded`);
  return failures;
}
