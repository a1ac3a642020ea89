import { expect } from "chai";
import { applyExact } from "../../src/document/splices.js";
import { repairSyntax } from "../../src/entries/document.js";
import { check } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { searchFaults } from "../../src/files/check/syntax/search.js";
import { parseFile } from "../../src/files/read/parse.js";
import { applyEdits } from "../../src/syntax-repair/apply-edits.js";

export function checkerOf(schema) {
  const validator = jsonSchema(schema);
  return (value) => check(value, validator);
}

/** Repairs YAML as `fix --unsafe` does, which also knows the keys that a schema declares. */
export async function repairedBy(schema, text) {
  const file = { file: "a.yaml" } as never;
  const { pieces } = await parseFile(file, Buffer.from(text), "yaml", {
    doc: "all",
    mendsSyntax: true,
  });
  const faults = await searchFaults(pieces[0] as never, {}, { validator: jsonSchema(schema) });
  return applyEdits(text, faults, true);
}

/** Each case is `[name, broken, repaired, line, id of the repair]`, and runs with both kinds of line break. */
function repairs(isSafe, options, cases) {
  for (const [name, broken, repaired, line, id] of cases) {
    it(`${isSafe ? "safely" : "only with unsafe"} mends ${name}`, () => {
      for (const eol of ["\n", "\r\n"]) {
        const [input, expected] = [broken, repaired].map((text) => text.replaceAll("\n", eol));
        const { text, splices, fixed, remaining } = repairSyntax(input, {
          ...options,
          unsafe: true,
        });
        expect(text).to.equal(expected);
        expect(applyExact(input, splices)).to.equal(expected);
        expect(remaining).to.deep.equal([]);
        expect(fixed.find((fault) => fault.line === line)?.repair, `at line ${line}`).to.equal(id);
        expect(repairSyntax(input, options).text).to.equal(isSafe ? expected : input);
      }
    });
  }
}

export const safely = (options, cases) => repairs(true, options, cases);
export const unsafely = (options, cases) => repairs(false, options, cases);

/** Each case is `[name, text, message]`. */
export function leaves(options, cases) {
  for (const [name, input, message] of cases) {
    it(`leaves ${name}`, () => {
      const { text, splices, remaining } = repairSyntax(input, { ...options, unsafe: true });
      expect({ text, splices }).to.deep.equal({ text: input, splices: [] });
      if (message === undefined) expect(remaining).to.deep.equal([]);
      else expect(remaining.map((issue) => issue.message).join("\n")).to.include(message);
    });
  }
}

/** Each case is `[name, text, meant]`. The text stays, and `meant` is among the readings shown. */
export function shows(options, cases) {
  for (const [name, input, meant] of cases) {
    it(`shows, and never makes, the edit for ${name}`, () => {
      const { text, remaining } = repairSyntax(input, { ...options, unsafe: true });
      expect(text).to.equal(input);
      expect(remaining[0].readings.map(({ splices }) => applyExact(input, splices))).to.include(
        meant,
      );
    });
  }
}
