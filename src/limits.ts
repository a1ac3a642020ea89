/** Characters of path text. */
export const MAX_PATH_LENGTH = 64 * 1024;

/** Steps in one path, those inside its brackets included. */
export const MAX_STEPS = 1000;

/** Brackets, parentheses and negations inside one another. */
export const MAX_NESTING = 64;

/** Containers inside one another, for every call that walks a whole value. */
export const MAX_DEPTH = 1000;

/** Bytes of a JSON document. */
export const MAX_JSON_SIZE = 128 * 1024 * 1024;

/** Bytes of a YAML stream. */
export const MAX_YAML_SIZE = 32 * 1024 * 1024;

/** Keys and values in a YAML stream. */
export const MAX_YAML_VALUES = 6_000_000;

/** Values that the aliases of one YAML document add to it. */
export const MAX_ALIAS_GROWTH = 2_000_000;

/** Batches of fixes that one repair may try. */
export const MAX_ROUNDS = 100;
