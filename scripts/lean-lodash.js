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

/** An esbuild plugin that swaps the plain forms in. */
export const leanLodash = {
  name: "lean-lodash",
  setup(build) {
    for (const [name, source] of Object.entries(PLAIN_FORMS)) {
      const filter = new RegExp(`lodash-es[\\\\/]${name}\\.js$`);
      build.onLoad({ filter }, () => ({ contents: `export default ${source};` }));
    }
  },
};
