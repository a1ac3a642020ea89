// The module that Ajv's standalone code loads: the formats alone, without Ajv.
import { fullFormats } from "ajv-formats/dist/formats.js";
import { testNatively } from "../regexp/bounded.js";
import { LinearMatcher } from "../regexp/linear.js";
import { parseRegExp } from "../regexp/parse.js";
import { compilePattern } from "./patterns.js";

/** A format, and the one type of value that it is about. */
export interface Format {
  readonly type: "string" | "number";
  readonly test: (value: never) => boolean;
  /** For dates and times: the sign of the first less the second. */
  readonly compare?: ((a: string, b: string) => number | undefined) | undefined;
}

type TextTest = (text: string) => boolean;

/** The test by one of the library's expressions. Those are fast, but a long text can overflow their stack. */
function testOf(regExp: RegExp): TextTest {
  let linear: LinearMatcher | undefined;
  return (text) =>
    testNatively(regExp, text) ??
    (linear ??= new LinearMatcher(parseRegExp(regExp), regExp.unicode)).test(text)!;
}

function fromLibrary(definition: unknown): Format | undefined {
  // The library has `true` for the formats that any text passes, such as `password`.
  if (definition === true) return undefined;
  const { type = "string", validate = definition, compare } = definition as Record<string, unknown>;
  const test = validate instanceof RegExp ? testOf(validate) : validate;
  return { type, test, compare } as Format;
}

const ascii = (name: keyof typeof fullFormats): TextTest =>
  fromLibrary(fullFormats[name])!.test as TextTest;
const isUriReference = ascii("uri-reference");
const [isHostname, isEmail, isRegex] = [ascii("hostname"), ascii("email"), ascii("regex")];

// The library's `uri` and `byte` hide their expressions, and throw for a long text. These accept the same.
const isUri: TextTest = (text) =>
  /^[a-z][a-z\d+.-]*:[^?#]/i.test(text) && !text.includes('"') && isUriReference(text);
const isBase64: TextTest = (text) =>
  text
    .split(/[\n\r\u2028\u2029]/)
    .some((line) => line.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(line));

const NON_ASCII = /[^\0-\x9f\p{Surrogate}]/gu;

/** Far more than a host name has. Punycode takes a time that is quadratic in the length. */
const MAX_HOSTNAME = 4096;

/** An IRI is a URI once its other characters are percent-encoded (RFC 3987, 3.1). */
const toUri = (iri: string): string => iri.replace(NON_ASCII, encodeURIComponent);

/** A host name in ASCII, by the IDNA rules of the platform's URL parser; empty if it breaks them. */
function toAsciiHostname(name: string): string {
  if (name.length > MAX_HOSTNAME) return "";
  // The parser would take these for other parts of a URL, and a number for an IP address.
  const url = /[\s/\\?#@:%]/.test(name) ? "" : `http://${name}.a`;
  return URL.canParse(url) ? new URL(url).hostname.slice(0, -".a".length) : "";
}

function isIdnEmail(text: string): boolean {
  const at = text.lastIndexOf("@") + 1;
  return isEmail(text.slice(0, at).replace(NON_ASCII, "a") + toAsciiHostname(text.slice(at)));
}

const ADDED = new Map<string, TextTest>([
  ["uri", isUri],
  ["byte", isBase64],
  // No draft defines `url`, and the library's own rules out localhost and private addresses.
  // The URL of a search engine or a tile server has a slot such as `{searchTerms}`.
  ["url", (text) => isUri(text.replace(/\{[^{}\s]+\}/g, "0"))],
  ["regex", (text) => compilePattern(text) instanceof RegExp || isRegex(text)],
  ["iri", (text) => isUri(toUri(text))],
  ["iri-reference", (text) => isUriReference(toUri(text))],
  ["idn-hostname", (text) => isHostname(toAsciiHostname(text))],
  ["idn-email", isIdnEmail],
]);

/** SchemaStore tests its schemas by an older reading, in which a time may lack its offset. */
const SCHEMASTORE_ID = /^https?:\/\/(?:\w+\.)?schemastore\.org\//;

/** The format of that name in the schema at `uri`; `undefined` if it is unknown, or if every value passes it. */
export function formatNamed(name: string, uri: string): Format | undefined {
  if (/^(?:date-)?time$/.test(name) && SCHEMASTORE_ID.test(uri)) name = `iso-${name}`;
  const test = ADDED.get(name);
  if (test) return { type: "string", test };
  const isKnown = Object.hasOwn(fullFormats, name);
  return isKnown ? fromLibrary(fullFormats[name as keyof typeof fullFormats]) : undefined;
}
