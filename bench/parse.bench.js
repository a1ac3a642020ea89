// Paths that no cache has seen, and more paths than any cache holds.
import * as dotProp from "dot-prop";
import * as toolkit from "es-toolkit/compat";
import lodash from "lodash";
import objectPath from "object-path";
import { get } from "pathmend";
import expr from "property-expr";
import { compare, report } from "./harness.js";

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const COUNT = 20_000;
// Five steps with 32 choices each: many paths over names that recur, all of which lead to a value.
const NAMES = Array.from({ length: 32 }, (_, n) => `member${n}`);
const level = (inner) => Object.fromEntries(NAMES.map((name) => [name, inner]));
const doc = level(level(Array(32).fill(level(level(1)))));

let serial = 0;
function text(dotted) {
  const [a, b, c, d, e] = [0, 5, 10, 15, 20].map((shift) => (serial >> shift) & 31);
  serial++;
  return `${NAMES[a]}.${NAMES[b]}${dotted ? `.${c}` : `[${c}]`}.${NAMES[d]}.${NAMES[e]}`;
}
// Through JSON, so that the strings are flat, as they are when read from a file.
const texts = (count, dotted) =>
  JSON.parse(JSON.stringify(Array.from({ length: count }, () => text(dotted))));
const fresh = (run, dotted) => ({ setup: () => texts(COUNT, dotted), run });

// First, while the caches have room.
const beforeHot = heap();
for (const path of texts(2000)) for (let use = 0; use < 20_000; use++) get(doc, path);
const code = heap() - beforeHot;
report("retained after 2,000 hot paths", `${code.toFixed(1)} MB`, "under 20", code < 20);

const before = heap();
for (let round = 0; round < 10; round++) for (const path of texts(100_000)) get(doc, path);
const retained = heap() - before;
report("retained after a million paths", `${retained.toFixed(1)} MB`, "under 20", retained < 20);

await compare(
  "first parse: get on a five-step path that is new",
  {
    pathmend: fresh((paths) => paths.reduce((sum, path) => sum + get(doc, path), 0)),
    lodash: fresh((paths) => paths.reduce((sum, path) => sum + lodash.get(doc, path), 0)),
    "es-toolkit": fresh((paths) => paths.reduce((sum, path) => sum + toolkit.get(doc, path), 0)),
    "dot-prop": fresh((paths) =>
      paths.reduce((sum, path) => sum + dotProp.getProperty(doc, path), 0),
    ),
    "object-path": fresh(
      (paths) => paths.reduce((sum, path) => sum + objectPath.get(doc, path), 0),
      true,
    ),
    "property-expr": fresh((paths) =>
      paths.reduce((sum, path) => sum + expr.getter(path, true)(doc), 0),
    ),
  },
  { targets: { lodash: 1 }, per: COUNT, rounds: 11 },
);

const quoted = (run) => ({
  setup: () =>
    JSON.parse(JSON.stringify(texts(COUNT).map((path) => path.replace(/\.(\w+)$/, '["$1"]')))),
  run,
});
await compare(
  "first parse: the same, with its last key in quotes",
  {
    pathmend: quoted((paths) => paths.reduce((sum, path) => sum + get(doc, path), 0)),
    lodash: quoted((paths) => paths.reduce((sum, path) => sum + lodash.get(doc, path), 0)),
  },
  { targets: { lodash: 1 }, per: COUNT, rounds: 11 },
);

const workingSet = texts(100_000);
await compare(
  "a working set of 100,000 paths",
  {
    pathmend: () => workingSet.reduce((sum, path) => sum + get(doc, path), 0),
    lodash: () => workingSet.reduce((sum, path) => sum + lodash.get(doc, path), 0),
  },
  { targets: { lodash: 1 }, per: workingSet.length },
);
