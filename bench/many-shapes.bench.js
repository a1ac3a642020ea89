import { run } from "./access.js";

await run(true);
