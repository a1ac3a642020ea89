import fc from "fast-check";

/** Runs a property with a fixed seed. */
export function holds(...args) {
  fc.assert(fc.property(...args), { seed: 20261218, numRuns: Number(process.env.RUNS ?? 400) });
}

const AWKWARD = [
  ...`ab01-.[]"'\\ *?@$!=&|()\n\t\u2028\u001bé😀`,
  "\ud800",
  "true",
  "null",
  "__proto__",
];

/** Any string at all, most of them made of the characters that path text treats specially. */
export const anyKey = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 }),
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.constantFrom("constructor", "prototype", "length", "toString", "9007199254740993"),
);

/** Few keys and few values, so that paths hit and elements repeat. */
export const fewKeys = fc.constantFrom("a", "b", "id", "name", "0", "a.b", "length", "constructor");
export const fewScalars = fc.constantFrom(0, 1, 2, "x", "y", null, true);

export const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fewScalars,
    fc.array(tie("json"), { maxLength: 5 }),
    fc.array(fc.record({ id: fc.nat(7), a: tie("json") }, { noNullPrototype: true }), {
      maxLength: 4,
    }),
    fc.dictionary(fewKeys, tie("json"), { maxKeys: 4, noNullPrototype: true }),
  ),
}));

/** JSON data that shares nothing with any other. */
export const data = json.map((value) => JSON.parse(JSON.stringify({ a: value, b: [value, 1] })));

/** The keys of every place in JSON data, the root first. */
export function placesIn(value, keys = []) {
  if (typeof value !== "object" || value === null) return [keys];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return [keys, ...entries.flatMap(([key, item]) => placesIn(item, [...keys, key]))];
}

/** Freezes a value and everything in it. */
export function frozen(value) {
  if (typeof value === "object" && value !== null)
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
