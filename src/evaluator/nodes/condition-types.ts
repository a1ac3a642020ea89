// The tree of a condition.
import type { View } from "../../data/read.js";
import { isSelector, type Steps } from "../step.js";
import type { Definition } from "./functions.js";

/** A value that can be written in a filter. */
export type Constant = string | number | boolean | null;

/** A call of a function, and the steps that follow it. */
export interface Call {
  readonly from: "call";
  readonly name: string;
  readonly definition: Definition;
  readonly operands: readonly Operand[];
  /** What the definition has compiled for this call. */
  readonly run: (values: readonly unknown[], view: View) => unknown;
  readonly nodes: Steps;
}

/** A path from the child (`@`), from the root, or from the result of a call. */
export type PathOperand = { readonly from: "child" | "root"; readonly nodes: Steps } | Call;

/** One side of a comparison, or the argument of a function. */
export type Operand = PathOperand | { readonly from: "constant"; readonly value: Constant };

/** A list that is written after `in`. */
export interface List {
  readonly from: "list";
  readonly values: ReadonlySet<Constant>;
}

/** The comparisons. */
export const OPERATORS = ["==", "!=", "<", "<=", ">", ">="] as const;
export type Operator = (typeof OPERATORS)[number];

/** The tree of a filter. */
export type Condition =
  | { readonly op: Operator; readonly left: Operand; readonly right: Operand }
  | { readonly op: "in"; readonly left: Operand; readonly right: PathOperand | List }
  | { readonly op: "&&" | "||"; readonly parts: readonly Condition[] }
  | { readonly op: "!"; readonly part: Condition }
  | { readonly op: "exists" | "test"; readonly path: PathOperand };

/** Whether path text can spell the value. */
export function isConstant(value: unknown): value is Constant {
  return value === null || Number.isFinite(value) || ["string", "boolean"].includes(typeof value);
}

/** The condition that the child's value at these steps is the constant. */
export function memberIs(nodes: Steps, value: Constant): Condition {
  return { op: "==", left: { from: "child", nodes }, right: { from: "constant", value } };
}

/** Whether an operand can have more than one value. */
export function selects(operand: Operand): boolean {
  return "nodes" in operand && operand.nodes.some(isSelector);
}

/** Whether an operand names places in the data, unlike a constant or a value that a function makes. */
export function namesPlaces(operand: Operand): operand is PathOperand {
  return operand.from === "call" ? operand.definition.result === "place" : "nodes" in operand;
}

/** Whether many children can give an operand the same value, as they do a root path or a parent. */
export function isShared(operand: Operand): boolean {
  if (operand.from !== "call") return operand.from !== "child";
  return operand.definition.result === "place" || operand.operands.every(isShared);
}
