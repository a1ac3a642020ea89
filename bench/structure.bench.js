// How the search for structural fixes grows with the number of mistakes.
import { deepStrictEqual } from "node:assert";
import { repair } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";
import { duration, report, timeAll } from "./harness.js";

const MOST_GROWTH = 15;

const closed = (properties, ...required) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});
const string = { type: "string" };
const step = closed({ name: string, run: string }, "run");
const job = closed(
  { host: string, limits: closed({ cpu: string }), steps: { type: "array", items: step } },
  "host",
);
const validator = jsonSchema(
  closed({ jobs: { type: "object", additionalProperties: job } }, "jobs"),
);

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const named = (length, value) =>
  Object.fromEntries(times(length, (index) => [`job${index}`, value()]));
const withSteps = (steps) => ({ jobs: { one: { host: "a", steps } } });

/** For each mistake: the broken data and the right data, by the number of mistakes. */
const MISTAKES = {
  "keys without their parent": [
    (n) => named(n, () => ({ host: "a" })),
    (n) => ({ jobs: named(n, () => ({ host: "a" })) }),
  ],
  "keys beside their parent": [
    (n) => ({ jobs: named(n, () => ({ host: "a", limits: null, cpu: "1" })) }),
    (n) => ({ jobs: named(n, () => ({ host: "a", limits: { cpu: "1" } })) }),
  ],
  "extra dashes": [
    (n) => withSteps(times(n, (i) => [{ name: `n${i}` }, { run: "r" }]).flat()),
    (n) => withSteps(times(n, (i) => ({ name: `n${i}`, run: "r" }))),
  ],
};

const mend = (data) => repair(data, validator, { unsafe: true }).value;
for (const [title, [broken, right]] of Object.entries(MISTAKES)) {
  deepStrictEqual(mend(broken(1000)), right(1000));
  const sized = (length) => ({ setup: () => broken(length), run: mend });
  const { small, large } = await timeAll({ small: sized(1000), large: sized(10_000) }, 3);
  console.log(title);
  report("1,000", duration(small).padStart(10));
  const figure = `${duration(large).padStart(10)}  ${(large / small).toFixed(1)}x the time`;
  report("10,000", figure, `${MOST_GROWTH}x at most`, large / small <= MOST_GROWTH);
}
