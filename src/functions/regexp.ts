// The functions with a pattern. They stand apart, so that a program without them bundles no engine.
import type { RE2JS } from "re2js";
import { excerpt } from "../errors.js";
import { FUNCTIONS, knownFunctions, PatternError } from "../evaluator/index.js";
import type { Compiler } from "../evaluator/index.js";
import { quote } from "../lexer/quoting.js";
import { MAX_PATTERN_STATES } from "../limits.js";
import { re2OrFault } from "../regexp/engine.js";
import { Replacer, type Replacement } from "../regexp/replace.js";

/** The positions of the arguments. */
const PATTERN = 1;
const REPLACEMENT = 2;

/** The start of a lookahead or a back reference, as the engine quotes it in an error. */
const NOT_LINEAR = /`(?:\(\?(?:[=!>]|P=)|\\[1-9k])/;

function compilePattern(source: string): RE2JS {
  const refuse = (fault: string): PatternError =>
    new PatternError(PATTERN, `the pattern ${excerpt(quote(source))} ${fault}`);
  const regExp = source.length > MAX_PATTERN_STATES ? undefined : re2OrFault(source);
  if (typeof regExp === "string") {
    if (!NOT_LINEAR.test(regExp)) throw refuse(`is not valid (${excerpt(regExp)})`);
    throw refuse("has a lookahead or a back reference, which cannot run in linear time");
  }
  if (regExp && regExp.programSize() <= MAX_PATTERN_STATES) return regExp;
  throw refuse(`has more than ${MAX_PATTERN_STATES} characters or states`);
}

/** Compiles a literal at once, and a pattern from the data whenever it differs from the one before. */
function compiledBy<T>(
  compile: (source: string) => T,
  literal: string | undefined,
): (source: string) => T {
  let last = literal === undefined ? undefined : { source: literal, compiled: compile(literal) };
  return (source) => {
    if (last?.source !== source) last = { source, compiled: compile(source) };
    return last.compiled;
  };
}

/** `$$`, `$1`, `$<name>`, and JavaScript's other references, which are refused. */
const REFERENCE = /\$(?:\$|\d\d?|<[^<>]*>|[&`'{])/g;

/** The plain text and the groups of a replacement that is written in quotes. */
function parseReplacement(text: string, regExp: RE2JS): Replacement {
  const names = new Map(Object.entries(regExp.namedGroups()));
  const parts: (string | number)[] = [];
  let done = 0;
  for (const { 0: reference, index } of text.matchAll(REFERENCE)) {
    parts.push(text.slice(done, index));
    // As in JavaScript, $10 is the first group and a zero unless there are ten groups.
    const used =
      Number(reference.slice(1)) > regExp.groupCount() ? reference.slice(0, 2) : reference;
    done = index + used.length;
    const group = used[1] === "<" ? names.get(used.slice(2, -1)) : Number(used.slice(1));
    if (used === "$$") parts.push("$");
    else if (group !== undefined && group <= regExp.groupCount()) parts.push(group);
    else {
      const advice = "write $1, $<name>, $0 for the match or $$ for a dollar";
      throw new PatternError(REPLACEMENT, `${excerpt(used)} is no group of the pattern; ${advice}`);
    }
  }
  return [...parts, text.slice(done)];
}

type Name = "match" | "search" | "replace";

const COMPILERS: { [N in Name]: Compiler<(typeof FUNCTIONS)[N]["parameters"]> } = {
  match([, literal]) {
    const regExpOf = compiledBy(compilePattern, literal);
    return ([text, source]) => regExpOf(source).testExact(text);
  },
  search([, literal]) {
    const regExpOf = compiledBy(compilePattern, literal);
    return ([text, source]) => regExpOf(source).test(text);
  },
  replace([, literal, written]) {
    const prepared = compiledBy((source) => {
      const regExp = compilePattern(source);
      const parts = written === undefined ? undefined : parseReplacement(written, regExp);
      return { replacer: new Replacer(source), parts };
    }, literal);
    return ([text, source, replacement]) => {
      const { replacer, parts } = prepared(source);
      // A replacement from the data is plain text.
      return replacer.replaceAll(text, parts ?? [replacement]);
    };
  },
};

/**
 * Lets the paths of this program call `match`, `search` and `replace`. A second call does nothing.
 * @example addRegExpFunctions(); getAll(app, 'hosts[?match(@, "web-[0-9]+")]');
 */
export function addRegExpFunctions(): void {
  for (const [name, compile] of Object.entries(COMPILERS))
    knownFunctions.set(name, { ...FUNCTIONS[name as Name], compile: compile as Compiler });
}
