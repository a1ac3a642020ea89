// The types of values, as fine as any keyword tells them apart. They are numbers, to index a list.
// Unlike the members of an object, those of an enum are built into the code that uses them.

/** `other` is for what JSON lacks, such as `undefined` and `NaN`. */
export enum ValueType {
  null,
  boolean,
  string,
  integer,
  fraction,
  array,
  object,
  other,
}

export function valueTypeOf(value: unknown): ValueType {
  if (typeof value === "string") return ValueType.string;
  if (typeof value === "number") {
    if (Number.isInteger(value)) return ValueType.integer;
    return Number.isFinite(value) ? ValueType.fraction : ValueType.other;
  }
  if (typeof value === "boolean") return ValueType.boolean;
  if (value === null) return ValueType.null;
  if (typeof value !== "object") return ValueType.other;
  return Array.isArray(value) ? ValueType.array : ValueType.object;
}

/** Whether a name in the keyword `type` covers values of this type. */
export function covers(name: string, type: ValueType): boolean {
  if (name === "number") return type === ValueType.integer || type === ValueType.fraction;
  return type === ValueType[name as keyof typeof ValueType];
}
