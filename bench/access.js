// Calls at one place, with five-step paths. Plain `get` and `set` are in shapes.js.
import * as dotProp from "dot-prop";
import lodash from "lodash";
import fp from "lodash/fp.js";
import { compile, get, has, remove, setIn } from "pathmend";
import expr from "property-expr";
import { compare, report } from "./harness.js";
import { COUNT, loop, nest, PER, shaped } from "./shapes.js";

const PATHS = [
  "app.server.tls.options.port",
  "app.server.pool.limits.max",
  "app.services[1].env.retries",
  "app.store.cache.policy.ttl",
];
const MISSES = PATHS.map((path) => path.replace(/\.\w+\.\w+$/, ".absent.key"));

function documents(varied) {
  return Array.from({ length: COUNT }, (_, id) => {
    const shape = varied ? id : 0;
    const leaf = (...keys) => nest(shape, keys, id);
    const app = shaped(shape, {
      server: shaped(shape, { tls: leaf("options", "port"), pool: leaf("limits", "max") }),
      services: [leaf("env", "retries"), leaf("env", "retries")],
      store: leaf("cache", "policy", "ttl"),
    });
    return JSON.parse(JSON.stringify(shaped(shape, { app, pick: leaf("a", "b", "c", "name") })));
  });
}

export async function run(varied) {
  const docs = documents(varied);
  const ours = { get, has, remove, setIn };
  const peers = { lodash, fp, dotProp, expr };
  const compiled = {
    port: compile(PATHS[0]),
    getter: expr.getter(PATHS[0], true),
    setter: expr.setter(PATHS[0]),
  };
  const race = (title, bodies, targets, data = docs) => {
    const names = { docs: data, PATHS, MISSES, ...ours, ...peers, ...compiled };
    const contenders = Object.entries(bodies).map(([name, body]) => [
      name,
      loop(`const at = (i >> 6) & 3; sum += ${body};`, names),
    ]);
    return compare(title, Object.fromEntries(contenders), { targets, per: PER });
  };

  // Each write is read back, by hand, for one document in 64.
  const written = (call) =>
    `(${call}, (i & 63) === 0 && at === 0 ? doc.app.server.tls.options.port : 0)`;

  await race(
    "compiled get",
    {
      pathmend: "port.get(doc)",
      "property-expr": "getter(doc)",
      "by hand": "doc?.app?.server?.tls?.options?.port",
    },
    varied ? { "property-expr": 0.6 } : { "property-expr": 3, "by hand": 0.5 },
  );
  await race(
    "compiled set",
    { pathmend: written("port.set(doc, i)"), "property-expr": written("setter(doc, i)") },
    { "property-expr": varied ? 0.45 : 2 },
  );

  const ahead = { lodash: 1, "lodash/fp": 1, "dot-prop": 1 };
  await race(
    "a miss",
    {
      pathmend: "get(doc, MISSES[at], 1)",
      lodash: "lodash.get(doc, MISSES[at], 1)",
      "dot-prop": "dotProp.getProperty(doc, MISSES[at], 1)",
    },
    ahead,
  );
  await race(
    "has",
    {
      pathmend: "+has(doc, PATHS[at])",
      lodash: "+lodash.has(doc, PATHS[at])",
      "dot-prop": "+dotProp.hasProperty(doc, PATHS[at])",
    },
    ahead,
  );
  const port = ".app.server.tls.options.port";
  await race(
    "setIn",
    {
      pathmend: `setIn(doc, PATHS[at], -i - 1)${port}`,
      "lodash/fp": `fp.set(PATHS[at], -i - 1, doc)${port}`,
    },
    ahead,
  );

  for (const doc of docs) doc.pick.a.b.c.name = "port";
  const computed = await race("a key read from the root, five steps each", {
    pathmend: "get(doc, 'app.server.tls.options[pick.a.b.c.name]')",
    "two plain gets": "(get(doc, 'pick.a.b.c.name'), get(doc, 'app.server.tls.options.port'))",
  });
  const ratio = computed.pathmend / computed["two plain gets"];
  report("cost against two plain gets", ratio.toFixed(2), "at most 1", ratio <= 1);

  // Last, and on data of its own, since deleting changes how the engine stores an object.
  const removed = (call) =>
    `(${call}, +("port" in doc.app.server.tls.options) + (doc.app.server.tls.options.port = 1))`;
  await race(
    "remove, and put back by hand",
    {
      pathmend: removed("remove(doc, PATHS[0])"),
      lodash: removed("lodash.unset(doc, PATHS[0])"),
      "dot-prop": removed("dotProp.deleteProperty(doc, PATHS[0])"),
    },
    ahead,
    documents(varied),
  );
}
