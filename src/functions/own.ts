// A program's own functions.
import { DIRECT, type View } from "../data/read.js";
import { copy } from "../data/values.js";
import { excerpt, PathError } from "../errors.js";
import { knownFunctions, type ArgumentsOf, type Definition } from "../evaluator/index.js";

const TYPES = ["any", "string", "number", "boolean", "array", "object"] as const;

/** What an argument must be: any value, or one of a type that `type(x)` names. A `"number"` may be a bigint. */
export type ParameterType = (typeof TYPES)[number];

/** A function that conditions can call. */
export interface PathFunction<
  Parameters extends readonly ParameterType[] = readonly ParameterType[],
> {
  /** If an argument is missing or of another type, so is the result, and a test is false. */
  readonly parameters: Parameters;
  /** Whether the result is true or false, so that a call can stand alone as a condition. */
  readonly isTest?: boolean;
  /** It must change nothing, and give the same result for the same arguments. */
  readonly call: (...values: ArgumentsOf<Parameters>) => unknown;
}

/** No built-in function will ever have an underscore in its name. */
const NAME = /^[A-Za-z][A-Za-z\d]*_\w+$/;

/** What each name was added with. */
const added = /* @__PURE__ */ new Map<string, unknown>();

function refuse(name: unknown, fault: string): PathError {
  return new PathError("INVALID_OPTION", `the function ${excerpt(String(name))} ${fault}`);
}

function definitionOf(name: string, { parameters, isTest, call }: PathFunction): Definition {
  const isListed = Array.isArray(parameters) && parameters.length > 0;
  if (!isListed || ![...parameters].every((type) => TYPES.includes(type)))
    throw refuse(name, `needs parameters, a list of one or more of ${TYPES.join(", ")}`);
  if (typeof call !== "function") throw refuse(name, "needs call, a function");

  function run(values: readonly unknown[], view: View): unknown {
    // A view may show edits that the containers themselves do not have yet.
    const shown = view === DIRECT ? values : values.map((value) => copy(value, view));
    const result = call(...(shown as ArgumentsOf<ParameterType[]>));
    if (result instanceof Promise) throw refuse(name, "cannot be asynchronous");
    return isTest ? Boolean(result) : result;
  }
  return {
    usage: `${name}(${parameters.join(", ")})`,
    parameters: [...parameters],
    result: isTest ? "test" : "value",
    compile: () => run,
  };
}

/**
 * Lets the paths of this program call a function. Its name has a prefix and an underscore, so that
 * it never clashes with a built-in one. It cannot be replaced or removed.
 * @example addFunction("acme_even", { parameters: ["number"], isTest: true, call: isEven });
 */
export function addFunction<const Parameters extends readonly ParameterType[]>(
  name: `${string}_${string}`,
  definition: PathFunction<Parameters>,
): void {
  if (typeof name !== "string" || !NAME.test(name))
    throw refuse(name, "needs a name of letters and digits with a prefix, such as acme_even");
  if (!added.has(name)) knownFunctions.set(name, definitionOf(name, Object(definition)));
  else if (added.get(name) !== definition) throw refuse(name, "has already been added");
  added.set(name, definition);
}
