import { PathError } from "../errors.js";
import { type DocumentError, errorAt } from "./error.js";

/** The encodings that are read and written, named as `TextDecoder` names them. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Text without its byte order mark, and how to encode it again. */
export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
}

/** The byte order mark, as a character. */
export const BOM = "\uFEFF";

const SAMPLE_BYTES = 1024;

/** Refuses input that is neither text nor bytes. */
export function checkInput(input: string | Uint8Array): void {
  if (typeof input === "string" || ArrayBuffer.isView(input)) return;
  throw new PathError("INVALID_DOCUMENT", "a document is read from a string or a Uint8Array");
}

/** The encoding that the first bytes of a file show. Throws for UTF-32. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  const wide = (a === 0 && b === 0) || (c === 0 && d === 0 && (b === 0 || b === 0xfe));
  if (wide) {
    const problem = "the text is UTF-32 or binary data; save it as UTF-8 or UTF-16";
    throw errorAt("INVALID_ENCODING", problem, "", 0);
  }
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero half of its ASCII characters. One stray zero does not.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let even = 0;
  let odd = 0;
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++;
    else odd++;
  }
  if (Math.max(even, odd) * 8 <= sample.length) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Decodes bytes, or takes text as it is. Bytes that do not fit the encoding are an error. */
export function decode(input: string | Uint8Array, known?: Encoding): Decoded {
  const encoding = known ?? (typeof input === "string" ? "utf-8" : detectEncoding(input));
  const text = typeof input === "string" ? input : decodeBytes(input, encoding);
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

/** The bytes of text in an encoding, after a byte order mark if it had one. */
export function encode({ text, encoding, bom }: Decoded): Uint8Array {
  const half = text.search(/\p{Surrogate}/u);
  if (half >= 0) {
    throw errorAt("INVALID_ENCODING", "half of a surrogate pair cannot be encoded", text, half);
  }
  const whole = bom ? BOM + text : text;
  if (encoding === "utf-8") return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let at = 0; at < whole.length; at++) {
    view.setUint16(at * 2, whole.charCodeAt(at), encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}

function decodeBytes(bytes: Uint8Array, encoding: Encoding): string {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw undecodable(bytes, encoding);
  }
}

/** A strict decoder gives no offset, so this finds where a lenient round trip first differs. */
function undecodable(bytes: Uint8Array, encoding: Encoding): DocumentError {
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const again = encode({ text, encoding, bom: false });
  let offset = 0;
  while (offset < bytes.length && bytes[offset] === again[offset]) offset++;
  // Streaming holds back a character that is cut short, so this ends just before the bad byte.
  const good = new TextDecoder(encoding).decode(bytes.subarray(0, offset), { stream: true });
  const byte = bytes[Math.min(offset, bytes.length - 1)]!.toString(16).toUpperCase();
  const name = encoding.toUpperCase();
  const problem = `byte 0x${byte.padStart(2, "0")} is not valid ${name}; convert the file to UTF-8`;
  return errorAt("INVALID_ENCODING", problem, good, good.length);
}
