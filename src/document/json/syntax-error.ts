import { printParseErrorCode, visit } from "jsonc-parser";
import { type DocumentError, invalidAt } from "../error.js";

const PROBLEMS: Record<string, string> = {
  InvalidSymbol: "unexpected text; keys and strings need double quotes",
  InvalidNumberFormat: "invalid number",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: 'expected ":" after the key',
  CommaExpected: 'expected "," or a closing bracket',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: "unexpected text after the value",
  UnexpectedEndOfComment: "the comment is not closed",
  UnexpectedEndOfString: "the string is not closed",
  UnexpectedEndOfNumber: "the number is cut short",
  InvalidUnicode: 'expected four hex digits after "\\u"',
  InvalidEscapeCharacter: "invalid escape in the string; write a backslash as two",
  InvalidCharacter: "a control character in a string must be escaped",
};

/** Finds the first error in text that `JSON.parse` refused, whose own errors give no sure place. */
export function syntaxError(text: string): DocumentError {
  const fault = { problem: "invalid JSON", at: 0 };
  try {
    const onError = (code: number, at: number): never => {
      Object.assign(fault, { problem: PROBLEMS[printParseErrorCode(code)] ?? fault.problem, at });
      throw fault;
    };
    visit(text, { onError }, { allowTrailingComma: true });
  } catch (thrown) {
    // Throwing is the only way to stop the visitor at the first error.
    if (thrown !== fault) throw thrown;
  }
  const special = /^-?(?:NaN|Infinity)/.test(text.slice(fault.at, fault.at + "-Infinity".length));
  return invalidAt(special ? "JSON has no NaN or Infinity" : fault.problem, text, fault.at);
}
