/** What unquoted text is to YAML 1.1, where that is not a string: `yes`, `2024-01-31`, `1_000`, `12:30`. */
export function olderTypeOf(text: string): "a boolean" | "a date" | "a number" | undefined {
  if (/^(?:yes|no|on|off)$/i.test(text)) return "a boolean";
  if (/^\d{4}-\d\d?-\d[\d:.TZ +-]*$/i.test(text)) return "a date";
  return /^\d+(?:_\d+|:[0-5]?\d)+(?:\.\d*)?$/.test(text) ? "a number" : undefined;
}

/** Whether unquoted text has such a type. */
export function looksTyped(text: string): boolean {
  return olderTypeOf(text) !== undefined;
}
