// Evaluates the operands of a condition: paths, constants and calls.
import { origin, type Place } from "../../data/place.js";
import { MISSING } from "../../data/read.js";
import { Search } from "../search.js";
import type { Scope } from "../step.js";
import { Miss, valueAt, walk } from "../walk.js";
import { isShared, type Call, type Operand, type PathOperand } from "./condition-types.js";
import { typeOf, type Parameter } from "./functions.js";

/** The place at which a path's steps start. Its value is `MISSING` if a call has no result. */
export function startOf(path: PathOperand, scope: Scope): Place {
  if (path.from !== "call") return path.from === "child" ? scope.current! : origin(scope.root);
  const result = resultOf(path, scope);
  return path.definition.result === "place" && result !== MISSING
    ? (result as Place)
    : origin(result);
}

/** The value of an operand that has no selector, or `MISSING`. */
export function operandValue(operand: Operand, scope: Scope): unknown {
  if (operand.from === "constant") return operand.value;
  const { from, nodes } = operand;
  if (from === "call" && nodes.length === 0 && operand.definition.result !== "place")
    return resultOf(operand, scope);
  return valueAt(nodes, scope, from === "root" ? scope.root : startOf(operand, scope).value);
}

/**
 * What `use` makes of a path's matches. Where the scope has a memo, it is called once for all the
 * children for which the path searches the same value.
 */
export function fromMatches<T>(path: PathOperand, scope: Scope, use: (search: Search) => T): T {
  const start = startOf(path, scope);
  const compute = (): T => {
    const outermost = scope.outermost ?? origin([start.value, scope.root]);
    return use(new Search(path.nodes, { ...scope, outermost }, start));
  };
  if (!scope.memo || !isShared(path)) return compute();
  return scope.memo.of(path.nodes, start, scope, compute);
}

/** What a function is given for a parameter; `MISSING` if the operand does not fit. */
function argumentOf(operand: Operand, parameter: Parameter, scope: Scope): unknown {
  const path = operand as PathOperand;
  switch (parameter) {
    case "matches":
      return fromMatches(path, scope, (search) => search.all());
    case "child":
    case "place": {
      const start = startOf(path, scope);
      const place = path.nodes.length === 0 ? start : walk(path.nodes, scope, start);
      return place instanceof Miss || place.value === MISSING ? MISSING : place;
    }
    case "any":
    case "glob":
      return operandValue(operand, scope);
    default: {
      const value = operandValue(operand, scope);
      const type = parameter === "pattern" || parameter === "replacement" ? "string" : parameter;
      return typeOf(value) === type ? value : MISSING;
    }
  }
}

/** Whether other children may give a call the same arguments. A function of a place takes no time. */
function isWorthKeeping(call: Call): boolean {
  const [first] = call.definition.parameters;
  return first !== "child" && first !== "place" && isShared(call);
}

function resultOf(call: Call, scope: Scope): unknown {
  const { definition, operands, run } = call;
  const values = new Array<unknown>(operands.length);
  for (let at = 0; at < operands.length; at++) {
    values[at] = argumentOf(operands[at]!, definition.parameters[at]!, scope);
    if (values[at] === MISSING) return definition.result === "test" ? false : MISSING;
  }
  const { memo, view } = scope;
  const result =
    memo && isWorthKeeping(call)
      ? memo.once([call, ...values], () => run(values, view))
      : run(values, view);
  return result === undefined ? MISSING : result;
}
