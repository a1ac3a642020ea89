import {
  type Condition,
  operandValue,
  passes,
  type PathOperand,
  type Scope,
  stepsText,
} from "../../evaluator/index.js";

type Row<T> = readonly [condition: Condition | undefined, item: T];

/** The rows whose condition starts by comparing one operand with a constant, by that constant. */
interface Group<T> {
  readonly operand: PathOperand;
  readonly rows: Map<unknown, Row<T>[]>;
}

/** Finds the items whose condition holds. Thousands such as `@.name == "a"` cost one look-up. */
export class ConditionIndex<T> {
  readonly #groups = new Map<string, Group<T>>();
  readonly #others: Row<T>[] = [];

  /** An item with no condition is always found. */
  add(condition: Condition | undefined, item: T): void {
    const row = [condition, item] as const;
    const first = condition?.op === "&&" ? condition.parts[0] : condition;
    if (first?.op !== "==" || !("nodes" in first.left) || first.right.from !== "constant")
      return void this.#others.push(row);
    const [operand, { value }] = [first.left, first.right];
    const name = `${operand.from} ${stepsText(operand.nodes)}`;
    const group = this.#groups.get(name) ?? { operand, rows: new Map() };
    this.#groups.set(name, group);
    if (!group.rows.get(value)?.push(row)) group.rows.set(value, [row]);
  }

  find(scope: Scope): T[] {
    return [...this.#groups.values()]
      .flatMap(({ operand, rows }) => rows.get(operandValue(operand, scope)) ?? [])
      .concat(this.#others)
      .filter(([condition]) => !condition || passes(condition, scope))
      .map(([, item]) => item);
  }
}
