// The meaning of conditions.
import { MISSING } from "../../data/read.js";
import { equal } from "../../data/values.js";
import type { Scope } from "../step.js";
import { selects, type Condition, type Constant, type List } from "./condition-types.js";
import type { Operand, Operator, PathOperand } from "./condition-types.js";
import { amongValues, inContainer, type Membership } from "./membership.js";
import { fromMatches, operandValue } from "./operands.js";

/** Whether the condition holds for `scope.current`. */
export function passes(condition: Condition, scope: Scope): boolean {
  switch (condition.op) {
    case "&&":
      for (const part of condition.parts) if (!passes(part, scope)) return false;
      return true;
    case "||":
      for (const part of condition.parts) if (passes(part, scope)) return true;
      return false;
    case "!":
      return !passes(condition.part, scope);
    case "test":
      return operandValue(condition.path, scope) === true;
    case "exists":
      if (!selects(condition.path)) return operandValue(condition.path, scope) !== MISSING;
      return fromMatches(condition.path, scope, (search) => search.next() !== undefined);
    case "in":
      return isIn(condition.left, condition.right, scope);
    default: {
      const left = operandValue(condition.left, scope);
      const right = operandValue(condition.right, scope);
      if (scope.onUnquoted && (left === MISSING || right === MISSING)) {
        const name = bareNameOf(left === MISSING ? condition.left : condition.right);
        if (name === (left === MISSING ? right : left) && name) scope.onUnquoted(name);
      }
      return compare(condition.op, left, right, scope);
    }
  }
}

/** The text of a path from the root that could be taken for a word: `prod`, or `example.com`. */
export function bareNameOf(operand: Operand | List): string | undefined {
  if (operand.from !== "root") return undefined;
  const names = operand.nodes.flatMap((node) => (node.kind === "attr" ? node.name : []));
  return names.length === operand.nodes.length ? names.join(".") : undefined;
}

function membershipOf(collection: PathOperand | List, scope: Scope): Membership {
  if (collection.from === "list") return (value) => collection.values.has(value as Constant);
  return fromMatches(collection, scope, (search) => {
    const values = search.all().map(({ value }) => value);
    return selects(collection)
      ? amongValues(values, scope.view)
      : inContainer(values[0], scope.view);
  });
}

function isIn(left: Operand, collection: PathOperand | List, scope: Scope): boolean {
  const value = operandValue(left, scope);
  if (value !== MISSING) return membershipOf(collection, scope)(value);
  const name = scope.onUnquoted && bareNameOf(left);
  if (name && membershipOf(collection, scope)(name)) scope.onUnquoted!(name);
  return false;
}

function compare(op: Operator, left: unknown, right: unknown, { view }: Scope): boolean {
  if (op === "==" || op === "!=") {
    // Two misses are not equal: a misspelt root path must not select the children that lack a key.
    const isEqual =
      left === right
        ? left !== MISSING
        : typeof left === "object" && equal(left, right, view, view);
    return isEqual === (op === "==");
  }

  const type = typeof left;
  if (type !== typeof right || (type !== "number" && type !== "string" && type !== "bigint")) {
    return false;
  }
  const [a, b] = [left as number, right as number];
  return op === "<" ? a < b : op === "<=" ? a <= b : op === ">" ? a > b : a >= b;
}
