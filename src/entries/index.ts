// The `pathmend` entry: paths, and what reads and writes by them.
export { PathError, PathSyntaxError, type ErrorCode } from "../errors.js";
export { Attr, Descend, Filter, Item, Literal, Wildcard } from "../evaluator/index.js";
export type { PathNode, RemoveOptions, SetOptions } from "../evaluator/index.js";
export { addFunction, type PathFunction } from "../functions/own.js";
export {
  get,
  getOrThrow,
  has,
  merge,
  remove,
  resolve,
  set,
  setDefault,
  update,
  type Resolution,
} from "../path/access.js";
export { removeIn, setIn, updateIn, type CopyOptions } from "../path/copying.js";
export type { GetOptions } from "../path/operations.js";
export { Path, type PathLike } from "../path/path.js";
export {
  getAll,
  pluck,
  removeAll,
  select,
  setAll,
  updateAll,
  type Match,
  type PluckOptions,
} from "../path/query.js";
export { ANY, where, type Key } from "../path/segments.js";
export { path } from "../path/tag.js";
export type { ValueAt } from "../path/types/at.js";
export { compile, type Compiled } from "../path/compile.js";
export { chain, pathOf, unchain, type Chain } from "../tree/chain.js";
export { flatten, unflatten } from "../tree/flatten.js";
export { interpolate, type InterpolateOptions } from "../tree/interpolate.js";
export { countLeaves, depth, findPaths, leaves } from "../tree/leaves.js";
export { field, pick, type Field, type FieldOptions, type Spec } from "../tree/pick.js";
export { populate } from "../tree/populate.js";
export { view } from "../tree/view.js";
