// All that the rest of the code may use of the evaluator.
export { missingKeyError, stepError } from "./errors.js";
export { generate, type Getter, type Setter } from "./fast/generate.js";
export { fastDelete, fastGet, fastHas, fastSet, toFastKeys, type FastKeys } from "./fast/keys.js";
export { findAll, findOne, findOrThrow, findOutermost } from "./find.js";
export { PathMemo, readsCurrent, searchesByCurrent } from "./memo.js";
export { dollarHint, jqHint } from "./foreign-syntax.js";
export { evaluateDelete, evaluateSet, removePlaces, writeTo } from "./mutate.js";
export { assertRemovable, findAllRemovable, findRemovable, removalTarget } from "./mutate.js";
export { pruned, withEmptiedParents, type RemoveOptions, type SetOptions } from "./mutate.js";
export { Attr, attr } from "./nodes/attr.js";
export { conditionText, constantText, operandText } from "./nodes/condition-text.js";
export { isConstant, memberIs, namesPlaces, OPERATORS, selects } from "./nodes/condition-types.js";
export type { Call, Condition, Constant, List } from "./nodes/condition-types.js";
export type { Operand, PathOperand } from "./nodes/condition-types.js";
export { passes } from "./nodes/conditions.js";
export { FUNCTIONS, knownFunctions, PatternError, typeOf } from "./nodes/functions.js";
export type { ArgumentsOf, Compiler, Definition, Parameter } from "./nodes/functions.js";
export { compileGlob } from "./nodes/glob.js";
export { CURRENT_KEY, CurrentItem } from "./nodes/item.js";
export { indexStep, Item, keyStep, type Nodes, type PathNode } from "./nodes/item.js";
export { Literal } from "./nodes/literal.js";
export { BaseNode } from "./nodes/node.js";
export { operandValue, startOf } from "./nodes/operands.js";
export { Descend, Filter, Predicate, Wildcard } from "./nodes/selectors.js";
export { Search } from "./search.js";
export { isKeyStep, isSelector, stepsText } from "./step.js";
export type { Scope, Step, Steps, WriteTarget } from "./step.js";
export { findUnquoted, hasBareName, unquotedMessage } from "./unquoted.js";
export { Miss, valueAt, walk } from "./walk.js";
export {
  assertAllowed,
  assertWritable,
  CREATE_HINT,
  currentValue,
  tailOf,
  withParents,
} from "./write-target.js";
export {
  findWriteTarget,
  findWriteTargets,
  writeTargetFrom,
  writeTargetOf,
} from "./write-target.js";
