// The structural mistakes that the repair check makes in valid files, one at a time.
import { placesIn } from "./mistakes.js";

/** Each kind is made at this many places of a file at most, spread evenly. */
const PER_FILE = 6;

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isFilled = (value) => isObject(value) && Object.keys(value).length > 0;
const isScalar = (value) => typeof value !== "object";
const { entries, fromEntries } = Object;

/** The entries that replace an object's member `[key, value]`; nothing where the kind does not fit. */
const OF_MEMBER = {
  "a key one level too high": ([key, value]) =>
    isObject(value) &&
    entries(value).length > 1 && [
      [key, fromEntries(entries(value).slice(0, -1))],
      entries(value).at(-1),
    ],
  "keys beside their empty parent": ([key, value]) =>
    isFilled(value) && [[key, null], ...entries(value)],
  "a missing parent": ([, value]) => isFilled(value) && entries(value),
  "a map for a list": ([key, value]) =>
    value?.length === 1 && isFilled(value[0]) && [[key, value[0]]],
  "a list for a map": ([key, value]) =>
    isFilled(value) && [[key, entries(value).map((entry) => fromEntries([entry]))]],
  "a list for a scalar": ([key, value]) => isScalar(value) && [[key, [value]]],
  "another name": ([key, value]) => [[`${key}_setting`, value]],
  "an illegal name": ([key, value]) => isFilled(value) && [[`${key} 1.2/é`, value]],
};

/** The same for two neighbouring members. */
const OF_PAIR = {
  "a key one level too deep": ([key, value], [next, held]) =>
    isFilled(value) && !Object.hasOwn(value, next) && [[key, { ...value, [next]: held }]],
};

/** The elements that replace a list's element and the next. */
const OF_ELEMENTS = {
  "an extra dash": (element, ...next) =>
    isObject(element) &&
    entries(element).length > 1 && [
      fromEntries(entries(element).slice(0, 1)),
      fromEntries(entries(element).slice(1)),
      ...next,
    ],
  "a missing dash": (element, next) =>
    isFilled(element) &&
    isFilled(next) &&
    Object.keys(next).every((key) => !Object.hasOwn(element, key)) && [{ ...element, ...next }],
};

function withValueAt(root, [key, ...rest], value) {
  if (key === undefined) return value;
  const changed = withValueAt(root[key], rest, value);
  return Array.isArray(root) ? root.with(key, changed) : { ...root, [key]: changed };
}

/** Each way to break one container: [kind, the broken container, what a repair should give]. */
function* breakagesOf(container) {
  if (Array.isArray(container)) {
    for (const at of container.keys()) {
      for (const [kind, change] of entries(OF_ELEMENTS)) {
        const elements = change(...container.slice(at, at + 2));
        if (elements) yield [kind, () => container.toSpliced(at, 2, ...elements)];
      }
    }
    return;
  }
  const members = isObject(container) ? entries(container) : [];
  for (const [at, member] of members.entries()) {
    if (member[0] === "$schema") continue;
    for (const [table, count] of [
      [OF_MEMBER, 1],
      [OF_PAIR, 2],
    ]) {
      const old = members.slice(at, at + count);
      for (const [kind, change] of old.length === count ? entries(table) : []) {
        const fresh = change(...old);
        const clashes = (key) => Object.hasOwn(container, key) && key !== member[0];
        const names = fresh ? fresh.map(([key]) => key) : [];
        if (!fresh || names.some(clashes) || new Set(names).size < names.length) continue;
        yield [kind, () => fromEntries(members.toSpliced(at, count, ...fresh))];
      }
    }
    const without = () => fromEntries(members.toSpliced(at, 1));
    if (!isScalar(member[1]))
      yield ["an empty key", () => ({ ...container, [member[0]]: null }), without];
  }
}

/** Some ways to break `root` once: { kind, keys, make, meant }. `meant` builds the right repair. */
export function* structuralMistakesIn(root) {
  const byKind = new Map();
  for (const [keys, container] of placesIn(root)) {
    for (const [kind, broken, meant = () => container] of breakagesOf(container)) {
      const [make, right] = [broken, meant].map((build) => () => withValueAt(root, keys, build()));
      if (!byKind.has(kind)) byKind.set(kind, []);
      byKind.get(kind).push({ kind, keys, make, meant: right });
    }
  }
  for (const all of byKind.values()) {
    const stride = Math.ceil(all.length / PER_FILE);
    yield* all.filter((_, index) => index % stride === 0);
  }
}
