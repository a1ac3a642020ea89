// Fingerprints are stored in fix files: how a JSON value is hashed is part of the format.
import { keysInside, origin, type Place } from "./place.js";
import { describe, DIRECT, isBranch, MISSING, type View } from "./read.js";
import { contentsOf } from "./values.js";

/** 64-bit FNV-1a over UTF-16 code units, as two 32-bit halves. The prime is 2^40 + 0x1b3. */
function hash(text: string): string {
  let high = 0xcbf29ce4;
  let low = 0x84222325;
  for (let index = 0; index < text.length; index++) {
    low = (low ^ text.charCodeAt(index)) >>> 0;
    const product = low * 0x1b3;
    high = (Math.imul(high, 0x1b3) + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return hex(high) + hex(low);
}

const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

function hex(word: number): string {
  return (
    BYTES[word >>> 24]! + BYTES[(word >>> 16) & 255] + BYTES[(word >>> 8) & 255] + BYTES[word & 255]
  );
}

function scalarText(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object(value) !== value) return String(value);
  // A Set may contain itself.
  const contents = contentsOf(value)?.map((item) =>
    item instanceof Set ? "Set" : scalarText(item),
  );
  return `${describe(value)}(${contents?.join() ?? ""})`;
}

/** A container of scalars with no more text than this costs less to hash again than to remember. */
const MAX_FORGOTTEN = 100;

/** Fingerprints values, each large container once. Equal values get the same, whatever their key order. */
export class Fingerprints {
  readonly #known = new Map<object, string>();

  /** What the view shows must not change while this is in use. */
  constructor(private readonly view: View = DIRECT) {}

  /** Sixteen hexadecimal digits, or `null` for `MISSING`. */
  readonly of = (value: unknown): string | null => {
    if (value === MISSING) return null;
    return isBranch(value) ? this.#ofContainer(origin(value)) : hash(scalarText(value));
  };

  #ofContainer(place: Place): string {
    const container = place.value as object;
    let print = this.#known.get(container);
    if (print !== undefined) return print;
    const isList = Array.isArray(container);
    let isFlat = true;
    const entries = keysInside(place, this.view).map((key) => {
      const value = this.view.child(container, key);
      const isNested = isBranch(value);
      if (isNested) isFlat = false;
      const text = isNested
        ? `#${this.#ofContainer({ parent: place, key, value })}`
        : scalarText(value);
      return isList ? text : `${scalarText(key)}:${text}`;
    });
    const whole = isList ? `[${entries.join()}]` : `{${entries.sort().join()}}`;
    print = hash(whole);
    if (!isFlat || whole.length > MAX_FORGOTTEN) this.#known.set(container, print);
    return print;
  }
}
