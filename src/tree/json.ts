/** What a `toJSON` must give to stand for a value: `JSON.stringify` does not ask a second time. */
export function jsonOf(value: unknown): unknown {
  const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  return typeof toJSON === "function" ? toJSON.call(value) : value;
}
