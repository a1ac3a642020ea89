// What people use today to mend data against a schema: Ajv's options that change their input.
import Ajv from "ajv";
import Ajv04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import Ajv2019 from "ajv/dist/2019.js";
import Ajv2020 from "ajv/dist/2020.js";

const OPTIONS = {
  coerceTypes: true,
  removeAdditional: true,
  allErrors: true,
  strict: false,
  logger: false,
  validateSchema: false,
  unicodeRegExp: false,
  code: { optimize: false },
};

/** A function that runs Ajv over a value and gives the value back, as Ajv has left it. */
export function mutatingAjv(schema) {
  const drafts = Object.entries({ "draft-04": Ajv04, "2019-09": Ajv2019, "2020-12": Ajv2020 });
  const Engine = drafts.find(([name]) => schema.$schema?.includes(name))?.[1] ?? Ajv;
  const validate = addFormats(new Engine(OPTIONS)).compile(schema);
  return (value) => {
    validate(value);
    return value;
  };
}
