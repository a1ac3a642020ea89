import type { IToken } from "chevrotain";
import { describe } from "../data/read.js";
import { PathError } from "../errors.js";
import { constantText, isConstant, knownFunctions, type Parameter } from "../evaluator/index.js";
import { isKey, quote } from "../lexer/quoting.js";
import * as t from "../lexer/tokens.js";
import { Path } from "./path.js";
import type { Key } from "./segments.js";

/**
 * Builds a path in which each value is one whole key, or in a filter one value, and never syntax.
 * @example path`users[${id}].name`
 */
export function path(parts: TemplateStringsArray, ...values: (Key | boolean | null)[]): Path {
  if (!parts?.raw) {
    throw new PathError("INVALID_PATH", "path is a template tag; to read text, use Path.parse");
  }
  // The raw text, so that a backslash means what it does in any other path.
  let text = parts.raw[0]!;
  values.forEach((value, index) => {
    const after = parts.raw[index + 1]!;
    text += spell(value, text, after, index) + after;
  });
  return Path.parse(text);
}

const BEFORE_CONSTANT = [
  t.Comparator,
  t.OpenFilter,
  t.And,
  t.Or,
  t.OpenGroup,
  t.OpenCall,
  t.OpenList,
  t.Comma,
];

const WITH_SYNTAX: readonly (Parameter | undefined)[] = ["glob", "pattern", "replacement"];

/** Whether what follows these tokens is, or is made into, an argument that has syntax. */
function leadsToSyntax(tokens: readonly IToken[]): boolean {
  const open: { name: string; commas: number }[] = [];
  for (const { tokenType, image } of tokens) {
    if ([t.OpenCall, t.OpenList, t.OpenFilter, t.Open].includes(tokenType))
      open.push({ name: image.slice(0, -1), commas: 0 });
    else if (tokenType === t.CloseCall || tokenType === t.Close) open.pop();
    else if (tokenType === t.Comma) open.at(-1)!.commas++;
  }
  // In brackets, a value only chooses among the data.
  const calls = open.slice(open.findLastIndex(({ name }) => !knownFunctions.has(name)) + 1);
  return calls.some(({ name, commas }) =>
    WITH_SYNTAX.includes(knownFunctions.get(name)!.parameters[commas]),
  );
}

/** The text of a value, given the text around it. */
function spell(value: unknown, before: string, after: string, index: number): string {
  const refuse = (code: "INVALID_KEY" | "INVALID_PATH", reason: string): PathError =>
    new PathError(code, `value ${index} of the path template ${reason}`, { path: before });
  const tokens = t.tokenize(before);
  const previous = tokens.at(-1)?.tokenType;

  if (previous && BEFORE_CONSTANT.includes(previous)) {
    const isArgument = previous === t.OpenCall || previous === t.Comma;
    if (isArgument && leadsToSyntax(tokens))
      throw refuse(
        "INVALID_PATH",
        "cannot be a pattern or a replacement; write that in the path, or read it from the data",
      );
    if (isConstant(value)) return ` ${constantText(value)} `;
    throw refuse("INVALID_KEY", `is of type ${describe(value)}, which a filter cannot compare`);
  }
  if (!isKey(value)) {
    throw refuse(
      "INVALID_KEY",
      `must be a string or an integer, but is of type ${describe(value)}`,
    );
  }
  const literal = typeof value === "string" ? quote(value) : String(value);
  if (previous === t.Open && /^\s*\]/.test(after)) return literal;
  if (previous === undefined || previous === t.Dot || previous === t.Open) return `[${literal}]`;
  throw refuse("INVALID_PATH", "must be a whole key: put it in brackets or after a dot, unquoted");
}
