// Each repair at ten times its size. An argument keeps the cases whose title has it.
import { ok } from "node:assert";
import { CASES } from "./growth-cases.js";
import { duration, report, timeAll } from "./harness.js";

const [SMALL, LARGE] = [400, 4000];
const MOST_GROWTH = 15;

const wanted = process.argv.slice(2).join(" ");
const cases = CASES.filter(([title]) => title.includes(wanted));
if (cases.length === 0) {
  console.error(`No case has "${wanted}" in its title.`);
  process.exit(2);
}

console.log("The time for 4,000 mistakes, and as a multiple of that for 400");
for (const [title, jobOf] of cases) {
  const sized = (size) => ({
    warm: true,
    setup: () => jobOf(size),
    run: async (job) => ok(await job(), `${title}: wrong result for ${size}`),
  });
  const { small, large } = await timeAll({ small: sized(SMALL), large: sized(LARGE) }, 3);
  const figure = `${duration(large).padStart(10)}  ${(large / small).toFixed(1)}x`;
  report(title.padEnd(56), figure, `at most ${MOST_GROWTH}x`, large / small <= MOST_GROWTH);
}
