import { PathSyntaxError } from "../errors.js";

/** The offset of the next of these characters that is neither in quotes nor after a backslash, or -1. */
export function indexOfPlain(text: string, characters: string, from: number): number {
  let mark: string | undefined;
  for (let at = from; at < text.length; at++) {
    const char = text[at]!;
    if (char === "\\") at++;
    else if (mark) mark = char === mark ? undefined : mark;
    else if (char === '"' || char === "'") mark = char;
    else if (characters.includes(char)) return at;
  }
  return -1;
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
    const close = indexOfPlain(text, "}", open + 2);
    if (close < 0) throw new PathSyntaxError("this reference is never closed", text, open);
    const path = text.slice(open + 2, close);
    if (path.trim() === "") throw new PathSyntaxError("this reference is empty", text, open);
    parts.push(text.slice(done, open), parse(path, open));
    done = close + 1;
  }
  return [...parts, text.slice(done)].filter((part) => part !== "");
}
