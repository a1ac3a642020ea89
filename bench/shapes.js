// `get` and `set` from the text of five-step paths, on data of one shape or of many.
import * as dotProp from "dot-prop";
import * as toolkit from "es-toolkit/compat";
import lodash from "lodash";
import objectPath from "object-path";
import { compile, get, set } from "pathmend";
import expr from "property-expr";
import { compare } from "./harness.js";

/** The documents in each benchmark. */
export const COUNT = 64;

/** The calls in one run of a loop. */
export const PER = 16 * COUNT;

export const KEYS = ["app", "server", "tls", "options", "port"];

/** An object with these members, after others whose names and count depend on the number `shape`. */
export function shaped(shape, members) {
  const padding = Array.from({ length: 2 + (shape % 4) }, (_, n) => [`k${shape}_${n}`, n]);
  return { ...Object.fromEntries(padding), ...members };
}

export function nest(shape, keys, value) {
  return keys.reduceRight((inner, key) => shaped(shape, { [key]: inner }), value);
}

/** A function that runs `body` for each `doc` of `names.docs`, and returns the `sum` that it adds to. */
export function loop(body, names) {
  const source = `return () => { let sum = 0;
    for (let i = 0; i < ${PER}; i++) { const doc = docs[i % ${COUNT}]; ${body} }
    return sum; };`;
  // eslint-disable-next-line no-new-func -- closures of one function would share their call sites
  return new Function(...Object.keys(names), source)(...Object.values(names));
}

/** A hot path reaches its full speed only once the engine has optimized its code. */
const WARM_UP_RUNS = 2000;

const CALLS = {
  pathmend: ["get(doc, path)", "set(doc, path, i)"],
  lodash: ["lodash.get(doc, path)", "lodash.set(doc, path, i)"],
  "es-toolkit": ["toolkit.get(doc, path)", "toolkit.set(doc, path, i)"],
  "dot-prop": ["dotProp.getProperty(doc, path)", "dotProp.setProperty(doc, path, i)"],
  "object-path": ["objectPath.get(doc, path)", "objectPath.set(doc, path, i)"],
  "property-expr": ["expr.getter(path, true)(doc)", "expr.setter(path)(doc, i)"],
};

/** Each path has its getter and its setter, made beforehand. */
const COMPILED_CALLS = {
  pathmend: ["getters[at](doc)", "setters[at](doc, i)"],
  "property-expr": ["exprGetters[at](doc)", "exprSetters[at](doc, i)"],
};

function compileAll(paths) {
  const compiled = paths.map((path) => compile(path));
  return {
    getters: compiled.map(({ get }) => get),
    setters: compiled.map(({ set }) => set),
    exprGetters: paths.map((path) => expr.getter(path, true)),
    exprSetters: paths.map((path) => expr.setter(path)),
  };
}

/**
 * Races the libraries. `keysOf` and `shapeOf` give the path and the shape for a document's number.
 * With `compiledTargets`, compiled paths race too.
 */
export async function raceFromText({ keysOf, shapeOf, targets, compiledTargets }) {
  const ids = Array.from({ length: COUNT }, (_, id) => id);
  // As keys of an object, the texts are stored as the literals of a program are.
  const paths = ids.map((id) => Object.keys({ [keysOf(id).join(".")]: 0 })[0]);
  const documents = () =>
    JSON.parse(JSON.stringify(ids.map((id) => nest(shapeOf(id), keysOf(id), id))));
  const libraries = { get, set, lodash, toolkit, dotProp, objectPath, expr };
  const race = async (form, table, names, targets) => {
    for (const verb of ["get", "set"]) {
      const contenders = Object.entries(table).map(([name, [read, write]]) => {
        const docs = documents();
        const call = verb === "get" ? `sum += ${read}` : write;
        const body = `const at = i % ${COUNT}, path = paths[at]; ${call};`;
        const run = loop(body, { docs, paths, ...names });
        for (let count = 0; count < WARM_UP_RUNS; count++) run();
        return [name, () => ({ sum: run(), docs })];
      });
      await compare(`${verb}, ${form}`, Object.fromEntries(contenders), { targets, per: PER });
    }
  };
  await race("from text", CALLS, libraries, targets);
  if (compiledTargets) await race("compiled", COMPILED_CALLS, compileAll(paths), compiledTargets);
}
