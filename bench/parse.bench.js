// Paths that no cache has seen, and more paths than any cache holds.
import * as dotProp from "dot-prop";
import * as toolkit from "es-toolkit/compat";
import lodash from "lodash";
import objectPath from "object-path";
import { get } from "pathmend";
import expr from "property-expr";
import { compare, report } from "./harness.js";

const COUNT = 20_000;
const doc = { app: { services: [{ env: {} }, { env: {} }] } };
let serial = 0;
// Through JSON, so that the strings are flat, as they are when read from a file.
const texts = (count, step = "[1]") =>
  JSON.parse(
    JSON.stringify(Array.from({ length: count }, () => `app.services${step}.env.key${serial++}`)),
  );
const fresh = (run, step) => ({ setup: () => texts(COUNT, step), run });

await compare(
  "first parse: get on a five-step path that is new",
  {
    pathmend: fresh((paths) => paths.reduce((sum, path) => sum + get(doc, path, 1), 0)),
    lodash: fresh((paths) => paths.reduce((sum, path) => sum + lodash.get(doc, path, 1), 0)),
    "es-toolkit": fresh((paths) => paths.reduce((sum, path) => sum + toolkit.get(doc, path, 1), 0)),
    "dot-prop": fresh((paths) =>
      paths.reduce((sum, path) => sum + dotProp.getProperty(doc, path, 1), 0),
    ),
    "object-path": fresh(
      (paths) => paths.reduce((sum, path) => sum + objectPath.get(doc, path, 1), 0),
      ".1",
    ),
    "property-expr": fresh((paths) =>
      paths.reduce((sum, path) => sum + (expr.getter(path, true)(doc) ?? 1), 0),
    ),
  },
  { targets: { lodash: 2 }, per: COUNT, rounds: 11 },
);

const first = serial;
const workingSet = texts(100_000);
workingSet.forEach((_, index) => (doc.app.services[1].env[`key${first + index}`] = index));
await compare(
  "a working set of 100,000 paths",
  {
    pathmend: () => workingSet.reduce((sum, path) => sum + get(doc, path), 0),
    lodash: () => workingSet.reduce((sum, path) => sum + lodash.get(doc, path), 0),
  },
  { targets: { lodash: 1 }, per: workingSet.length },
);

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}
const before = heap();
for (let round = 0; round < 10; round++) for (const path of texts(100_000)) get(doc, path);
const retained = heap() - before;
report(
  "retained after a million more paths",
  `${retained.toFixed(1)} MB`,
  "under 20",
  retained < 20,
);
