// Several mistakes at once, anywhere in a generated pipeline.
import { expect } from "chai";
import fc from "fast-check";
import { repair } from "../../../../src/entries/fix.js";
import { mended } from "../../promises.js";
import { pipeline } from "./schemas.js";

const RUNS = Number(process.env.STRUCTURE_RUNS ?? 300);
const plain = { noNullPrototype: true };
const word = fc.constantFrom("a", "b", "c", "1");
const map = fc.dictionary(fc.constantFrom("k", "l"), word, { ...plain, minKeys: 1 });
const step = fc.oneof(
  fc.record({ name: word, uses: word, with: map }, { ...plain, requiredKeys: ["uses"] }),
  fc.record({ name: word, run: word, env: map }, { ...plain, requiredKeys: ["run"] }),
);
const strategy = fc.constant({ matrix: { os: ["a"] }, fast: true });
const steps = fc.array(step, { minLength: 1, maxLength: 4 });
const job = fc.record(
  { host: word, strategy, steps },
  { ...plain, requiredKeys: ["host", "steps"] },
);
const jobs = fc.dictionary(fc.constantFrom("one", "two"), job, { ...plain, minKeys: 1 });
const valid = fc.record({ title: word, jobs, schedule: fc.constant({ interval: "d" }) }, plain);

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const entriesOf = (value) => (isObject(value) ? Object.entries(value) : []);
const single = (entry) => Object.fromEntries([entry]);

/** Each changes the member `key` of `holder` in place, if it can. */
const MISTAKES = [
  (holder, key, value) => (holder[key] = [value]),
  (holder, key, value) => (holder[key] = entriesOf(value).map(single)),
  (holder, key, value) => (holder[key] = value?.[0] ?? null),
  (holder, key, value) => (holder[key] = value === "1" ? 1 : value),
  (holder, key, value) =>
    isObject(holder) && Object.assign(holder, { [key]: null }, isObject(value) && value),
  (holder, key, value) =>
    isObject(holder) && isObject(value) && delete holder[key] && Object.assign(holder, value),
  (holder, key, value) =>
    isObject(holder) && delete holder[key] && (holder[key.toUpperCase()] = value),
  (holder, key, value) =>
    isObject(holder) && delete holder[key] && (holder[`${key}_setting`] = value),
  (holder, key, value) =>
    Array.isArray(holder) && holder.splice(+key, 1, ...entriesOf(value).map(single)),
  (holder, key, value) =>
    Array.isArray(holder) && holder.splice(+key, 2, Object.assign({}, value, holder[+key + 1])),
  (holder, key) => Array.isArray(holder) && holder.splice(+key, 0, null),
];

function membersIn(holder) {
  if (typeof holder !== "object" || holder === null) return [];
  return Object.entries(holder).flatMap(([key, value]) => [
    [holder, key, value],
    ...membersIn(value),
  ]);
}

const broken = fc
  .tuple(
    valid,
    fc.array(fc.tuple(fc.constantFrom(...MISTAKES), fc.nat(200)), { minLength: 1, maxLength: 5 }),
  )
  .map(([original, mistakes]) => {
    const data = JSON.parse(JSON.stringify(original));
    for (const [make, at] of mistakes) {
      const members = membersIn(data);
      make(...members[at % members.length]);
    }
    return data;
  });

const scalarsOf = (data) =>
  membersIn(data)
    .flatMap(([, , value]) => (typeof value === "object" ? [] : String(value)))
    .sort();

describe("a repair of several structural mistakes", () => {
  it("saves fixes that replay, and that then change nothing more", () => {
    let replayed = 0;
    const property = fc.property(broken, (data) => {
      mended(data, pipeline, { unsafe: true });
      const { fixes } = repair(structuredClone(data), pipeline, { unsafe: true });

      replayed += Number(fixes.length > 1);
    });
    fc.assert(property, { seed: 14, numRuns: RUNS });
    expect(replayed).to.be.above(RUNS / 4);
  });

  it("keeps every value with remove: false", () => {
    const property = fc.property(broken, (data) => {
      const value = mended(data, pipeline, { unsafe: true, remove: false });
      expect(scalarsOf(value)).to.deep.equal(scalarsOf(data));
    });
    fc.assert(property, { seed: 14, numRuns: RUNS });
  });
});
