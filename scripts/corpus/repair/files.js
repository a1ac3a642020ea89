// What the checks of repair share: SchemaStore's files, and the promises that every repair keeps.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { applyFixes, check, loadFixes, repair, saveFixes } from "pathmend/fix";
import { parse } from "yaml";

export const text = (value) => JSON.stringify(value);
export const percent = (part, whole) => `${((100 * part) / whole).toFixed(2)}%`;
export const accepts = (validator, value) => !validator["~standard"].validate(value).issues;

function filesIn(folder) {
  return (existsSync(folder) ? readdirSync(folder) : []).map((name) => {
    const source = readFileSync(join(folder, name), "utf8");
    return { name, value: name.endsWith(".json") ? JSON.parse(source) : parse(source) };
  });
}

/** Each schema of the sample, with its valid and its invalid files. */
export function* schemasIn(corpus) {
  const store = join(corpus, "schemastore");
  for (const name of readdirSync(store)) {
    const file = join(store, name, "schema.json");
    if (!existsSync(file)) continue;
    const [valid, invalid] = ["valid", "invalid"].map((each) => filesIn(join(store, name, each)));
    yield { name, schema: JSON.parse(readFileSync(file, "utf8")), valid, invalid };
  }
}

/** Repairs a copy of some JSON text's value, and holds the result to what every repair promises. */
export function mend(broken, validator, options, fail) {
  const { value, fixes, remaining } = repair(JSON.parse(broken), validator, options);
  if (remaining.length > 0 !== check(value, validator).length > 0) fail("remaining is untrue");
  if (fixes.length === 0) return value;
  const saved = loadFixes(saveFixes(fixes));
  const replayed = applyFixes(JSON.parse(broken), saved).value;
  if (text(replayed) !== text(value)) fail("the saved fixes do not replay");
  const again = applyFixes(replayed, saved);
  if (!again.ok || again.changes.length > 0) fail("a second replay fails, or changes it");
  if (repair(replayed, validator, options).fixes.length > 0) fail("a second repair changes it");
  return value;
}

/** Counts outcomes in rows, and prints each row's shares. */
export class Tallies extends Map {
  constructor(...outcomes) {
    super();
    this.outcomes = outcomes;
  }

  count(row, outcome) {
    if (!this.has(row))
      this.set(row, Object.fromEntries(["cases", ...this.outcomes].map((each) => [each, 0])));
    this.get(row).cases++;
    this.get(row)[outcome]++;
  }

  print() {
    for (const [row, tally] of this) {
      const shares = this.outcomes.map(
        (each) => `${each} ${percent(tally[each], tally.cases)} (${tally[each]})`,
      );
      console.log(
        `  ${row.padEnd(40)} ${String(tally.cases).padStart(5)} cases: ${shares.join(", ")}`,
      );
    }
  }
}
