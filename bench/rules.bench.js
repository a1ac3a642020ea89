import { check } from "pathmend/fix";
import { rules } from "pathmend/rules";
import { duration, report, timeAll } from "./harness.js";

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** Jobs that each need the next. With a `slip`, every tenth misspells it. */
function jobs(count, slip) {
  const needs = (n) => `${slip && n % 10 === 0 ? "biuld" : "build"}-${(n + 1) % count}`;
  return { jobs: Object.fromEntries(many(count, (n) => [`build-${n}`, { needs: [needs(n)] }])) };
}

/** Records of which every tenth repeats the one before it. */
const users = (count) => ({ users: many(count, (n) => ({ id: n - Number(n % 10 === 1) })) });

const needs = { each: "jobs.*.needs", refersTo: "jobs" };

// The last figure is the number of issues for each match.
const CASES = [
  ["refersTo, all valid", needs, jobs, 0],
  ["refersTo, a tenth with typos", needs, (count) => jobs(count, true), 0.1],
  ["refersTo, the values of a selector", { each: "users.*.id", refersTo: "users.*.id" }, users, 0],
  ["unique, scalars", { each: "users.*.id", unique: true }, users, 0.1],
  ["unique, objects", { each: "users.*", unique: true }, users, 0.1],
];

for (const [title, rule, make, share] of CASES) {
  const validator = rules([{ id: "bench", ...rule }]);
  const on = (size) => ({
    setup: () => make(size),
    run(data) {
      if (check(data, validator).length !== size * share) throw new Error(`${title}: wrong result`);
    },
  });
  const { small, large } = await timeAll({ small: on(10_000), large: on(100_000) }, 3);
  console.log(`${title}, 100,000 matches: ${duration(large)}`);
  report("against 10,000", `${(large / small).toFixed(1)}x`, "far below 100x", large / small < 25);
}
