// The conditions of filters: their meaning and their canonical text.
import { origin } from "../../data/place.js";
import { MISSING } from "../../data/read.js";
import { equal } from "../../data/values.js";
import { quote } from "../../lexer/quoting.js";
import { Search } from "../search.js";
import { stepsText, type Scope, type Steps } from "../step.js";
import { valueAt } from "../walk.js";
import { lengthOf, typeOf } from "./functions.js";

/** A value that can be written in a filter. */
export type Constant = string | number | boolean | null;

/** A path from the child (`@`) or from the root. */
export interface PathOperand {
  readonly from: "child" | "root";
  readonly nodes: Steps;
}

/** A call of `like`, with its pattern compiled. */
interface Like {
  readonly from: "like";
  readonly argument: Operand;
  readonly pattern: string;
  readonly matches: (text: string) => boolean;
}

/** One side of a comparison, or the argument of a function. */
export type Operand =
  | PathOperand
  | Like
  | { readonly from: "constant"; readonly value: Constant }
  | { readonly from: "key" }
  | { readonly from: "type" | "length"; readonly argument: Operand };

/** The comparisons. */
export type Operator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** The tree of a filter. */
export type Condition =
  | { readonly op: Operator; readonly left: Operand; readonly right: Operand }
  | { readonly op: "&&" | "||"; readonly parts: readonly Condition[] }
  | { readonly op: "!"; readonly part: Condition }
  | { readonly op: "exists"; readonly path: PathOperand }
  | { readonly op: "like"; readonly call: Like };

/** Whether path text can spell the value. */
export function isConstant(value: unknown): value is Constant {
  return value === null || Number.isFinite(value) || ["string", "boolean"].includes(typeof value);
}

/** The condition that the child's value at these steps is the constant. */
export function memberIs(nodes: Steps, value: Constant): Condition {
  return { op: "==", left: { from: "child", nodes }, right: { from: "constant", value } };
}

/** Whether the condition holds for `scope.current`. */
export function passes(condition: Condition, scope: Scope): boolean {
  switch (condition.op) {
    case "&&":
      return condition.parts.every((part) => passes(part, scope));
    case "||":
      return condition.parts.some((part) => passes(part, scope));
    case "!":
      return !passes(condition.part, scope);
    case "like":
      return operandValue(condition.call, scope) === true;
    case "exists": {
      const { path } = condition;
      if (!scope.memo || path.from === "child") return exists(path, scope);
      return scope.memo.of(path.nodes, scope.root, scope, () => exists(path, scope));
    }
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

function exists({ from, nodes }: PathOperand, scope: Scope): boolean {
  const start = origin(from === "child" ? scope.current!.value : scope.root);
  const inner = scope.outermost ? scope : { ...scope, outermost: start };
  return new Search(nodes, inner, start).next() !== undefined;
}

/** The text of a path from the root that could be taken for a word: `prod`, or `example.com`. */
export function bareNameOf(operand: Operand): string | undefined {
  if (operand.from !== "root") return undefined;
  const names = operand.nodes.flatMap((node) => (node.kind === "attr" ? node.name : []));
  return names.length === operand.nodes.length ? names.join(".") : undefined;
}

/** The value of an operand that has no selector, or `MISSING`. */
export function operandValue(operand: Operand, scope: Scope): unknown {
  switch (operand.from) {
    case "constant":
      return operand.value;
    case "child":
      return valueAt(operand.nodes, scope, scope.current!.value);
    case "root":
      return valueAt(operand.nodes, scope, scope.root);
    case "key":
      return scope.current!.key === undefined ? MISSING : scope.current!.key;
    default: {
      const { argument } = operand;
      const value = operandValue(argument, scope);
      if (operand.from === "like") return typeof value === "string" && operand.matches(value);
      if (value === MISSING) return MISSING;
      if (operand.from === "type") return typeOf(value);
      if (!scope.memo || argument.from !== "root") return lengthOf(value, scope);
      return scope.memo.of(argument.nodes, scope.root, scope, () => lengthOf(value, scope));
    }
  }
}

function compare(op: Operator, left: unknown, right: unknown, { view }: Scope): boolean {
  // Two misses are not equal: a misspelt root path must not select the children that lack a key.
  const isEqual = (): boolean =>
    left === right ? left !== MISSING : typeof left === "object" && equal(left, right, view, view);
  if (op === "==") return isEqual();
  if (op === "!=") return !isEqual();

  const type = typeof left;
  if (type !== typeof right || (type !== "number" && type !== "string" && type !== "bigint")) {
    return false;
  }
  const [a, b] = [left as number, right as number];
  return op === "<" ? a < b : op === "<=" ? a <= b : op === ">" ? a > b : a >= b;
}

/** The canonical text, with no more parentheses than the meaning needs. */
export function conditionText(condition: Condition): string {
  const grouped = (part: Condition, needed: boolean): string =>
    needed ? `(${conditionText(part)})` : conditionText(part);
  switch (condition.op) {
    case "&&":
      return condition.parts.map((part) => grouped(part, part.op === "||")).join(" && ");
    case "||":
      return condition.parts.map(conditionText).join(" || ");
    case "!":
      return `!${grouped(condition.part, !["!", "exists", "like"].includes(condition.part.op))}`;
    case "like":
      return operandText(condition.call);
    case "exists":
      return operandText(condition.path);
    default:
      return `${operandText(condition.left)} ${condition.op} ${operandText(condition.right)}`;
  }
}

// At the head of an operand, these would read as the child, a number or a keyword.
const RESERVED_HEAD = /^(?:[@\d-]|(?:true|false|null)(?![^.[]))/;

/** The text of a constant in a filter. */
export function constantText(value: Constant): string {
  if (typeof value === "string") return quote(value);
  // In digits, the parser refuses an integer that a double may have rounded.
  const isHuge = Number.isInteger(value) && !Number.isSafeInteger(value);
  return isHuge ? (value as number).toExponential() : String(value);
}

function operandText(operand: Operand): string {
  if (operand.from === "constant") return constantText(operand.value);
  if (operand.from === "key") return "key(@)";
  if ("argument" in operand) {
    const pattern = operand.from === "like" ? `, ${quote(operand.pattern)}` : "";
    return `${operand.from}(${operandText(operand.argument)}${pattern})`;
  }
  const rest = stepsText(operand.nodes, false);
  if (operand.from === "child") return `@${rest}`;
  const text = stepsText(operand.nodes);
  return RESERVED_HEAD.test(text) ? rest : text;
}
