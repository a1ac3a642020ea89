import { type AnySchema, MissingRefError, type ValidateFunction } from "ajv";
import { PathError, printable } from "../../errors.js";
import { isOverflow } from "../site.js";
import { appendErrorsInPlace } from "./appending.js";
import {
  compareAsData,
  divideAsDecimals,
  settleDynamicRefs,
  keepEvaluatedKeys,
} from "./corrections.js";
import { Documents, isNode, withoutLoneNullable } from "./documents.js";
import { createEngine, type Draft, draftOf, type Engine, faultIn } from "./drafts.js";
import { countSubErrors } from "./nesting.js";

/** Gives the schema that a URI names, or `undefined` if there is none to be had. */
export type Loader = (uri: string) => unknown;

/** A schema made ready to run, with all that it refers to. */
export interface Compiled {
  readonly ajv: Engine;
  readonly validate: ValidateFunction;
  readonly root: unknown;
  /** The index of the schemas. It is built on first use, since valid data seldom needs it. */
  readonly index: () => Documents;
}

/** Tried in turn on a schema that names no draft. Each takes old keywords that those before refuse. */
const GUESSES: readonly Draft[] = ["2020-12", "2019-09", "04"];

/** A JSON string that names something every object inherits, such as `"constructor"`. */
const INHERITED = new RegExp(`"(${Object.getOwnPropertyNames(Object.prototype).join("|")})"`);

const idKeyword = (draft: Draft): string => (draft === "04" ? "id" : "$id");

function idOf(schema: unknown, draft: Draft): string {
  const id = isNode(schema) ? schema[idKeyword(draft)] : undefined;
  return typeof id === "string" ? id.replace(/#\/?$/, "") : "";
}

function invalid(uri: string, reason: string, cause?: unknown): PathError {
  const where = uri ? ` ${uri}` : "";
  return new PathError("INVALID_SCHEMA", printable(`the schema${where} ${reason}`), { cause });
}

/** Checks a schema against its draft, and drops the keywords that would steer Ajv elsewhere. */
function admit(source: unknown, uri: string, guesses: readonly Draft[]): [AnySchema, Draft] {
  if (typeof source === "boolean") return [source, guesses[0]!];
  if (!isNode(source)) throw invalid(uri, "must be an object or a boolean");
  const schema = {
    ...(withoutLoneNullable(source) as object),
    $schema: undefined,
    $async: undefined,
  };
  const named = draftOf(source.$schema);
  if (/json-schema\.org\/draft-0[0-3]\//.test(String(source.$schema))) {
    throw invalid(uri, "is of a draft before 04, which is not supported");
  }
  const drafts = named ? [named] : guesses;
  const draft = drafts.find((each) => faultIn(schema, each) === undefined);
  if (!draft) throw invalid(uri, `is not valid: ${faultIn(schema, drafts[0]!)}`);
  return [schema, draft];
}

function build(
  documents: Map<string, AnySchema>,
  uri: string,
  draft: Draft,
  load: Loader,
): Compiled {
  // Asking whether each member is the object's own is slow, and matters only for such names.
  const needsOwn = (schema: unknown): boolean => INHERITED.test(JSON.stringify(schema));
  const own = [...documents.values()].some(needsOwn);
  const ajv = createEngine(draft, own);
  let indexed: Documents | undefined;
  const index = (): Documents =>
    (indexed ??= new Documents(idKeyword(draft), ajv.opts.uriResolver.resolve, documents));
  countSubErrors(ajv);
  appendErrorsInPlace(ajv);
  compareAsData(ajv);
  divideAsDecimals(ajv);
  keepEvaluatedKeys(ajv);
  settleDynamicRefs(ajv, index);

  const add = (schema: AnySchema, key: string): void => {
    // A schema may be reached by two names, or be a meta-schema that Ajv has already.
    const id = idOf(schema, draft);
    if (key !== uri && id && id !== key && id in ajv.refs) ajv.refs[key] = id;
    else ajv.removeSchema(id || key).addSchema(schema, key);
  };
  for (const [key, schema] of documents) add(schema, key);

  for (;;) {
    try {
      const validate = ajv.getSchema(uri) as ValidateFunction;
      return { ajv, validate, root: documents.get(uri), index };
    } catch (error) {
      if (!(error instanceof MissingRefError)) throw error;
      const { missingSchema: missing, missingRef } = error;
      if (!missing || missing in ajv.refs || missing in ajv.schemas) {
        throw invalid(uri, `has a $ref to ${missingRef}, where there is nothing`);
      }
      const loaded = load(missing) ?? metaSchema(missing);
      if (loaded === undefined) {
        const reason = `the schema refers to ${missing}, which was not supplied; nothing is fetched`;
        throw new PathError("UNRESOLVED_REF", printable(reason), { suggestion: missing });
      }
      const [schema] = admit(loaded, missing, [draft, ...GUESSES]);
      documents.set(missing, schema);
      indexed = undefined;
      if (!own && needsOwn(schema)) return build(documents, uri, draft, load);
      add(schema, missing);
    }
  }
}

/** Another draft's meta-schema cannot run on this draft's engine, so it stands for any schema. */
function metaSchema(uri: string): unknown {
  return draftOf(uri) && /\/schema$/.test(uri) ? { type: ["object", "boolean"] } : undefined;
}

/** Compiles a schema of any draft. Throws `INVALID_SCHEMA` or `UNRESOLVED_REF`. */
export function compile(source: unknown, uri: string, load: Loader): Compiled {
  // What the caller's own function throws is not a fault of this schema.
  let isLoading = false;
  const watched: Loader = (missing) => {
    isLoading = true;
    const schema = load(missing);
    isLoading = false;
    return schema;
  };
  try {
    const [schema, draft] = admit(source, uri, GUESSES);
    const key = uri || idOf(schema, draft);
    return build(new Map([[key, schema]]), key, draft, watched);
  } catch (error) {
    if (isLoading || error instanceof PathError) throw error;
    const reason = isOverflow(error) ? "it is cyclic or too deep" : (error as Error).message;
    throw invalid(uri, `cannot be compiled: ${reason}`, error);
  }
}
