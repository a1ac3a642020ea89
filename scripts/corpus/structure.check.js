// Makes structural mistakes in real, valid files, and counts what `repair` makes of them.
import { isDeepStrictEqual } from "node:util";
import { check as findIssues } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";
import { accepts, mend, percent, schemasIn, Tallies, text } from "./repair/files.js";
import { placesIn } from "./repair/mistakes.js";
import { structuralMistakesIn } from "./repair/structural-mistakes.js";

const LEAST_RESTORED = 0.8;
const MOST_DIFFERENT = 0.06;
const MOST_LOSING = 0.01;
const MOST_STRICT = 0.01;

/** The scalars of a value, as text so that a converted one still counts, with how often each occurs. */
function scalarsOf(root) {
  const counts = new Map();
  for (const [, value] of placesIn(root)) {
    if (typeof value === "object") continue;
    const word = String(value)
      .replace(/^(on|yes)$/, "true")
      .replace(/^(off|no)$/, "false");
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}

function judge(result, broken, meant) {
  if (text(result) === broken) return "left";
  if (isDeepStrictEqual(result, meant)) return "restored";
  const kept = scalarsOf(result);
  const loses = [...scalarsOf(meant)].some(([scalar, count]) => (kept.get(scalar) ?? 0) < count);
  return loses ? "lost a value" : "different";
}

export default function check(corpus) {
  const failures = [];
  const tallies = new Tallies("restored", "different", "lost a value", "left");
  const strict = { files: 0, flagged: 0, deprecated: 0 };
  const modes = {
    safe: {},
    "unsafe, no removal": { unsafe: true, remove: false },
    unsafe: { unsafe: true },
  };

  for (const { name, schema, valid } of schemasIn(corpus)) {
    const validator = jsonSchema(schema);
    for (const { name: file, value } of valid.filter((each) => accepts(validator, each.value))) {
      const original = JSON.parse(text(value));
      const kinds = findIssues(original, validator, { strict: true }).map(({ kind }) => kind);
      strict.files++;
      strict.flagged += kinds.includes("unknown");
      strict.deprecated += kinds.includes("deprecated");

      for (const { kind, keys, make, meant } of structuralMistakesIn(original)) {
        if (accepts(validator, make())) continue;
        const broken = text(make());
        const fail = (why) => failures.push(`${name}/${file}, ${kind} at ${text(keys)}: ${why}`);
        for (const [mode, options] of Object.entries(modes)) {
          const outcome = judge(mend(broken, validator, options, fail), broken, meant());
          tallies.count(mode, outcome);
          if (mode === "unsafe") tallies.count(`unsafe: ${kind}`, outcome);
          else if (outcome === "lost a value") fail(`${mode} lost a value`);
        }
      }
    }
  }

  tallies.print();
  const { files, flagged, deprecated } = strict;
  console.log(
    `  strict, on ${files} valid files: ${flagged} (${percent(flagged, files)}) have an unknown key, ${deprecated} a deprecated one`,
  );
  const { cases = 0, restored, different, "lost a value": lost } = tallies.get("unsafe") ?? {};
  if (!(restored / cases >= LEAST_RESTORED)) failures.push(`only ${restored} of ${cases} restored`);
  if (different / cases > MOST_DIFFERENT)
    failures.push(`${different} of ${cases} came out different`);
  if (lost / cases > MOST_LOSING) failures.push(`${lost} of ${cases} lost a value`);
  if (flagged / files > MOST_STRICT) failures.push(`strict objects to ${flagged} valid files`);
  return failures;
}
