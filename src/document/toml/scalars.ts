// Spells keys and scalars, in the syntax of TOML 1.0.
import { PathError } from "../../errors.js";
import { isDateTime, isFloat } from "./literals.js";

/** What a new scalar is modelled on. */
export interface ScalarStyle {
  /** The text of the scalar that it replaces or stands beside, or "". */
  readonly example: string;
  /** The quote for a string, if the example has none. */
  readonly quote: string;
  /** Whether a string may take several lines. */
  readonly multiline: boolean;
}

const ESCAPES: Readonly<Record<string, string>> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};
const RADIXES: Readonly<Record<string, number>> = { "0x": 16, "0o": 8, "0b": 2 };
const WITHOUT_SECONDS = /(?:^|[Tt ])\d\d:\d\d(?!:)/;

/** Spells a key: bare if it can be, unless the key that it replaces has needless quotes. */
export function keyText(name: string, replaced = ""): string {
  const isBare = /^[\w-]+$/.test(name) && !/^["'][\w-]+["']$/.test(replaced);
  return isBare ? name : quoted(name, replaced.charAt(0));
}

/** Spells a scalar. It keeps the type of a float or a date that is its example. */
export function scalarText(value: unknown, style: ScalarStyle): string {
  if (value === null) {
    throw new PathError("UNSUPPORTED_VALUE", "TOML has no null; leave the key out instead");
  }
  if (typeof value === "string") return stringText(value, style);
  if (typeof value !== "number") return String(value);
  const isNumber = /^[-+]?(?:\d|inf|nan)/.test(style.example) && !isDateTime(style.example);
  return numberText(value, isNumber ? style.example : "");
}

function stringText(value: string, { example, quote, multiline }: ScalarStyle): string {
  if (isDateTime(example) && isDateTime(value)) {
    // Only TOML 1.1 lets a time go without seconds.
    if (!WITHOUT_SECONDS.test(value) || WITHOUT_SECONDS.test(example)) return value;
  }
  const own = /^["']/.exec(example)?.[0] ?? quote;
  if (!multiline || !value.includes("\n")) return quoted(value, own);
  if (own === "'" && !/'''|'$|[^\P{Cc}\t\n]|\p{Surrogate}/u.test(value)) return `'''\n${value}'''`;
  return `"""\n${escaped(value, /\\|"(?=""|$)|[^\P{Cc}\t\n]/gu)}"""`;
}

function quoted(value: string, quote: string): string {
  if (quote === "'" && !/['\p{Cc}\p{Surrogate}]/u.test(value)) return `'${value}'`;
  return `"${escaped(value, /["\\\p{Cc}]/gu)}"`;
}

function escaped(value: string, special: RegExp): string {
  if (/\p{Surrogate}/u.test(value)) {
    throw new PathError("UNSUPPORTED_VALUE", "TOML cannot hold half of a surrogate pair");
  }
  return value.replace(
    special,
    (one) => ESCAPES[one] ?? `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function numberText(value: number, example: string): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value < 0 ? "-inf" : "inf";
  if (Object.is(value, -0)) return "-0.0";
  if (Math.abs(value) >= 2 ** 63) return value.toExponential();
  if (!Number.isInteger(value)) return String(value);
  if (isFloat(example)) return `${value}.0`;
  const prefix = example.slice(0, 2);
  if (prefix in RADIXES && value >= 0) {
    const digits = value.toString(RADIXES[prefix]);
    return prefix + (/[A-F]/.test(example) ? digits.toUpperCase() : digits);
  }
  return /_\d{3}$/.test(example) ? String(value).replace(/\B(?=(?:\d{3})+$)/g, "_") : String(value);
}
