// The mistakes that the repair check makes in valid files, one at a time.

/** Every place in a value, as [keys, value], parents first. */
export function* placesIn(value, keys = []) {
  yield [keys, value];
  if (typeof value !== "object" || value === null) return;
  for (const [key, child] of Object.entries(value)) {
    yield* placesIn(child, [...keys, Array.isArray(value) ? Number(key) : key]);
  }
}

/** A fresh copy of `root` with the entry at `keys` replaced, in its position. */
function replaced(root, [key, ...rest], change) {
  const entries = Object.entries(root).map(([name, value]) => {
    if (name !== String(key)) return [name, value];
    return rest.length > 0 ? [name, replaced(value, rest, change)] : change(name, value);
  });
  return Array.isArray(root) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

/** Swaps two neighbouring letters that differ. `turn` moves the choice along the key. */
function swapLetters(key, turn) {
  const starts = [...key.matchAll(/(?=([a-z])(?!\1)[a-z])/gi)].map((match) => match.index);
  const at = starts[turn % starts.length];
  return starts.length > 0 ? key.slice(0, at) + key[at + 1] + key[at] + key.slice(at + 2) : key;
}

/** The strings that a schema lists under `enum` or `const`, anywhere. */
function listedStrings(schema) {
  return new Set(
    [...placesIn(schema)].flatMap(([keys, value]) =>
      keys.at(-2) === "enum" || keys.at(-1) === "const" ? [value] : [],
    ),
  );
}

/** Each way to break `root` once: { kind, keys, make }, where `make` builds the broken value. */
export function* mistakesIn(root, schema) {
  const listed = listedStrings(schema);
  let turn = 0;
  for (const [keys, value] of placesIn(root)) {
    if (keys.length === 0) continue;
    const key = keys.at(-1);
    const mistake = (kind, change) => ({ kind, keys, make: () => replaced(root, keys, change) });
    if (typeof value === "number" || typeof value === "boolean") {
      yield mistake("quoted number or boolean", (name) => [name, String(value)]);
    }
    if (typeof value === "string" && listed.has(value) && value !== value.toUpperCase()) {
      yield mistake("upper-cased enum value", (name) => [name, value.toUpperCase()]);
    }
    if (typeof key !== "string") continue;
    const siblings = keys.slice(0, -1).reduce((parent, each) => parent[each], root);
    for (const [kind, wrong] of [
      ["capitalised key", key.charAt(0).toUpperCase() + key.slice(1)],
      ["two letters of a key swapped", swapLetters(key, turn++)],
    ]) {
      if (!Object.hasOwn(siblings, wrong)) yield mistake(kind, (_, child) => [wrong, child]);
    }
  }
}
