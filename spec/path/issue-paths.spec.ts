import { expect } from "chai";
import { z } from "zod";
import { get, has, set } from "../../src/entries/index.js";
import { picture, refuses } from "../errors.js";

describe("a Zod issue's path", () => {
  const id = Symbol("id");

  it("reads and writes the place of the issue", () => {
    const schema = z.object({
      "a.b": z.array(z.record(z.string(), z.number())),
      byId: z.map(z.union([z.symbol(), z.number()]), z.number()),
    });
    const make = (a, b, c) => ({
      "a.b": [{ 0: a }],
      byId: new Map([
        [id, b],
        [-1, c],
      ]),
    });
    const input = make("1", "2", "3");
    for (const { path } of schema.safeParse(input).error.issues) {
      set(input, path, Number(get(input, path)));
    }
    expect(picture(input)).to.equal(picture(make(1, 2, 3)));
  });

  it("names no property of an object by a symbol", () => {
    expect(has({ [id]: 1 }, [id])).to.equal(false);
    refuses("INVALID_KEY", { [id]: 1 }, (root) => set(root, [id], 2));
  });
});
