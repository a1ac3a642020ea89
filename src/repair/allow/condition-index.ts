import { childKeys, isBranch } from "../../data/read.js";
import {
  type Condition,
  operandText,
  operandValue,
  passes,
  type PathOperand,
  type Scope,
} from "../../evaluator/index.js";

/** The rows whose condition goes on by comparing one operand with a constant, by that constant. */
interface Group<T> {
  readonly operand: PathOperand;
  readonly rows: Map<unknown, ConditionIndex<T>>;
}

/** With more members to look for than this, those that `@` has are looked up instead. */
const MAX_PROBED = 16;

/** The name of the member of `@` that an operand starts with, if it starts with one. */
function memberOf({ from, nodes: [first] }: PathOperand): string | undefined {
  // A list and a text have a length that is none of their keys.
  return from === "child" && first?.kind === "attr" && first.name !== "length"
    ? first.name
    : undefined;
}

/** Finds the items whose condition holds. Thousands such as `@.name == "a"` cost one look-up. */
export class ConditionIndex<T> {
  /** By {@link memberOf} their operand, then by its text. */
  readonly #groups = new Map<unknown, Map<string, Group<T>>>();
  readonly #others: (readonly [parts: readonly Condition[], item: T])[] = [];

  /** An item with no condition is always found. */
  add(condition: Condition | undefined, item: T): void {
    this.#add(condition?.op === "&&" ? condition.parts : condition ? [condition] : [], item);
  }

  find(scope: Scope): T[] {
    const { value } = scope.current!;
    const members =
      this.#groups.size <= MAX_PROBED
        ? this.#groups.keys()
        : [undefined, ...(isBranch(value) ? childKeys(value) : [])];
    const indexed = [...members]
      .flatMap((member) => [...(this.#groups.get(member)?.values() ?? [])])
      .flatMap(({ operand, rows }) => rows.get(operandValue(operand, scope))?.find(scope) ?? []);
    const others = this.#others.filter(([parts]) => parts.every((part) => passes(part, scope)));
    return [...indexed, ...others.map(([, item]) => item)];
  }

  #add(parts: readonly Condition[], item: T): void {
    const [first, ...rest] = parts;
    if (first?.op !== "==" || !("nodes" in first.left) || first.right.from !== "constant")
      return void this.#others.push([parts, item]);
    const [operand, { value }] = [first.left, first.right];
    const [member, name] = [memberOf(operand), operandText(operand)];
    const groups = this.#groups.get(member) ?? new Map<string, Group<T>>();
    const group: Group<T> = groups.get(name) ?? { operand, rows: new Map() };
    this.#groups.set(member, groups.set(name, group));
    if (!group.rows.has(value)) group.rows.set(value, new ConditionIndex());
    group.rows.get(value)!.#add(rest, item);
  }
}
