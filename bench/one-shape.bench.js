import { run } from "./access.js";

await run(false);
