import { expect } from "chai";
import { execFileSync } from "node:child_process";

/** Runs a program on the build, in a process of its own, where `made` counts the generated functions. */
function run(entry, program, ...flags) {
  const source = `
    const { get, set } = await import(${JSON.stringify(import.meta.resolve(`../../dist/${entry}.js`))});
    const repeat = (count, call) => { for (let n = 0; n < count; n++) call(n); };
    let made = 0;
    globalThis.Function = new Proxy(Function, { construct: (type, args) => (made++, new type(...args)) });
    console.log(JSON.stringify((() => { ${program} })()));`;
  const args = [...flags, "--input-type=module", "--eval", source];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

const USE_TWO_PATHS = `
  const root = { a: { b: 1, c: 0 } };
  let sum = 0;
  repeat(1000, () => (sum += get(root, "a.b")));
  const early = made;
  repeat(20_000, (n) => (sum += get(set(root, "a.c", n), "a.b")));
  set(root, "a.c", 1);
  const misses = [get({}, "a.b", 7), set({}, "a.c", 1, { create: true })];
  const method = typeof get({ a: Object.create({ b() {} }) }, "a.b", 0, { methods: true });
  return { early, made, results: [sum, root, misses, method] };`;
const results = [21_000, { a: { b: 1, c: 1 } }, [7, { a: { c: 1 } }], "function"];

describe("a path that is used often", () => {
  it("gets code once, in Node's entry", () => {
    expect(run("node", USE_TWO_PATHS)).to.deep.equal({ early: 0, made: 2, results });
  });

  it("gets none in the entry for other hosts", () => {
    expect(run("index", USE_TWO_PATHS)).to.deep.equal({ early: 0, made: 0, results });
  });

  it("stays with the loop, after one attempt, where generating code is forbidden", () => {
    const outcome = run("node", USE_TWO_PATHS, "--disallow-code-generation-from-strings");
    expect(outcome).to.deep.equal({ early: 0, made: 1, results });
  });

  it("gets none if it is long or the room is taken, until it is hot enough to evict the oldest", () => {
    const program = `
      const use = (path, count) => (repeat(count, () => get({}, path + ".b.c.d.e")), made);
      const long = use("a.".repeat(100) + "a", 5000);
      repeat(600, (n) => use("k" + n, 5000));
      return [long, made, use("late", 1_100_000), use("k1", 1_100_000), use("k0", 1_100_000)];`;
    expect(run("node", program)).to.deep.equal([0, 512, 513, 513, 514]);
  });
});
