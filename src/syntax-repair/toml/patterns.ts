// The shapes by which a forgiving scan tells the parts of TOML apart. Each is bounded, as a whole file may be one line.

const PART = String.raw`(?:[\w-]{1,500}|"(?:[^"\\\r\n]|\\.){0,500}"|'[^'\r\n]{0,500}')`;
const MORE_PARTS = String.raw`(?:[ \t]*\.[ \t]*${PART}){0,200}`;

/** The source of a pattern for a valid key, which may be dotted. */
export const KEY = PART + MORE_PARTS;
/** The source of a pattern for what may follow a statement on its line. */
export const LINE_END = String.raw`[^\S\r\n]*(?:[#\r\n]|//|$)`;

const PAIR = String.raw`${KEY}[ \t]*=(?!=)`;
/** `[true]` and `["a"]` are arrays too, so a header is known by a bare word that is no value. */
const HEADER = String.raw`\[\[?(?!(?:true|false|inf|nan)\])[A-Za-z_][\w-]{0,500}${MORE_PARTS}\]\]?(?=${LINE_END})`;

/** The start of `key = value`. */
export const PAIR_AHEAD = new RegExp(PAIR, "y");
/** A header that ends its line. */
export const HEADER_AHEAD = new RegExp(HEADER, "y");
/** The source of a pattern for either. */
export const STATEMENT = `(?:${PAIR}|${HEADER})`;
