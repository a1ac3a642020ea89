// 64 paths, each on a document of its own shape.
import { KEYS, raceFromText } from "./shapes.js";

await raceFromText({
  keysOf: (id) => KEYS.map((key) => key + id),
  shapeOf: (id) => id,
  targets: { lodash: 3, "property-expr": 2 },
  compiledTargets: { "property-expr": 3 },
});
