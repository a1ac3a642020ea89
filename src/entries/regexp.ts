// The `pathmend/regexp` entry: the functions that need the engine for regular expressions.
export { addRegExpFunctions } from "../functions/regexp.js";
