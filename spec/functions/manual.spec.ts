import { expect } from "chai";
import { FUNCTIONS } from "../../src/evaluator/index.js";
import { pageOf } from "../manual.js";

describe("the manual's table of functions", () => {
  it("shows each built-in function as its errors do", () => {
    const [table] = pageOf("queries").match(/^\| Function .*\n(?:\|.*\n)+/m);
    const usages = Object.values(FUNCTIONS).map(({ usage }) => usage);
    expect(table.match(/(?<=^\| `)[^`]+/gm)).to.eql(usages);
  });

  it("leaves the names with an underscore to programs", () => {
    for (const name of Object.keys(FUNCTIONS)) expect(name).to.match(/^[a-z]+$/);
  });
});
