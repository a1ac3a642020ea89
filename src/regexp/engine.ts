// The engine whose time is linear in the text. It is large, and is loaded on first use.
import type { RE2JS } from "re2js";
import loadEngine from "./load-engine.cjs";

/** Compiles an expression in RE2's syntax, with lookbehinds. Returns `undefined` if RE2 refuses it. */
export function compileRe2(source: string): RE2JS | undefined {
  const engine = loadEngine();
  try {
    return engine.RE2JS.compile(source, engine.RE2JS.LOOKBEHINDS);
  } catch (error) {
    if (error instanceof engine.RE2JSException) return undefined;
    throw error;
  }
}
