import { execFileSync } from "node:child_process";
import { bundleOfGet } from "../scripts/bundle-of-get.js";
import { median, report } from "./harness.js";

const program = `const start = performance.now();
  const { get } = await import("pathmend");
  if (get({ a: [{ b: 1 }] }, "a[0].b") !== 1) process.exit(1);
  console.log(performance.now() - start);`;
const times = Array.from({ length: 21 }, () =>
  Number(execFileSync(process.execPath, ["--input-type=module", "-e", program])),
);
report("import and first get", `${median(times).toFixed(1)} ms`, "under 60", median(times) < 60);

const { gzipped } = await bundleOfGet();
report(
  "a bundle of get alone, gzipped",
  `${(gzipped / 1000).toFixed(1)} kB`,
  "under 50",
  gzipped < 50_000,
);
