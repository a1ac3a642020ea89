import { measure } from "mitata";
import { deepStrictEqual } from "node:assert";

const ROUNDS = 5;
const ROUND_NS = 100e6;

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function duration(ns) {
  if (ns < 1e3) return `${ns.toFixed(1)} ns`;
  return ns < 1e6 ? `${(ns / 1e3).toFixed(2)} µs` : `${(ns / 1e6).toFixed(1)} ms`;
}

/** Prints a figure, and whether it meets its target if it has one. */
export function report(label, figure, target, met) {
  const verdict = target === undefined ? "" : `  (target ${target}: ${met ? "met" : "MISSED"})`;
  console.log(`  ${label.padEnd(36)} ${figure}${verdict}`);
}

/**
 * A contender is a function, or `{ setup, run }` where each run needs fresh input, made untimed.
 * A full collection precedes such a run. It makes V8 drop the optimized code of classes that have
 * no instance left, so a contender that is `warm` only has the young generation collected.
 */
const once = (contender) => (contender.run ? contender.run(contender.setup()) : contender());

async function time(contender) {
  if (!contender.run) {
    const options = { min_cpu_time: ROUND_NS, min_samples: 1, warmup_samples: 0, gc: false };
    return (await measure(contender, options)).p50;
  }
  const input = contender.setup();
  if (contender.warm) for (let age = 0; age < 2; age++) globalThis.gc({ type: "minor" });
  else globalThis.gc();
  const start = performance.now();
  await contender.run(input);
  return (performance.now() - start) * 1e6;
}

/** The median time of each contender in nanoseconds. They take turns, so that noise is shared. */
export async function timeAll(contenders, rounds = ROUNDS) {
  const samples = Object.keys(contenders).map((name) => [name, []]);
  for (let round = 0; round < rounds; round++) {
    for (const [name, times] of samples) times.push(await time(contenders[name]));
  }
  return Object.fromEntries(samples.map(([name, times]) => [name, median(times)]));
}

/**
 * Checks that all contenders give the same answer, times them, and prints each one's time as a
 * multiple of the first's. `targets` holds the least multiple wanted, by name; `per` is the number
 * of operations in one call; `answer` reduces a result to what must be equal.
 */
export async function compare(title, contenders, options = {}) {
  const { targets = {}, per = 1, answer = (result) => result, rounds } = options;
  const [ours, ...peers] = Object.keys(contenders);
  const expected = answer(await once(contenders[ours]));
  for (const peer of peers) {
    deepStrictEqual(answer(await once(contenders[peer])), expected, `${title}: ${peer} disagrees`);
  }
  const times = await timeAll(contenders, rounds);
  console.log(title);
  report(ours, duration(times[ours] / per).padStart(10));
  for (const peer of peers) {
    const ratio = times[peer] / times[ours];
    const figure = `${duration(times[peer] / per).padStart(10)}  ${ratio.toFixed(2)}x`;
    const target = targets[peer];
    report(peer, figure, target && `${Number(target.toFixed(2))}x`, ratio >= target);
  }
  return times;
}
