// The canonical text of conditions.
import { quote } from "../../lexer/quoting.js";
import { stepsText } from "../step.js";
import type { Condition, Constant, List, Operand, PathOperand } from "./condition-types.js";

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
      return `!${grouped(condition.part, !["!", "exists", "test"].includes(condition.part.op))}`;
    case "test":
    case "exists":
      return operandText(condition.path);
    case "in":
      return `${operandText(condition.left)} in ${collectionText(condition.right)}`;
    default:
      return `${operandText(condition.left)} ${condition.op} ${operandText(condition.right)}`;
  }
}

/** After `in` a bracket opens a list, so a path that starts with one gets a dot before it. */
function collectionText(collection: PathOperand | List): string {
  if (collection.from !== "list") return operandText(collection).replace(/^\[/, ".[");
  return `[${Array.from(collection.values, constantText).join(", ")}]`;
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

/** The canonical text of an operand. */
export function operandText(operand: Operand): string {
  if (operand.from === "constant") return constantText(operand.value);
  const rest = stepsText(operand.nodes, false);
  if (operand.from === "call")
    return `${operand.name}(${operand.operands.map(operandText).join(", ")})${rest}`;
  if (operand.from === "child") return `@${rest}`;
  const text = stepsText(operand.nodes);
  return RESERVED_HEAD.test(text) ? rest : text;
}
