export { PathError, PathSyntaxError, type ErrorCode } from "./errors.js";
export type { RemoveOptions, SetOptions } from "./evaluator/edit.js";
export { Attr, Item, Literal } from "./evaluator/nodes.js";
export { Descend, Filter, Wildcard } from "./evaluator/selectors.js";
export type { PathNode } from "./evaluator/steps.js";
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
} from "./path/access.js";
export { removeIn, setIn, updateIn, type CopyOptions } from "./path/copying.js";
export type { GetOptions } from "./path/operations.js";
export { Path, type PathLike } from "./path/path.js";
export {
  getAll,
  pluck,
  removeAll,
  select,
  setAll,
  updateAll,
  type Match,
  type PluckOptions,
} from "./path/query.js";
export { ANY, where, type Key } from "./path/segments.js";
export { path } from "./path/tag.js";
export type { ValueAt } from "./path/types/at.js";
export { compile, type Compiled } from "./path/compile.js";
export { chain, pathOf, unchain, type Chain } from "./tree/chain.js";
export { flatten, unflatten } from "./tree/flatten.js";
export { interpolate, type InterpolateOptions } from "./tree/interpolate.js";
export { countLeaves, depth, findPaths, leaves } from "./tree/leaves.js";
export { field, pick, type Field, type FieldOptions, type Spec } from "./tree/pick.js";
export { populate } from "./tree/populate.js";
export { view } from "./tree/view.js";
