// One path, on 64 documents whose objects differ in shape at every step.
import { run } from "./access.js";
import { KEYS, raceFromText } from "./shapes.js";

await raceFromText({
  keysOf: () => KEYS,
  shapeOf: (id) => id,
  targets: { lodash: 1.5, "property-expr": 0.5 },
});
await run(true);
