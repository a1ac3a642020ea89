import { PathError, PathSyntaxError } from "../errors.js";
import type { Nodes } from "../evaluator/index.js";
import { mayFilter, tokenize } from "../lexer/tokens.js";
import { MAX_PATH_LENGTH } from "../limits.js";
import { Builder } from "./builder.js";
import { ParseFailure, unexpected } from "./failures.js";
import { FilterParser } from "./filter-grammar.js";
import { PathParser } from "./grammar.js";

let built: PathParser | undefined;

/** Each rule takes time to record, and many programs never see a filter. */
function parserFor(text: string): PathParser {
  if (built instanceof FilterParser) return built;
  if (mayFilter(text)) return (built = new FilterParser(false).ready());
  return (built ??= new PathParser(false).ready());
}

function attempt(text: string): Nodes | ParseFailure {
  const tokens = tokenize(text);
  if (tokens.length === 0) return [];
  const parser = parserFor(text);
  parser.input = tokens;
  parser.builder = new Builder(text);
  try {
    const nodes = parser.path();
    const [error] = parser.errors;
    return error ? unexpected(text, tokens, error.token) : nodes;
  } catch (thrown) {
    if (thrown instanceof ParseFailure) return thrown;
    throw thrown;
  }
}

function isValid(text: string): boolean {
  try {
    return text.trim() !== "" && !(attempt(text) instanceof ParseFailure);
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

/** The nodes of path text. It never looks at data. */
export function parse(text: string): Nodes {
  checkLength(text);
  const result = attempt(text);
  if (!(result instanceof ParseFailure)) return result;
  throw new PathSyntaxError(result.reason, text, result.offset, result.suggestions.find(isValid));
}
