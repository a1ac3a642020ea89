// The engine whose time is linear in the text. It is large, and is loaded on first use.
import type { RE2JS } from "re2js";
import loadEngine from "./load-engine.cjs";

/** Compiles an expression in RE2's syntax, with lookbehinds. If RE2 refuses it, returns the reason. */
export function re2OrFault(source: string): RE2JS | string {
  const engine = loadEngine();
  try {
    return engine.RE2JS.compile(source, engine.RE2JS.LOOKBEHINDS);
  } catch (error) {
    if (!(error instanceof engine.RE2JSException)) throw error;
    return error.message.replace(/^error parsing regexp: /, "");
  }
}

/** As {@link re2OrFault}, but returns `undefined` for an expression that RE2 refuses. */
export function compileRe2(source: string): RE2JS | undefined {
  const regExp = re2OrFault(source);
  return typeof regExp === "string" ? undefined : regExp;
}
