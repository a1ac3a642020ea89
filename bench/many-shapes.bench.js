// One path, on 64 documents whose objects differ in shape at every step.
import { run } from "./access.js";
import { KEYS, raceFromText } from "./shapes.js";

await raceFromText({ keysOf: () => KEYS, shapeOf: (id) => id, targets: { "property-expr": 1 } });
await run(true);
