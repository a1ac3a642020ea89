// Mends a string between double quotes whose backslashes were meant as text, in YAML or in TOML.
import { type Correction, replacements } from "./candidate.js";

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])?/g;
/** A character's code that may only lack digits, such as `\U1F600`. */
const SHORT_CODE = /\\(?:[xuU]\d|[uU][\da-fA-F]{3})/;

/** Doubles the backslashes of a string's content, if one of them starts no `valid` escape: `C:\new\dir`. */
export function rawBackslashes(content: string, at: number, valid: RegExp): Correction | undefined {
  const escapes = content.match(ESCAPE) ?? [];
  if (escapes.every((one) => valid.test(one))) return undefined;
  const isKept = (one: string): boolean => one === "\\\\" || one === '\\"';
  return {
    repair: "escape-text",
    message: "a backslash between double quotes starts an escape",
    description: "write it as two",
    splices: replacements(content, at, ESCAPE, (one) => (isKept(one) ? one : `\\${one}`)),
    isGuess: escapes.some((one) => valid.test(one)) || SHORT_CODE.test(content),
  };
}
