// Every edit of a value, each as a fix and the value that it should give.
const VALUES = [
  "new text",
  8080,
  { a: 1, "b c": { d: ["x", 1.5] } },
  true,
  'two\n"lines"\n',
  [{ name: "x" }, { name: "y", more: { z: 1 } }],
  [],
  {},
];

const isContainer = (value) => typeof value === "object";
const at = (root, path) => path.reduce((value, key) => value[key], root);

/** Assignment would not make a key of `__proto__`. */
export function put(container, key, value) {
  const descriptor = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(container, key, descriptor);
}

function take(container, key) {
  const value = container[key];
  if (Array.isArray(container)) container.splice(key, 1);
  else delete container[key];
  return value;
}

function* placesOf(value, path) {
  yield path;
  if (!isContainer(value)) return;
  const keys = Array.isArray(value) ? value.keys() : Object.keys(value);
  for (const key of keys) yield* placesOf(value[key], [...path, key]);
}

export function* editsOf(root) {
  const places = [...placesOf(root, [])];
  const containers = places.filter((path) => isContainer(at(root, path)));
  const edit = (fix, change) => ({
    fix,
    expected() {
      const copy = structuredClone(root);
      change(at(copy, fix.path.slice(0, -1)), fix.path.at(-1), copy);
      return copy;
    },
  });
  const newKeyIn = (path) => [
    ...path,
    Array.isArray(at(root, path)) ? at(root, path).length : "added",
  ];

  for (const [index, path] of places.entries()) {
    const set = (place, value) =>
      edit({ op: "set", path: place, value }, (parent, key) => put(parent, key, value));
    if (isContainer(at(root, path))) {
      for (const step of [0, 1, 2])
        yield set(newKeyIn(path), VALUES[(index + step) % VALUES.length]);
    }
    if (path.length === 0) continue;
    yield set(path, VALUES[index % VALUES.length]);
    yield edit({ op: "delete", path }, take);
    // To a new name, and into another container that is neither inside the place nor shifted by it.
    const isElement = typeof path.at(-1) === "number";
    const fixed = isElement ? path.slice(0, -1) : path;
    let pick = (index * 7) % containers.length;
    while (fixed.every((key, step) => key === containers[pick][step])) pick--;
    const targets = [containers[pick], ...(isElement ? [] : [path.slice(0, -1)])];
    for (const to of targets.map(newKeyIn)) {
      yield edit({ op: "move", path, to }, (parent, key, copy) =>
        put(at(copy, to.slice(0, -1)), to.at(-1), take(parent, key)),
      );
    }
  }
}
