// The values that have no quotes or brackets: booleans, numbers, dates and times.

const DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ](?=\d)|$)/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?/;
const OFFSET = /^(?:[Zz]|[-+](?:[01]\d|2[0-3]):[0-5]\d)?$/;
const DECIMAL = /^[-+]?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const PREFIXED = /^0(?:x[\da-fA-F]+|o[0-7]+|b[01]+)$/;
const STRAY_UNDERSCORE = /(?<!\d)_|_(?!\d)/;
const STRAY_HEX_UNDERSCORE = /(?<![\da-fA-F])_|_(?![\da-fA-F])/;
const WORDS = new Map<string, boolean | number>([
  ["true", true],
  ["false", false],
  ...["", "+", "-"].flatMap((sign): [string, number][] => [
    [`${sign}inf`, sign === "-" ? -Infinity : Infinity],
    [`${sign}nan`, NaN],
  ]),
]);

/** Whether a text is a date, a time or both, which exists in the calendar. */
export function isDateTime(text: string): boolean {
  const date = DATE.exec(text);
  if (!date) return TIME.exec(text)?.[0] === text;
  const [year, month, day] = date.slice(1).map(Number) as [number, number, number];
  // The calendar repeats every 400 years, and `Date.UTC` misreads years below 100.
  const days = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  if (month < 1 || month > 12 || day < 1 || day > days) return false;
  const rest = text.slice(date[0].length);
  const time = TIME.exec(rest)?.[0];
  return rest === "" || (time !== undefined && OFFSET.test(rest.slice(time.length)));
}

/** Whether a number's spelling makes it a float. */
export function isFloat(spelling: string): boolean {
  return !spelling.startsWith("0x") && /[.en]/i.test(spelling);
}

/** The value of a literal, or the reason why the text is none. A date or a time is its text. */
export function literalValue(text: string): boolean | number | string | { problem: string } {
  const word = WORDS.get(text);
  if (word !== undefined) return word;
  if (/^\d+(?::|-\d)/.test(text)) {
    return isDateTime(text) ? text : { problem: "is not a valid date or time" };
  }
  if (!/^[-+._]?[\d.]/.test(text)) return { problem: "is not a value; a string needs quotes" };
  const digits = text.replaceAll("_", "");
  const stray = text.startsWith("0x") ? STRAY_HEX_UNDERSCORE : STRAY_UNDERSCORE;
  if (!(DECIMAL.test(digits) || PREFIXED.test(digits)) || (digits !== text && stray.test(text))) {
    return { problem: "is not a valid number; a string needs quotes" };
  }
  const value = Number(digits);
  if (isFloat(digits)) return value;
  const fits = Number.isSafeInteger(value) || (Math.abs(value) <= 2 ** 63 && fits64Bits(digits));
  // The integer -0 is 0.
  return fits ? value + 0 : { problem: "does not fit in a 64-bit integer" };
}

function fits64Bits(digits: string): boolean {
  return BigInt.asIntN(64, BigInt(digits)) === BigInt(digits);
}
