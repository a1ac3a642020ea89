import { PathSyntaxError } from "../errors.js";
import type { Nodes } from "../evaluator/index.js";
import { parseCached } from "../path/parsed-path.js";

/** The plain text and the references of a string, in order. */
export type Template = (string | Nodes)[];

/** The offset of the brace that ends a reference. One in quotes, or after a backslash, does not. */
function closingBrace(text: string, from: number): number {
  let mark: string | undefined;
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    if (char === "\\") at++;
    else if (mark) mark = char === mark ? undefined : mark;
    else if (char === '"' || char === "'") mark = char;
    else if (char === "}") return at;
  }
  throw new PathSyntaxError("this reference is never closed", text, from - 2);
}

/** Splits a string at each `${path}`. `$${` is a plain `${`. `parse` also gets the offset of the `$`. */
export function splitTemplate<Reference>(
  text: string,
  parse: (path: string, offset: number) => Reference,
): (string | Reference)[] {
  const parts: (string | Reference)[] = [];
  let done = 0;
  for (let open = text.indexOf("${"); open >= 0; open = text.indexOf("${", done)) {
    if (open > done && text[open - 1] === "$") {
      parts.push(`${text.slice(done, open)}{`);
      done = open + 2;
      continue;
    }
    const close = closingBrace(text, open + 2);
    const path = text.slice(open + 2, close);
    if (path.trim() === "") throw new PathSyntaxError("this reference is empty", text, open);
    parts.push(text.slice(done, open), parse(path, open));
    done = close + 1;
  }
  return [...parts, text.slice(done)].filter((part) => part !== "");
}

/** Parses a string whose references start from the root. */
export function parseTemplate(text: string): Template {
  return splitTemplate(text, (path) => parseCached(path).nodes);
}
