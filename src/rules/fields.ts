// Parses the text in a config's fields, and gathers the mistakes that config.schema.json cannot find.
import { PathError, PathSyntaxError, reasonOf } from "../errors.js";
import type { Condition, PathOperand } from "../evaluator/index.js";
import { addRegExpFunctions } from "../functions/regexp.js";
import { fromJsonPath } from "../parser/json-path.js";
import { parseCondition, parseFromParent, parseRelative } from "../parser/parse.js";
import type { Key } from "../path/segments.js";
import type { CustomIssue } from "../repair/adapters/custom.js";

/** A mistake in a field, with the text that may have been meant. */
export class Mistake {
  constructor(
    readonly message: string,
    readonly suggestion?: string | undefined,
  ) {}
}

function mistakeOf(thrown: unknown): Mistake {
  if (thrown instanceof Mistake) return thrown;
  if (thrown instanceof PathSyntaxError)
    return new Mistake(`${thrown.fault} at offset ${thrown.offset}`, thrown.suggestion);
  if (thrown instanceof PathError) return new Mistake(reasonOf(thrown).split("\n")[0]!);
  throw thrown;
}

/** Parses a field. Its `..` may be a typo or JSONPath's descent, so neither is suggested. */
function withoutGuessing<T>(parse: (text: string) => T, text: string): T {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof PathSyntaxError) || !text.startsWith("..", error.offset - 1))
      throw error;
    throw new Mistake(`has .. at offset ${error.offset - 1}; write one dot, or .**. for any depth`);
  }
}

function jsonPathMistake(text: string): Mistake {
  const exact = fromJsonPath(text);
  const hint = exact ? "" : ", and has no slices, unions or ~; its filters differ too";
  return new Mistake(`is JSONPath; a path starts at the root without a $${hint}`, exact);
}

/** A path that names places. */
export function parsePlaces(text: string, parsePath = parseRelative): PathOperand {
  if (/^\s*\$[.[]/.test(text)) throw jsonPathMistake(text);
  const path = withoutGuessing(parsePath, text);
  const [head] = path.nodes;
  if (head?.kind === "literal")
    throw new Mistake("starts with a literal, not a key", text.replace(String(head), "[$&]"));
  return path;
}

/** A path that is followed for each match, and so may start from its parent. */
export const parseFromMatch = (text: string): PathOperand => parsePlaces(text, parseFromParent);

export const parseTest = (text: string): Condition => withoutGuessing(parseCondition, text);

/** Parses fields of any shape. One of the wrong type is left for the schema to report. */
export class Fields {
  readonly mistakes: CustomIssue[] = [];

  constructor() {
    addRegExpFunctions();
  }

  text<T>(text: unknown, path: readonly Key[], parse: (text: string) => T): T | undefined {
    return typeof text === "string" ? this.attempt(path, () => parse(text)) : undefined;
  }

  /** A field that is one text or a list of them. */
  texts<T>(texts: unknown, path: readonly Key[], parse: (text: string) => T): T[] {
    const parsed = Array.isArray(texts)
      ? texts.map((text, index) => this.text(text, [...path, index], parse))
      : [this.text(texts, path, parse)];
    return parsed.filter((each) => each !== undefined);
  }

  attempt<T>(path: readonly Key[], compile: () => T): T | undefined {
    try {
      return compile();
    } catch (thrown) {
      const { message, suggestion: value } = mistakeOf(thrown);
      const fix = value === undefined ? undefined : ({ op: "set", value } as const);
      this.mistakes.push({ path, message, fix, safe: false });
      return undefined;
    }
  }
}

/** The elements of a field that should be a list of objects. */
export function entriesOf<T = Record<string, unknown>>(list: unknown): T[] {
  return Array.isArray(list) ? list.map((entry) => Object(entry) as T) : [];
}
