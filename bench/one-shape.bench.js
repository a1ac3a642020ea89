// One path, on 64 documents of one shape.
import { run } from "./access.js";
import { KEYS, raceFromText } from "./shapes.js";

await raceFromText({
  keysOf: () => KEYS,
  shapeOf: () => 0,
  targets: { lodash: 3, "property-expr": 2 },
});
await run(false);
