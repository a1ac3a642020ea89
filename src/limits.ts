/** Characters of path text. */
export const MAX_PATH_LENGTH = 64 * 1024;

/** Steps in one path, those inside its brackets included. */
export const MAX_STEPS = 1000;

/** Brackets, parentheses and negations inside one another. */
export const MAX_NESTING = 64;

/** Containers inside one another, for every call that walks a whole value. */
export const MAX_DEPTH = 1000;
