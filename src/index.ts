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
export { removeIn, setIn, updateIn } from "./path/copying.js";
export type { GetOptions } from "./path/operations.js";
export { Path, type PathLike } from "./path/path.js";
export { getAll, pluck, removeAll, select, setAll, updateAll, type Match } from "./path/query.js";
export { ANY, where, type Key } from "./path/segments.js";
export { path } from "./path/tag.js";
export type { ValueAt } from "./path/types/at.js";
