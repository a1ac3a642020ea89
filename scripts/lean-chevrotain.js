// Trims Chevrotain for the bundle. What it does stays the same.
import { readFileSync } from "node:fs";

// Chevrotain calls these lodash functions only in their plainest form: on arrays and plain objects,
// with one own key, with a function as the iteratee. Their general forms bring in deep cloning, deep
// equality and lodash's own path parser, a tenth of a bundle that imports only `get`.
const PLAIN_FORMS = {
  clone: "(value) => (Array.isArray(value) ? value.slice() : { ...value })",
  has: "(object, key) => object != null && Object.hasOwn(object, key)",
  pickBy:
    "(object, test) => Object.fromEntries(Object.entries(object).filter(([key, value]) => test(value, key)))",
  keys: "(object) => Object.keys(object ?? {})",
  assign: "Object.assign",
  isFunction: '(value) => typeof value === "function"',
  isEmpty: "(value) => (value?.length ?? Object.keys(value ?? {}).length) === 0",
  _baseIteratee: `(iteratee = (value) => value) => {
    if (typeof iteratee !== "function") throw new TypeError("this build of lodash has no iteratee shorthands");
    return iteratee;
  }`,
};

// Its lexer fills a table of 65,536 entries at start-up, with what this formula gives at once.
const LEXER_CHANGES = [
  ["initCharCodeToOptimizedIndexMap();", ""],
  [": charCodeToOptimizedIdxMap[charCode];", ": 255 + ~~(charCode / 255);"],
];

function withoutTable(source) {
  return LEXER_CHANGES.reduce((text, [old, replacement]) => {
    if (!text.includes(old)) throw new Error(`Chevrotain's lexer no longer has ${old}`);
    return text.replace(old, replacement);
  }, source);
}

/** An esbuild plugin that makes those changes. */
export const leanChevrotain = {
  name: "lean-chevrotain",
  setup(build) {
    build.onLoad({ filter: /chevrotain[\\/].*scan[\\/]lexer\.js$/ }, ({ path }) => ({
      contents: withoutTable(readFileSync(path, "utf8")),
    }));
    for (const [name, source] of Object.entries(PLAIN_FORMS)) {
      const filter = new RegExp(`lodash-es[\\\\/]${name}\\.js$`);
      build.onLoad({ filter }, () => ({ contents: `export default ${source};` }));
    }
  },
};
