// Five-step paths over 64 documents. Every contender has a loop of its own, so that no call site
// is shared, and every loop returns a sum that the harness compares.
import * as dotProp from "dot-prop";
import * as toolkit from "es-toolkit/compat";
import lodash from "lodash";
import fp from "lodash/fp.js";
import objectPath from "object-path";
import { compile, get, has, remove, set, setIn } from "pathmend";
import expr from "property-expr";
import { compare, report } from "./harness.js";

const PATHS = [
  "app.server.tls.options.port",
  "app.server.pool.limits.max",
  "app.services[1].env.retries",
  "app.store.cache.policy.ttl",
];
const MISSES = PATHS.map((path) => path.replace(/\.\w+\.\w+$/, ".absent.key"));
// object-path has no brackets.
const DOTTED = PATHS.map((path) => path.replace(/\[(\d+)\]/, ".$1"));
const N = 1024;

// The least that a walk from path text can do, to show what the checks cost.
const KEYS = new Map(
  PATHS.map((path) => [
    path,
    lodash
      .toPath(path)
      .map((key) => (/^\d/.test(key) ? Number(key) : Object.keys({ [key]: 0 })[0])),
  ]),
);
const unchecked = {
  get(target, path) {
    const keys = KEYS.get(path);
    for (let step = 0; step < keys.length; step++) target = target?.[keys[step]];
    return target;
  },
  set(target, path, value) {
    const keys = KEYS.get(path);
    for (let step = 0; step < keys.length - 1; step++) target = target[keys[step]];
    target[keys[keys.length - 1]] = value;
  },
};

/** With `varied`, every object has other keys, in another order, than its twin in each other document. */
function documents(varied) {
  return Array.from({ length: 64 }, (_, id) => {
    const shaped = (members) => {
      const padding = Array.from({ length: 2 + (varied ? id % 4 : 1) }, (_, n) => [
        `k${varied ? id : 0}_${n}`,
        n,
      ]);
      return Object.fromEntries([...padding, ...Object.entries(members)]);
    };
    const nest = (keys) => keys.reduceRight((inner, key) => shaped({ [key]: inner }), id);
    const app = shaped({
      server: shaped({ tls: nest(["options", "port"]), pool: nest(["limits", "max"]) }),
      services: [nest(["env", "retries"]), nest(["env", "retries"])],
      store: nest(["cache", "policy", "ttl"]),
    });
    return JSON.parse(JSON.stringify(shaped({ app, pick: nest(["a", "b", "c", "name"]) })));
  });
}

/** A function that runs `body` for `doc` and `at`, the index of a path. It is compiled on its own. */
function loop(body, names) {
  const source = `return () => { let sum = 0; for (let i = 0; i < ${N}; i++) {
    const doc = docs[i & 63], at = (i >> 6) & 3; sum += ${body}; } return sum; };`;
  // eslint-disable-next-line no-new-func -- closures of one function would share their call sites
  return new Function(...Object.keys(names), source)(...Object.values(names));
}

export async function run(varied) {
  const docs = documents(varied);
  const ours = { get, has, remove, set, setIn };
  const peers = { lodash, fp, toolkit, dotProp, objectPath, expr, unchecked };
  const compiled = {
    port: compile(PATHS[0]),
    getter: expr.getter(PATHS[0], true),
    setter: expr.setter(PATHS[0]),
  };
  const race = (title, bodies, targets, data = docs) => {
    const names = { docs: data, PATHS, MISSES, DOTTED, ...ours, ...peers, ...compiled };
    const contenders = Object.entries(bodies).map(([name, body]) => [name, loop(body, names)]);
    return compare(title, Object.fromEntries(contenders), { targets, per: N });
  };

  await race(
    "get, from text",
    {
      pathmend: "get(doc, PATHS[at])",
      lodash: "lodash.get(doc, PATHS[at])",
      "es-toolkit": "toolkit.get(doc, PATHS[at])",
      "dot-prop": "dotProp.getProperty(doc, PATHS[at])",
      "object-path": "objectPath.get(doc, DOTTED[at])",
      "property-expr": "expr.getter(PATHS[at], true)(doc)",
      "a loop with no checks": "unchecked.get(doc, PATHS[at])",
    },
    { lodash: 2, "property-expr": 1.1 },
  );

  // Each write is read back, by hand, for one document in 64.
  const written = (call) =>
    `(${call}, (i & 63) === 0 && at === 0 ? doc.app.server.tls.options.port : 0)`;
  await race(
    "set, from text",
    {
      pathmend: written("set(doc, PATHS[at], i)"),
      lodash: written("lodash.set(doc, PATHS[at], i)"),
      "es-toolkit": written("toolkit.set(doc, PATHS[at], i)"),
      "dot-prop": written("dotProp.setProperty(doc, PATHS[at], i)"),
      "object-path": written("objectPath.set(doc, DOTTED[at], i)"),
      "property-expr": written("expr.setter(PATHS[at])(doc, i)"),
      "a loop with no checks": written("unchecked.set(doc, PATHS[at], i)"),
    },
    { lodash: 2.5, "property-expr": 1 },
  );

  await race(
    "compiled get",
    {
      pathmend: "port.get(doc)",
      "property-expr": "getter(doc)",
      "by hand": "doc?.app?.server?.tls?.options?.port",
    },
    { "property-expr": 3, ...(!varied && { "by hand": 1 / 1.5 }) },
  );
  await race(
    "compiled set",
    { pathmend: written("port.set(doc, i)"), "property-expr": written("setter(doc, i)") },
    { "property-expr": 2 },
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
