// The main entry as Node loads it. Only this one generates code unasked: a browser reports each attempt
// that a page's policy forbids, and some edge platforms refuse a bundle that could make one.
import { compileHotPath } from "../path/hot-paths.js";
import { onHotPath } from "../path/operations.js";

onHotPath(compileHotPath);

export * from "./index.js";
