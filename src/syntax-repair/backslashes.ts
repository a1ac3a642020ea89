// Mends a string between double quotes whose backslashes were meant as text, in YAML or in TOML.
import { insertion } from "../document/splices.js";
import { type Correction, replacements } from "./candidate.js";

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])?/g;
/** The code of an emoji or the like, without its leading zeros. */
const CODE_POINT = /(?<!\\)\\U(0{0,2}1[\dA-Fa-f]{4})(?![\dA-Fa-f])/g;
/** A character's code that may only lack digits, such as `\u20A`. */
const SHORT_CODE = /\\(?:[xuU]\d|[uU][\da-fA-F]{3})/;

/** Mends the backslashes of a string's content, if one of them starts no `valid` escape. In `C:\new\dir`, each is doubled. */
export function rawBackslashes(content: string, at: number, valid: RegExp): Correction | undefined {
  const escapes = content.match(ESCAPE) ?? [];
  if (escapes.every((one) => valid.test(one))) return undefined;
  // Other languages have `\'` and `\/`. Beside a plain slash, as in a pattern, the backslash is meant.
  const foreign = /(?<!\\)\//.test(content) ? ["\\'"] : ["\\'", "\\/"];
  const isForeign = (one: string): boolean => foreign.includes(one) && !valid.test(one);
  if (escapes.every((one) => valid.test(one) || isForeign(one))) {
    const words = { message: "the backslash starts no escape", description: "remove it" };
    const splices = replacements(content, at, ESCAPE, (one) => (isForeign(one) ? one[1]! : one));
    return { repair: "escape-text", ...words, splices, isGuess: true };
  }
  const zeros = [...content.matchAll(CODE_POINT)].map(({ 1: digits, index }) =>
    insertion(at + index + "\\U".length, "0".repeat(8 - digits!.length)),
  );
  if (zeros.length === escapes.filter((one) => !valid.test(one)).length) {
    const words = {
      message: "the code of a character needs eight digits",
      description: "add zeros",
    };
    return { repair: "escape-text", ...words, splices: zeros, isGuess: true };
  }
  // After a space, a backslash at the end of a line joins the next one to it.
  const joinsLines = / \\\r?\n/.test(content);
  const isKept = (one: string): boolean =>
    /^\\[\\"]/.test(one) || (joinsLines && /[\r\n]/.test(one));
  return {
    repair: "escape-text",
    message: "a backslash between double quotes starts an escape",
    description: "write it as two",
    splices: replacements(content, at, ESCAPE, (one) => (isKept(one) ? one : `\\${one}`)),
    isGuess: escapes.some((one) => valid.test(one)) || SHORT_CODE.test(content),
  };
}
