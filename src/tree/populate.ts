import { define, refuseKey } from "../data/write.js";
import { PathError } from "../errors.js";
import { MAX_DEPTH } from "../limits.js";
import type { Key } from "../path/segments.js";

const MAX_PLACES = 5_000_000;

/** Nested objects, one level for each list of keys. */
export type Populated<Layers, Leaf> = Layers extends readonly []
  ? Leaf
  : Layers extends readonly [readonly (infer K extends Key)[], ...infer Rest]
    ? Record<K, Populated<Rest, Leaf>>
    : unknown;

function checkLayers(layers: readonly (readonly Key[])[]): void {
  let [width, places] = [1, 0];
  for (const [step, layer] of layers.entries()) {
    if (!Array.isArray(layer))
      throw new PathError("INVALID_PATH", `layer ${step} must be a list of keys`, { step });
    places += width *= layer.length;
    if (places > MAX_PLACES || step >= MAX_DEPTH) {
      const reason = `populate makes at most ${MAX_PLACES} places, ${MAX_DEPTH} deep`;
      throw new PathError("LIMIT_EXCEEDED", reason, { step });
    }
    for (const key of layer) {
      const refusal = refuseKey({}, key);
      if (refusal) throw new PathError(refusal.code, `${refusal.reason} layer ${step}`, { step });
    }
  }
}

/**
 * Nested objects over every combination of keys. `makeLeaf` is called for each, with its keys.
 * @example populate([["eu", "us"], ["web", "db"]], () => [])
 */
export function populate<const Layers extends readonly (readonly Key[])[], Leaf>(
  layers: Layers,
  makeLeaf: (keys: Key[]) => Leaf,
): Populated<Layers, Leaf> {
  checkLayers(layers);
  const keys: Key[] = [];
  const grow = (): unknown => {
    const layer = layers[keys.length];
    if (!layer) return makeLeaf([...keys]);
    const level = {};
    for (const key of layer) {
      keys.push(key);
      define(level, key, grow());
      keys.pop();
    }
    return level;
  };
  return grow() as Populated<Layers, Leaf>;
}
