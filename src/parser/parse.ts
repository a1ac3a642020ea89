import { PathError, PathSyntaxError } from "../errors.js";
import type { Condition, Nodes, Operand, PathOperand } from "../evaluator/index.js";
import { mayFilter, ONLY_KEYS, tokenize } from "../lexer/tokens.js";
import { MAX_PATH_LENGTH, MAX_STEPS } from "../limits.js";
import { Builder, members, type Reading } from "./builder.js";
import { ParseFailure, unexpected } from "./failures.js";
import { FilterParser } from "./filter-grammar.js";
import { PathParser } from "./grammar.js";
import { fromJsonPath, hasJsonPathRoot } from "./json-path.js";

let built: PathParser | undefined;

/** Where in the grammar a text starts. */
interface Start extends Reading {
  readonly rule: "path" | "condition" | "operand";
}

const PATH: Start = { rule: "path" };

/** Each rule takes time to record, and many programs never see a filter. */
function parserFor(needsFilters: boolean): PathParser {
  if (built instanceof FilterParser) return built;
  if (needsFilters) return (built = new FilterParser(false).ready());
  return (built ??= new PathParser(false).ready());
}

function attempt(text: string, start: Start): unknown {
  const isCondition = start.rule !== "path";
  const tokens = tokenize(text, isCondition ? "filter" : "path");
  if (tokens.length === 0 && !isCondition) return [];
  const parser = parserFor(isCondition || mayFilter(text)) as FilterParser;
  parser.input = tokens;
  parser.builder = new Builder(text, start);
  try {
    const result = isCondition ? parser[start.rule]() : parser.path();
    const [error] = parser.errors;
    if (error) return unexpected(text, tokens, error.token, isCondition);
    const { plainFilters } = parser.builder;
    return plainFilters && start === PATH ? attempt(text, { ...start, plainFilters }) : result;
  } catch (thrown) {
    if (thrown instanceof ParseFailure) return thrown;
    throw thrown;
  }
}

function isValid(text: string, start: Start): boolean {
  try {
    return text.trim() !== "" && !(attempt(text, start) instanceof ParseFailure);
  } catch {
    return false;
  }
}

/** Refuses text that is too long to be a path, in any notation. */
export function checkLength(text: string): void {
  if (text.length <= MAX_PATH_LENGTH) return;
  const reason = `path text can have at most ${MAX_PATH_LENGTH} characters, and this has ${text.length}`;
  throw new PathError("LIMIT_EXCEEDED", reason);
}

function parseFrom(text: string, start: Start): unknown {
  checkLength(text);
  const result = attempt(text, start);
  if (!(result instanceof ParseFailure)) return result;
  const suggestions = hasJsonPathRoot(text) ? [fromJsonPath(text) ?? ""] : result.suggestions;
  const suggestion = suggestions.find((other) => isValid(other, start));
  throw new PathSyntaxError(result.reason, text, result.offset, suggestion);
}

/** The nodes of path text, by the lexer and the grammar alone. They define the language. */
export function parseByGrammar(text: string): Nodes {
  return parseFrom(text, PATH) as Nodes;
}

/** The nodes of path text. It never looks at data. */
export function parse(text: string): Nodes {
  // Most paths are plain keys, too short to break a limit. They need no lexer or parser to be built or run.
  return text.length <= MAX_STEPS && ONLY_KEYS.test(text) ? members(text) : parseByGrammar(text);
}

/**
 * A condition as it stands in a filter, to be evaluated by `passes`. It need not use `@`, and its
 * paths may have any selector. Throws `SYNTAX`.
 */
export function parseCondition(text: string): Condition {
  return parseFrom(text, { rule: "condition", hasCurrent: true }) as Condition;
}

/** One side of a comparison, to be evaluated by `operandValue`. Throws `SYNTAX`. */
export function parseOperand(text: string): Operand {
  return parseFrom(text, { rule: "operand", hasCurrent: true }) as Operand;
}

/** A path from `@` or from the root, whose brackets may read from `@`. Throws `SYNTAX`. */
export function parseRelative(text: string): PathOperand {
  const nodes = parseFrom(text, { rule: "path", hasCurrent: true }) as Nodes;
  const isFromChild = tokenize(text)[0]?.image === "@";
  return isFromChild ? { from: "child", nodes: nodes.slice(1) } : { from: "root", nodes };
}

const FROM_PARENT = /^\s*(?:parent\(\s*)+@/;

/**
 * As `parseRelative`, but the path may also start from a parent of `@`: `parent(@).max`. It is then
 * written as in a condition. Throws `SYNTAX`.
 */
export function parseFromParent(text: string): PathOperand {
  return FROM_PARENT.test(text) ? (parseOperand(text) as PathOperand) : parseRelative(text);
}
