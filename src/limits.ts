/** Characters of path text. */
export const MAX_PATH_LENGTH = 64 * 1024;

/** Steps in one path, those inside its brackets included. */
export const MAX_STEPS = 1000;

/** Brackets, parentheses and negations inside one another. */
export const MAX_NESTING = 64;

/** Characters between two stars in a pattern of `like`. */
export const MAX_GLOB_RUN = 1000;

/** Characters of a glob. picomatch takes no more. */
export const MAX_GLOB_LENGTH = 65_536;

/** Characters of a pattern, and states of its automaton. A larger one takes too long to build. */
export const MAX_PATTERN_STATES = 10_000;

/** Characters that one call of `replace` may add to its text. */
export const MAX_REPLACE_GROWTH = 1_000_000;

/** Containers inside one another, for every call that walks a whole value. */
export const MAX_DEPTH = 1000;

/** Values that one walk may visit, however few the data holds. */
export const MAX_FREE_VISITS = 1_000_000;

/** Past that, visits for each value that the data holds. Shared containers can multiply them. */
export const MAX_VISITS_EACH = 100;

/** Values that the references of a config, or the copies of a patch, may add. */
export const MAX_ADDED_VALUES = 1_000_000;

/** Characters that the references of a config may add. */
export const MAX_ADDED_CHARACTERS = 32 * 1024 * 1024;

/** Bytes of a JSON document. */
export const MAX_JSON_SIZE = 128 * 1024 * 1024;

/** Bytes of a JSON5 document. */
export const MAX_JSON5_SIZE = 16 * 1024 * 1024;

/** Bytes of a YAML stream. */
export const MAX_YAML_SIZE = 32 * 1024 * 1024;

/** Keys and values in a YAML stream. */
export const MAX_YAML_VALUES = 6_000_000;

/** Bytes of a TOML document. */
export const MAX_TOML_SIZE = 32 * 1024 * 1024;

/** Tables and arrays inside one another. Writing each level takes a dozen stack frames. */
export const MAX_TOML_DEPTH = 200;

/** Values in a TOML document, tables and arrays included. */
export const MAX_TOML_VALUES = 1_000_000;

/** Values that the aliases of one YAML document add to it. */
export const MAX_ALIAS_GROWTH = 2_000_000;

/** Batches of fixes that one repair may try. */
export const MAX_ROUNDS = 100;

/** Rounds in a row after which a repair has half as many issues again as before. */
export const MAX_GROWING_ROUNDS = 8;

/** Times that one validation may apply a subschema of a JSON Schema before it looks at the size of the data. */
export const MAX_FREE_SCHEMA_STEPS = 500_000;

/** Past that, times for each pair of a value and a subschema. Nested unions can multiply them. */
export const MAX_SCHEMA_STEPS_EACH = 50;

/** Steps that one match of a pattern or a glob may take, however short the text. */
export const MAX_FREE_MATCH_STEPS = 4_000_000;

/** Past that, steps for each character of the text. */
export const MAX_MATCH_STEPS_EACH = 32;
