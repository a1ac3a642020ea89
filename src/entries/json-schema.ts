// The `pathmend/json-schema` entry: a JSON Schema as a validator.
export { jsonSchema, type JsonSchemaOptions } from "../repair/adapters/json-schema.js";
