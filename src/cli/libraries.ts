// What every run loads. These are CommonJS, and to import that, Node first scans it for its exports
// in a lexer of its own, which takes longer than the loading.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** The `commander` package. */
export const commander = require("commander") as typeof import("commander");

/** The `picocolors` package. */
export const picocolors = require("picocolors") as typeof import("picocolors");

/** This package's version. */
export const version = (require("../../package.json") as { version: string }).version;
